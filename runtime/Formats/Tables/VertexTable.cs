using TreeDp.Formats.Content;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Tables;

/// <summary>A table beside a graph's file, whose first column names vertices and whose others describe them.</summary>
internal sealed class VertexTable
{
    private readonly Table table;
    private readonly List<Row> rows;

    public VertexTable(TextFile file)
    {
        table = new(file, cells => cells[0] == "" || EndColumns.IsVertexHeading(cells[0]));
        rows = [.. table.AllRows];
    }

    public TextFile File => table.File;

    /// <summary>How many vertices the best of the columns names.</summary>
    public int Matches(Func<string, bool> isVertex) => Math.Max(Hits(0, isVertex), Hits(1, isVertex));

    /// <summary>Adds the vertices that the draft lacks.</summary>
    /// <returns>The table's columns.</returns>
    public IReadOnlyList<Column> JoinTo(GraphDraft draft)
    {
        bool IsVertex(string name) => draft.IndexOf(name) >= 0;

        var (header, body) = FindHeader(IsVertex);
        int key = header is null ? 0 : KeyColumn(header, IsVertex);
        var set = new ColumnSet(File) { HasSemicolons = table.HasSemicolons };
        var columns = (header?.Cells ?? [])
            .Select((name, i) => i == key || name == "" ? null : set.New(name, header!.Line))
            .ToList();
        int known = draft.VertexCount;
        var listed = new Dictionary<int, Row>();
        foreach (var row in Margins.Skip(File, body.Where(row => IsData(row, key, IsVertex)), header, [key], IsVertex))
        {
            int vertex = Vertex(draft, row, key, Math.Max(columns.Count, 1));
            if (!listed.TryAdd(vertex, row) && !listed[vertex].Cells.SequenceEqual(row.Cells))
            {
                throw File.Error(
                    row.Line,
                    $"{TextFile.Quote(row[key])} is listed on line {listed[vertex].Line} too.");
            }

            for (int i = 0; i < columns.Count; i++)
            {
                columns[i]?.Add(vertex, row[i], row.Line);
            }
        }

        CheckCoverage(draft, known, listed, hasColumns: set.All.Count > 0);
        return set.All;
    }

    private int Hits(int column, Func<string, bool> isVertex) =>
        rows.Select(row => row[column]).Distinct().Count(isVertex);

    private (Row? Header, List<Row> Body) FindHeader(Func<string, bool> isVertex)
    {
        List<Row> plain = [.. rows.Where(row => !row.IsHashed).Take(Table.SampleSize)];
        if (plain is [])
        {
            throw File.Error("The table lists no vertices.");
        }

        // Among names with blanks in them, words are no cells.
        int width = Table.UsualWidth(plain, otherwise: 1);
        if (width == 1
            || plain.Exists(row => isVertex(row.Text))
                && plain.Count(row => isVertex(row.Text)) >= plain.Count(row => isVertex(row[0])))
        {
            List<Row> names = [.. rows.Select(row => row.Cells.Length == 1 ? row : row with { Cells = [row.Text] })];
            bool isHeaded =
                !isVertex(plain[0].Text)
                && EndColumns.IsVertexHeading(plain[0].Text)
                && !plain[0].Text.Any(char.IsDigit);
            return (null, names.FindAll(row => !isHeaded || row.Line > plain[0].Line));
        }

        var first =
            plain
                .Take(Table.MostTitles + 1)
                .FirstOrDefault(row => row.Cells.Length >= width && !row.Cells.AsSpan(1).Contains(""))
            ?? plain[0];
        if (first.Cells.All(Numbers.IsNumber) || (isVertex(first[0]) && first.Cells[1..].Any(Numbers.IsNumber)))
        {
            throw File.Error(
                first.Line,
                $"The table needs a header that names its columns, but starts with {first.Quoted}.");
        }

        plain.FindAll(row => row.Line < first.Line).ForEach(title => File.WarnOfTitle(title.Line, title.Text));
        return (first, rows.FindAll(row => row.Line > first.Line));
    }

    /// <summary>The first column, unless that is pandas' index or names none of the graph's vertices.</summary>
    private int KeyColumn(Row header, Func<string, bool> isVertex)
    {
        int hits = Hits(0, isVertex);
        if (header[0] == "" || Headings.Words(header[0]) is ["unnamed" or "index"])
        {
            return Hits(1, isVertex) > hits || (Hits(1, isVertex) == hits && EndColumns.IsVertexHeading(header[1]))
                ? 1
                : 0;
        }

        var headed = Enumerable
            .Range(1, header.Cells.Length - 1)
            .Where(column => EndColumns.IsVertexHeading(header[column]));
        int other =
            hits > 0 && EndColumns.IsVertexHeading(header[0])
                ? 0
                : headed.Take(Table.MostTitles).FirstOrDefault(column => Hits(column, isVertex) > 2 * hits);
        if (other > 0)
        {
            File.Warn(header.Line, $"Read the column {TextFile.Quote(header[other])} as the names, not the first.");
        }

        return other;
    }

    private bool IsData(Row row, int key, Func<string, bool> isVertex)
    {
        bool isComment = row.IsHashed && !isVertex(row[key]);
        if (isComment && row[0] is ['#', not ' ', ..])
        {
            File.Warn(row.Line, $"Read {row.Quoted} as a comment. Put a name that starts with # in quotes.");
        }

        return !isComment;
    }

    private int Vertex(GraphDraft draft, Row row, int key, int width)
    {
        if (row[key] == "" || row.Cells.Length > width)
        {
            throw File.Error(
                row.Line,
                row[key] == ""
                    ? $"The row {row.Quoted} names no vertex."
                    : $"The row {row.Quoted} has {row.Cells.Length} cells, and the header has {width}. "
                        + "Put quotes around a cell that holds a separator.");
        }

        return draft.IndexOf(row[key]) is >= 0 and int vertex ? vertex
            : draft.Names is not null && !draft.NamesAreNumbers ? draft.Vertex(row[key], row.Line, File)
            : throw File.Error(row.Line, $"{TextFile.Quote(row[key])} is not a vertex of {draft.File.Name}.");
    }

    private void CheckCoverage(GraphDraft draft, int known, Dictionary<int, Row> listed, bool hasColumns)
    {
        int missing = known - listed.Keys.Count(vertex => vertex < known);
        if (missing == 0 || (!hasColumns && missing == known))
        {
            return;
        }

        string example = TextFile.Quote(
            VertexNames.AsText(draft)[Enumerable.Range(0, known).First(v => !listed.ContainsKey(v))]);
        if (missing == known)
        {
            throw File.Error($"The first column names none of the vertices of {draft.File.Name}, such as {example}.");
        }

        File.Warn(
            rows[^1].Line,
            $"The table ends without {missing} of the vertices of {draft.File.Name}, such as {example}.");
    }
}
