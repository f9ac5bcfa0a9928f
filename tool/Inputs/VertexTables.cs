using TreeDp.Formats.Text;
using TreeDp.Tool.Commands;

namespace TreeDp.Tool.Inputs;

/// <summary>Reads --given and --weights files. The graph's names tell a row from a heading, and a separator from part of a name.</summary>
internal sealed class VertexTables(Graph<string> graph, string graphPath, Terminal terminal)
{
    /// <summary>A title, and a header.</summary>
    private const int MostHeadings = 2;

    private HashSet<string> Vertices => field ??= [.. graph.Vertices];

    public List<string[]> ReadRelation(TextFile file, int arity) => [.. Read(file, arity, isWeighed: false).Select(row => row.Cells)];

    public Func<string, long> ReadVertexWeights(TextFile file)
    {
        var weights = ReadWeights(file, 1, row => row.Cells[0]);
        return vertex => weights.GetValueOrDefault(vertex, 1);
    }

    public Func<string, string, long> ReadEdgeWeights(TextFile file)
    {
        var edges = graph.Edges.Select(edge => Sorted(edge.Item1, edge.Item2)).ToHashSet();
        var weights = ReadWeights(file, 2, row => Sorted(row.Cells[0], row.Cells[1]) is var edge && edges.Contains(edge)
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
            var (key, weight) = (keyOf(row), Weights.Parse(row.Cells[names], file, row.Line));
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
            if (Table.Readings(row).FirstOrDefault(cells => cells.Length == width && cells.Take(names).All(Vertices.Contains)) is { } reading)
            {
                rows.Add(row with { Cells = reading });
            }
            else if (rows.Count == 0 && index < Math.Min(MostHeadings, all.Count - 1) && IsHeading(row, width, isWeighed))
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

    /// <summary>A first row is taken for a slip, not for a heading, if it is much like a row of data.</summary>
    private bool IsHeading(Row row, int width, bool isWeighed) =>
        !row.Cells.All(cell => Vertices.Contains(cell) || Weights.LooksLikeNumber(cell))
        && (row.Cells.Length != width || (isWeighed ? !Weights.LooksLikeNumber(row.Cells[^1]) : !row.Cells.Any(IsNearAVertex)));

    private bool IsNearAVertex(string name) => Vertices.Contains(name) || (name.Length > 3 && Usage.Suggestion(name, Vertices) != "");

    private string Fault(TextFile file, Row row, int names, bool isWeighed)
    {
        string[] cells = names == 1 && !isWeighed && !row.Cells.All(Vertices.Contains) && row.Cells.Length > 1 ? [row.Text] : row.Cells;
        if (cells.Length != names + (isWeighed ? 1 : 0))
        {
            return $"Expected {(names == 1 ? "one vertex" : $"{names} vertices")}{(isWeighed ? " and a weight" : "")} on each line, but found {row.Quoted}.";
        }

        string stranger = cells.First(cell => !Vertices.Contains(cell));
        string hint = file.IsCodePageGuessed ? " The file is not Unicode: save it as UTF-8." : Weights.LooksLikeNumber(stranger) ? "" : Usage.Suggestion(stranger, Vertices);
        return $"{TextFile.Quote(stranger)} is not a vertex of {graphPath}.{hint}";
    }
}
