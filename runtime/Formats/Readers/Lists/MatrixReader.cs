using System.Globalization;
using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Tables;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers.Lists;

/// <summary>Reads an adjacency matrix, with labels above and beside it, above it only, or none.</summary>
internal sealed class MatrixReader : IGraphReader
{
    /// <summary>Up to this size, a bare matrix has the shape of a weighted edge list.</summary>
    private const int SizeOfEdgeList = 3;

    private readonly TextFile file;
    private readonly Table table;

    /// <summary>The first row of numbers.</summary>
    private readonly Row first;

    private readonly Row? header;
    private readonly string[]? labels;

    /// <summary>1 if each row starts with its label, and else 0.</summary>
    private readonly int margin;

    private readonly int size;

    private MatrixReader(TextFile file)
    {
        this.file = file;
        table = new(file, cells => cells[0] == "");
        List<Row> head = [.. table.Rows.Take(Table.MostTitles + 2)];
        int titles = head.TakeWhile(row => IsTitle(row, head)).Count();
        if (titles == head.Count)
        {
            throw file.Error("The file holds no matrix.");
        }

        head[..titles].ForEach(title => file.WarnOfTitle(title.Line, title.Text));
        first = head[titles];
        size = first.Cells.Length;
        if (titles + 1 < head.Count && (IsHeader(first, head[titles + 1]) || IsNumberedHeader(first)))
        {
            header = first;
            var next = head[titles + 1];
            bool hasCorner =
                header[0] == ""
                || (header[0] != next[0] && !next.HasNumber(0))
                || (header[1] == next[0] && !header.HasNumber(0) && next.Cells.Length == size);
            labels = hasCorner && next.Cells.Length <= size ? header.Cells[1..] : header.Cells;
            margin = hasCorner || next.Cells.Length > size ? 1 : 0;
            size = labels.Length;
            first = next;
        }
    }

    private IEnumerable<Row> Rows => table.Rows.Where(row => row.Line >= first.Line);

    public static Fit Test(TextFile file)
    {
        var reader = new MatrixReader(file);
        int size = reader.size;
        List<Row> rows = [.. reader.Rows.Take(size + 1)];
        if (reader.HasNamesBothWays(rows))
        {
            return Fit.Likely;
        }

        if (size < 2 || !reader.IsNumeric(rows[0]))
        {
            return Fit.None;
        }

        // Labels that agree show a matrix even if it is cut off.
        bool isLabelled = reader.margin == 1 && rows.Take(size).All(row => reader.labels!.Contains(row[0]));
        if (isLabelled && rows.Count > 1 && rows.Count <= size && (size > SizeOfEdgeList || !rows[0].HasNumber(0)))
        {
            return Fit.Likely;
        }

        if (rows.Count != size || !rows.TrueForAll(reader.IsNumeric))
        {
            return Fit.None;
        }

        bool hasEmptyDiagonal = rows.Index().All(row => !IsEdge(row.Item[reader.margin + row.Index]));
        bool isBinary = rows.TrueForAll(row => row.Cells[reader.margin..].All(cell => !IsEdge(cell) || IsOne(cell)));
        return size < SizeOfEdgeList && !isLabelled ? Fit.IfNamed
            : hasEmptyDiagonal && (isBinary || size > SizeOfEdgeList || isLabelled) ? Fit.Likely
            : hasEmptyDiagonal || isBinary || (size > SizeOfEdgeList && reader.labels is null) ? Fit.Plausible
            : Fit.IfNamed;
    }

    public static GraphDraft Read(TextFile file) => new MatrixReader(file).ReadRows();

    /// <summary>Whether a row starts with a word, and has too few cells for a header, or too many words.</summary>
    private bool IsTitle(Row row, List<Row> head)
    {
        int width = head.Where(other => other.Line > row.Line).Append(head[^1]).Max(other => other.Cells.Length);
        bool isProse = table.Delimiter?.Separator == ' ' && (row.Cells.Length < width - 1 || row.Cells.Length > width);
        return !IsEntry(row[0]) && (row.Cells.Length < Math.Min(width - 1, 3) || isProse);
    }

