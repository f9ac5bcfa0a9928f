using TreeDp.Formats.Text;
using TreeDp.Tool.Commands;

namespace TreeDp.Tool.Inputs;

/// <summary>
/// Reads --given and --weights files. The graph's names tell a row from a heading, and a separator from part of a name.
/// </summary>
internal sealed class VertexTables(Graph<string> graph, string graphPath, Terminal terminal)
{
    /// <summary>A title, and a header.</summary>
    private const int MostHeadings = 2;

    private static readonly string[] HeadingWords =
    [
        "vertex",
        "vertice",
        "node",
        "name",
        "id",
        "label",
        "terminal",
        "site",
        "station",
        "stop",
        "source",
        "target",
        "from",
        "to",
    ];

    private HashSet<string> Vertices => field ??= [.. graph.Vertices];

    public List<string[]> ReadRelation(TextFile file, int arity) =>
        [.. Read(file, arity, isWeighed: false).Select(row => row.Cells)];

    public Func<string, long> ReadVertexWeights(TextFile file)
    {
        var weights = ReadWeights(file, 1, row => row.Cells[0]);
        return vertex => weights.GetValueOrDefault(vertex, 1);
    }

    public Func<string, string, long> ReadEdgeWeights(TextFile file)
    {
        var edges = graph.Edges.Select(edge => Sorted(edge.Item1, edge.Item2)).ToHashSet();
        var weights = ReadWeights(
            file,
            2,
            row =>
                Sorted(row.Cells[0], row.Cells[1]) is var edge && edges.Contains(edge)
                    ? edge
                    : throw file.Error(row.Line, $"({row.Cells[0]}, {row.Cells[1]}) is not an edge of {graphPath}."));
        return (u, v) => weights.GetValueOrDefault(Sorted(u, v), 1);

        static (string, string) Sorted(string u, string v) => string.CompareOrdinal(u, v) <= 0 ? (u, v) : (v, u);
    }

    private Dictionary<TKey, long> ReadWeights<TKey>(TextFile file, int names, Func<Row, TKey> keyOf)
        where TKey : notnull
    {
        var weights = new Dictionary<TKey, long>();
        foreach (var row in Read(file, names, isWeighed: true))
        {
            var key = keyOf(row);
            var weight = Weights.Parse(row.Cells[names], file, row.Line);
            if (!weights.TryAdd(key, weight) && weights[key] != weight)
            {
                throw file.Error(row.Line, $"{key} has the weight {weight} here, and {weights[key]} before.");
            }
        }

        return weights;
    }

    private List<Row> Read(TextFile file, int names, bool isWeighed)
    {
        file.Warnings.Clear();
        int width = names + (isWeighed ? 1 : 0);
        List<Row> all = [.. new Table(file).Rows];
        var rows = new List<Row>();
        foreach (var (index, row) in all.Index())
        {
            if (
                Table
                    .Readings(row)
                    .FirstOrDefault(cells => cells.Length == width && cells.Take(names).All(Vertices.Contains)) is
                { } reading)
            {
                rows.Add(row with { Cells = reading });
            }
            else if (rows.Count == 0
                && index < Math.Min(MostHeadings, all.Count - 1)
                && IsHeading(row, width, isWeighed))
            {
                file.Warn(row.Line, $"Skipped {row.Quoted} as a heading: it is no vertex of {graphPath}.");
            }
            else
            {
                throw file.Error(row.Line, Fault(file, row, names, isWeighed));
            }
        }

        terminal.Warn(rows is [] ? [$"{file.Name}: The file lists nothing."] : file.Warnings);
        return rows;
    }

    /// <summary>A row that could be a mistyped vertex is no heading: to skip it would change the answer.</summary>
    private bool IsHeading(Row row, int width, bool isWeighed)
    {
        if (row.Cells.All(Weights.LooksLikeNumber)
            || (Vertices.Contains(row.Cells[0]) && row.Cells.Length <= width + 1))
        {
            return false;
        }

        string[] words = row.Text.Split([' ', '\t', ',', ';', '"', '_'], StringSplitOptions.RemoveEmptyEntries);
        return isWeighed ? row.Cells.Length != width || !Weights.LooksLikeNumber(row.Cells[^1])
            : Vertices.All(Weights.LooksLikeNumber) ? !words.All(word => word.Any(char.IsAsciiDigit))
            : (
                words.Any(word =>
                    HeadingWords.Contains(word.TrimEnd(':').TrimEnd('s'), StringComparer.OrdinalIgnoreCase))
                || words.Length > width * Vertices.Max(name => name.Count(' ') + 1))
                && Usage.Suggestion(row.Cells[0], Vertices.Where(name => name.Length > 3)) == "";
    }

    private string Fault(TextFile file, Row row, int names, bool isWeighed)
    {
        string[] cells =
            names == 1 && !isWeighed && !row.Cells.All(Vertices.Contains) && row.Cells.Length > 1
                ? [row.Text]
                : row.Cells;
        if (cells.Length != names + (isWeighed ? 1 : 0))
        {
            return $"Expected {(names == 1 ? "one vertex" : $"{names} vertices")}{(isWeighed ? " and a weight" : "")} on each line, but found {row.Quoted}.";
        }

        string stranger = cells.First(cell => !Vertices.Contains(cell));
        string near = Weights.LooksLikeNumber(stranger) ? "" : Usage.Suggestion(stranger, Vertices);
        string hint =
            file.IsCodePageGuessed ? " The file is not Unicode: save it as UTF-8."
            : (stranger + near).AsSpan().ContainsAnyInRange('\u0300', '\u036F')
                ? " One of the files has combining accents, and names are compared exactly."
            : near == "" && row.Line <= MostHeadings && !Weights.LooksLikeNumber(stranger)
                ? " If it is a heading, put # before it."
            : near;
        return $"{TextFile.Quote(stranger)} is not a vertex of {graphPath}.{hint}";
    }
}
