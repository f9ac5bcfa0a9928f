using TreeDp.Formats.Content;
using TreeDp.Formats.Tables;
using TreeDp.Formats.Text;
using TreeDp.Tool.Commands;

namespace TreeDp.Tool.Inputs;

/// <summary>
/// A --given, --weights or --probabilities file. The graph's names tell a row from a heading, and a separator from
/// part of a name.
/// </summary>
internal sealed class ListFile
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

    private readonly TextFile file;
    private readonly ListShape shape;
    private readonly HashSet<string> vertices;
    private readonly string graphPath;
    private readonly Table table;

    public ListFile(TextFile file, ListShape shape, HashSet<string> vertices, string graphPath)
    {
        this.file = file;
        this.shape = shape;
        this.vertices = vertices;
        this.graphPath = graphPath;
        table = new(file, shape.IsHeader);
        List<Row> all =
        [
            .. table.AllRows.Where(row => !row.IsHashed || Reading(row) is not null || vertices.Contains(row[0])),
        ];
        Rows = FindHeader(all) is { } header ? ReadUnder(header, all) : ReadPlain(all);
    }

    /// <summary>The rows, each with just the vertices and then the number.</summary>
    public List<Row> Rows { get; }

    /// <summary>The numbers, with a cell for each of <see cref="Rows"/>.</summary>
    public Column Values()
    {
        var column = new ColumnSet(file) { HasSemicolons = table.HasSemicolons }.Named(shape.Noun!, line: 1);
        foreach (var (index, row) in Rows.Index())
        {
            column.Add(index, row[shape.Arity], row.Line);
        }

        return column;
    }

    private string[]? Reading(Row row) =>
        Delimiter
            .Readings(row)
            .FirstOrDefault(cells => cells.Length == shape.Width && cells.Take(shape.Arity).All(vertices.Contains));

    /// <summary>A header that names the columns, and is as wide as the rows below it.</summary>
    private Row? FindHeader(List<Row> all) =>
        all.Take(MostHeadings)
            .TakeWhile(row => Reading(row) is null && !row.Cells.Any(vertices.Contains))
            .LastOrDefault(row =>
                shape.IsHeader(row.Cells)
                && row.Cells.Length >= shape.Width
                && all.Find(below => below.Line > row.Line && below.Cells.Any(vertices.Contains)) is { } first
                && (
                    row.Cells.Length == first.Cells.Length
                    || (row.Cells.Length > first.Cells.Length && table.Delimiter?.Separator != ' '))
                && (row.Cells.Length == shape.Width || !vertices.Contains(first.Text)));

    private List<Row> ReadUnder(Row header, List<Row> all)
    {
        all.FindAll(row => row.Line < header.Line).ForEach(title => file.WarnOfTitle(title.Line, title.Text));
        var body = all.FindAll(row => row.Line > header.Line);
        int[] columns = shape.Columns(file, header, body, vertices);
        return [.. Margins.Skip(file, body, header, columns[..shape.Arity], vertices.Contains).Select(Project)];

        Row Project(Row row)
        {
            var chosen =
                row.Cells.Length > header.Cells.Length
                    ? row
                    : row with
                    {
                        Cells = [.. columns.Select(column => row[column])],
                    };
            return chosen.Cells.Length == shape.Width && chosen.Cells.Take(shape.Arity).All(vertices.Contains)
                    ? chosen
                : header.Cells.Length == shape.Width && Reading(row) is { } reading ? row with { Cells = reading }
                : throw file.Error(row.Line, Fault(chosen));
        }
    }

    private List<Row> ReadPlain(List<Row> all)
    {
        var rows = new List<Row>();
        foreach (var (index, row) in Margins.Skip(file, all, header: null, [0], vertices.Contains).Index())
        {
            if (Reading(row) is { } reading)
            {
                rows.Add(row with { Cells = reading });
            }
            else if (rows.Count == 0 && index < Math.Min(MostHeadings, all.Count - 1) && IsHeading(row))
            {
                file.Warn(row.Line, $"Skipped {row.Quoted} as a heading: it is no vertex of {graphPath}.");
            }
            else
            {
                throw file.Error(row.Line, Fault(row));
            }
        }

        return rows;
    }

    /// <summary>A row that could be a mistyped vertex is no heading: to skip it would change the answer.</summary>
    private bool IsHeading(Row row)
    {
        if (row.Cells.All(Numbers.IsNumber) || (vertices.Contains(row[0]) && row.Cells.Length <= shape.Width + 1))
        {
            return false;
        }

        if (shape.Noun is not null)
        {
            return row.Cells.Length != shape.Width || !row.HasNumber(shape.Arity);
        }

        string[] words = row.Text.Split([' ', '\t', ',', ';', '"', '_'], StringSplitOptions.RemoveEmptyEntries);
        if (vertices.All(Numbers.IsNumber))
        {
            return !words.All(word => word.Any(char.IsAsciiDigit));
        }

        bool hasHeadingWord = words.Any(word =>
            HeadingWords.Contains(word.TrimEnd(':').TrimEnd('s').ToLowerInvariant()));
        bool isSentence = words.Length > shape.Width * vertices.Max(name => name.Count(' ') + 1);
        return (hasHeadingWord || isSentence)
            && Usage.Suggestion(row[0], vertices.Where(name => name.Length > 3)) == "";
    }

    private string Fault(Row row)
    {
        bool isOneName = shape.Width == 1 && row.Cells.Length > 1 && !row.Cells.All(vertices.Contains);
        string[] cells = isOneName ? [row.Text] : row.Cells;
        if (cells.Length != shape.Width)
        {
            string names = shape.Arity == 1 ? "one vertex" : $"{shape.Arity} vertices";
            return $"Expected {names}{(shape.Noun is null ? "" : $" and a {shape.Noun}")} on each line, "
                + $"but found {row.Quoted}.";
        }

        string stranger = cells.First(cell => !vertices.Contains(cell));
        return $"{TextFile.Quote(stranger)} is not a vertex of {graphPath}.{Hint(stranger, row.Line)}";
    }

    private string Hint(string stranger, int line)
    {
        string near = Numbers.IsNumber(stranger) ? "" : Usage.Suggestion(stranger, vertices);
        bool hasAccents = (stranger + near).AsSpan().ContainsAnyInRange('\u0300', '\u036F');
        return file.IsCodePageGuessed ? " The file is not Unicode: save it as UTF-8."
            : hasAccents ? " One of the files has combining accents, and names are compared exactly."
            : near == "" && line <= MostHeadings && !Numbers.IsNumber(stranger)
                ? " If it is a heading, put # before it."
            : near;
    }
}
