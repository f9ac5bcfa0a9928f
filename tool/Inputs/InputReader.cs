using System.Numerics;
using TreeDp.Formats.Content;
using TreeDp.Formats.Text;

namespace TreeDp.Tool.Inputs;

/// <summary>Reads relations and numbers for one graph, from files, from its columns or from the command line.</summary>
internal sealed class InputReader(GraphFile<string> file, string path, ParallelEdges? parallel, Terminal terminal)
{
    private const string ParallelAdvice =
        "Parallel edges are one edge: say what it gets with --parallel min, max or sum.";

    private readonly Attributes<string> attributes = file.Attributes;

    public GraphFile<string> File => file;

    private HashSet<string> Vertices => field ??= [.. file.Graph.Vertices];

    public List<string[]> Relation(string name, Source source, int arity) =>
        (source, arity) switch
        {
            (FromFile list, _) => Open(list, name, arity, noun: null).Rows.ConvertAll(row => row.Cells),
            (FromColumn column, 1) => FlaggedVertices(attributes.VertexColumn(column.Name)),
            (FromColumn { Name: "arcs" }, 2) => [.. file.Arcs.Select(arc => new[] { arc.Item1, arc.Item2 })],
            (FromColumn column, 2) => FlaggedPairs(attributes.EdgeColumn(column.Name)),
            (FromNumber { Text: "1" }, 1) => [.. file.Graph.Vertices.Select(vertex => new[] { vertex })],
            (FromNumber { Text: "0" }, _) => [],
            _ => throw new InvalidDataException(
                $"--given {name} is a relation, and takes a file{(arity > 2 ? "" : " or a @COLUMN")}."),
        };

    public Valuation<T> Numbers<T>(string name, Source source, Domain domain, Quantity<T> quantity)
        where T : INumber<T> =>
        source switch
        {
            FromColumn { Name: var column } when domain == Domain.Vertices => OfVertices(
                attributes.VertexColumn(column),
                quantity),
            FromColumn { Name: var column } => OfEdges(attributes.EdgeColumn(column), domain, quantity),
            FromNumber number => Constant(name, number.Text, domain, quantity),
            _ => Listed(name, (FromFile)source, domain, quantity),
        };

    private ListFile Open(FromFile source, string name, int arity, string? noun)
    {
        var list = new ListFile(source.File, new(name, arity, noun), Vertices, path);
        terminal.Warn(list.Rows is [] ? [$"{source.File.Name}: The file lists nothing."] : source.File.Warnings);
        return list;
    }

    private List<string[]> FlaggedVertices(Column column)
    {
        foreach (var (_, line, text) in column.Cells.Where(cell => Column.IsGap(cell.Text)).Take(1))
        {
            terminal.Warn($"{column.File.Name}, line {line}: Read {TextFile.Quote(text)} as an empty cell.");
        }

        return [.. attributes.VerticesWith(column).Select(vertex => new[] { vertex })];
    }

    /// <summary>The edges whose cell says yes: in their own direction in a directed graph, and else in both.</summary>
    private List<string[]> FlaggedPairs(Column column)
    {
        var rule = new ParallelRule<int>(new Quantity<int>("flag", 0).Combine(parallel), ParallelAdvice);
        bool byArc = attributes.Records.HasArcs;
        var flag = attributes.ByEdge(column, cell => Column.IsSet(cell) ? 1 : 0, rule, byArc, absent: "");
        var pairs = byArc ? file.Arcs : file.Arcs.SelectMany(arc => new[] { arc, (arc.Item2, arc.Item1) }).Distinct();
        return
        [
            .. pairs.Where(pair => flag(pair.Item1, pair.Item2) > 0).Select(pair => new[] { pair.Item1, pair.Item2 }),
        ];
    }

    private Valuation<T> OfVertices<T>(Column column, Quantity<T> quantity)
        where T : INumber<T>
    {
        var number = attributes.ByVertex(column, cell => quantity.Read(column, cell));
        return new(Domain.Vertices, (vertex, _) => number(vertex));
    }

    private Valuation<T> OfEdges<T>(Column column, Domain domain, Quantity<T> quantity)
        where T : INumber<T>
    {
        var rule = new ParallelRule<T>(quantity.Combine(parallel) ?? attributes.OwnRule<T>(), ParallelAdvice);
        return new(
            domain,
            attributes.ByEdge(column, cell => quantity.Read(column, cell), rule, domain == Domain.Arcs));
    }

    private Valuation<T> Constant<T>(string name, string text, Domain domain, Quantity<T> quantity)
        where T : INumber<T>
    {
        var column = new ColumnSet(new TextFile($"{name}={text}", default)).Named(quantity.Noun, line: 0);
        column.SetDefault(text, line: 0);
        var number = quantity.Read(column, column.Default!.Value);

        // Each of the parallel links has this chance.
        return quantity.IsChance && domain != Domain.Vertices
            ? OfEdges(column, domain, quantity)
            : new(domain, (_, _) => number);
    }

    private Valuation<T> Listed<T>(string name, FromFile source, Domain domain, Quantity<T> quantity)
        where T : INumber<T>
    {
        int arity = domain == Domain.Vertices ? 1 : 2;
        var list = Open(source, name, arity, quantity.Noun);
        var column = list.Values();
        var combine = domain == Domain.Vertices ? null : quantity.Combine(parallel);
        var numbers = new Dictionary<(string, string), T>();
        foreach (var (row, cell) in list.Rows.Zip(column.Cells))
        {
            var key = Key(row[0], row[arity - 1]);
            if (arity == 2 && !IsEdge(key))
            {
                throw source.File.Error(row.Line, $"({row[0]}, {row[1]}) is not an edge of {path}.");
            }

            var number = quantity.Read(column, cell);
            if (numbers.TryGetValue(key, out var earlier) && combine is null && earlier != number)
            {
                throw source.File.Error(
                    row.Line,
                    $"{(arity == 1 ? row[0] : key)} has the {quantity.Noun} {number} here, and {earlier} before."
                        + (arity == 1 ? "" : $" {ParallelAdvice}"));
            }

            numbers[key] = combine is not null && numbers.ContainsKey(key) ? combine(earlier!, number) : number;
        }

        if (quantity.Unlisted != T.One && numbers.Count < Size(domain))
        {
            string things = domain.ToString().ToLowerInvariant();
            terminal.Warn(
                $"{source.File.Name}: {Size(domain) - numbers.Count} of the {things} are not listed, "
                    + $"and get {quantity.Unlisted}.");
        }

        return new(domain, (u, v) => numbers.GetValueOrDefault(Key(u, v), quantity.Unlisted));

        (string, string) Key(string u, string v) =>
            domain == Domain.Arcs || string.CompareOrdinal(u, v) <= 0 ? (u, v) : (v, u);
    }

    private bool IsEdge((string, string) ends)
    {
        var (u, v) = (file.Graph.IndexOf(ends.Item1), file.Graph.IndexOf(ends.Item2));
        return u == v ? file.Graph.Adjacency.HasLoop(u) : file.Graph.Adjacency.Arc(u, v) >= 0;
    }

    private int Size(Domain domain) =>
        domain == Domain.Vertices
            ? file.Graph.VertexCount
            : file.Graph.EdgeCount + (domain == Domain.Arcs ? file.Graph.Adjacency.EdgeCount : 0);
}