    /// <summary>Words above numbers are labels, and so are the numbers 0, 1, 2 that pandas gives its columns.</summary>
    private static bool IsHeader(Row row, Row next) =>
        row.Cells.Any(cell => !IsEntry(cell))
        || (row[0] == "" && row[1] == next[0])
        || (row.Cells.Length + 1 == next.Cells.Length && row[0] == next[0])
        || (row.Cells.Length > 2 && !IsEdge(next[0]) && row.IsCount);

    private static bool IsEntry(string cell) => Value(cell) is not null || !IsEdge(cell);

    private static bool IsEdge(string cell) =>
        cell is not ("0" or "" or "-" or "." or "inf" or "Inf" or "NA" or "NaN" or "nan") && Value(cell) != 0;

    private static bool IsOne(string cell) => Value(cell) == 1;

    private static double? Value(string cell) =>
        cell switch
        {
            "True" or "TRUE" or "true" => 1,
            "False" or "FALSE" or "false" => 0,
            _ => Numbers.Plain(cell) is { } plain ? double.Parse(plain, CultureInfo.InvariantCulture) : null,
        };

    /// <summary>Different numbers are labels if a whole matrix with an empty diagonal stands below them.</summary>
    private bool IsNumberedHeader(Row row) =>
        size > SizeOfEdgeList
        && row.Cells.Distinct().Count() == size
        && Rows.Skip(1).Take(size + 1).Select((below, index) => IsEdge(below[index])).ToList() is var diagonal
        && diagonal.Count == size
        && !diagonal.Contains(true);

    /// <summary>Names above and beside the cells show a matrix, whatever is wrong with the cells.</summary>
    private bool HasNamesBothWays(List<Row> rows) =>
        margin == 1
        && size > 2
        && 2 * rows.Where(row => !row.HasNumber(0)).Select(row => row[0]).Intersect(labels!).Count() > size + 1;

    private bool IsNumeric(Row row) =>
        (labels is null ? row.Cells.Length == size : row.Cells.Length <= margin + size)
        && row.Cells[margin..].All(IsEntry);

    private GraphDraft ReadRows()
    {
        var draft = new GraphDraft(file)
        {
            FirstNumber = 0,
            VertexCount = labels is null ? size : 0,
            Names = labels is null ? null : [],
            EdgeColumns = new(file) { HasSemicolons = table.HasSemicolons },
        };
        foreach (var (index, label) in (labels ?? []).Index())
        {
            if (label == "" || draft.Vertex(label, first.Line - 1) != index)
            {
                throw file.Error(first.Line - 1, $"The label {TextFile.Quote(label)} is empty or there twice.");
            }
        }

        var seen = new HashSet<int>();
        bool byLabel =
            margin == 1
            && Rows.Take(2).Any(row => draft.IndexOf(row[0]) >= 0 && (row.Line == first.Line || !row.HasNumber(0)));
        if (margin == 1 && !byLabel && first[0] is not ("0" or "1"))
        {
            file.Warn(first.Line, "The rows are labelled unlike the columns, and are read as the same vertices.");
        }

        bool isWeighted = false;
        int line = first.Line;
        foreach (var row in margin == 0 ? Rows : Margins.Skip(file, Rows, header, [0], draft.Names!.ContainsKey))
        {
            line = row.Line;
            int u = byLabel ? draft.IndexOf(row[0]) : seen.Count;
            if (u < 0 || u == size || !seen.Add(u) || !IsNumeric(row))
            {
                throw file.Error(line, $"The row {row.Quoted} does not fit a matrix of {size} by {size} numbers.");
            }

            foreach (var (v, cell) in row.Cells[margin..].Index().Where(entry => IsEdge(entry.Item)))
            {
                draft.WeighEdge(draft.AddEdge(u, v), Numbers.IsNumber(cell) ? cell : "1", line);
                isWeighted |= !IsOne(cell);
            }
        }

        if (seen.Count < size)
        {
            throw file.Error(line, $"The matrix has {size} columns, but {seen.Count} rows. Is the file cut off?");
        }

        draft.EdgeWeights = isWeighted ? draft.EdgeWeights : null;
        draft.MarkDirectedIfOneWay(first.Line);
        return draft;
    }
}
