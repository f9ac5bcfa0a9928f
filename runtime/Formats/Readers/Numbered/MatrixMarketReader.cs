using System.Globalization;
using System.Text;
using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers.Numbered;

/// <summary>Reads a square matrix in Matrix Market's exchange format, as a list of entries or as an array.</summary>
internal sealed class MatrixMarketReader : IGraphReader
{
    private static readonly char[] Blanks = [.. " \t,;\u00A0"];

    private readonly LineReader lines;
    private readonly GraphDraft draft;
    private readonly bool isArray;
    private readonly string field;
    private readonly string symmetry;

    private MatrixMarketReader(TextFile file)
    {
        lines = file.SkipTitles(IsBanner) ?? throw file.Error("The first line, '%%MatrixMarket matrix', is missing.");
        draft = new(file);
        if (lines.ToString().ToLowerInvariant().Split(Blanks, StringSplitOptions.RemoveEmptyEntries)
            is not [
                _,
                "matrix",
                ("coordinate" or "array")
                and var layout,
                ("real" or "double" or "integer" or "unsigned-integer" or "complex" or "pattern")
                and var entries,
                ("general" or "symmetric" or "skew-symmetric" or "hermitian")
                and var shape,
            ])
        {
            throw lines.Error(
                $"Expected '%%MatrixMarket matrix LAYOUT FIELD SYMMETRY', but found {lines.QuotedLine}.");
        }

        isArray = layout == "array";
        field = entries;
        symmetry = shape;
    }

    public static Fit Test(TextFile file) => file.SkipTitles(IsBanner) is null ? Fit.None : Fit.Certain;

    public static GraphDraft Read(TextFile file) => new MatrixMarketReader(file).ReadEntries();

    private static bool IsBanner(LineReader lines) =>
        lines.Rest is [(byte)'%', ..]
        && lines.Rest.TrimStart("% "u8) is { Length: >= 12 } rest
        && Ascii.EqualsIgnoreCase(rest[..12], "MatrixMarket");

    private GraphDraft ReadEntries()
    {
        if (!lines.NextLine())
        {
            throw lines.Error("The size of the matrix is missing. Is the file cut off?");
        }

        int headerLine = lines.Number;
        int size = draft.VertexCount = lines.VertexCount();
        if (lines.Integer("the number of columns") is int columns && columns != size)
        {
            throw lines.Error(
                $"The matrix has {size} rows and {columns} columns, but an adjacency matrix is square.");
        }

        long promised = isArray ? ArrayLength() : lines.Integer("the number of entries");
        lines.EndLine();
        long found = 0;
        using var places = ArrayPlaces().GetEnumerator();
        for (; lines.NextLine(); found++)
        {
            var (row, column) =
                !isArray ? (Vertex(), Vertex())
                : places.MoveNext() ? places.Current
                : throw lines.Miscount(headerLine, "entries", promised, found + 1);
            ReadEntry(row, column);
        }

        if (found != promised)
        {
            throw lines.Miscount(headerLine, "entries", promised, found);
        }

        if (symmetry == "general")
        {
            draft.MarkDirectedIfOneWay(headerLine);
        }

        return draft;
    }

    private void ReadEntry(int row, int column)
    {
        string[] values = field switch
        {
            "pattern" => [],
            "complex" => [lines.Real("the real part"), lines.Real("the imaginary part")],
            _ => [lines.Weight()],
        };
        lines.EndLine();
        if (isArray && values.All(value => double.Parse(Numbers.Plain(value)!, CultureInfo.InvariantCulture) == 0))
        {
            return;
        }

        int edge = draft.AddEdge(row, column, isUndirected: symmetry != "general");
        if (values is [var weight])
        {
            draft.WeighEdge(edge, weight, lines.Number);
        }
        else if (values is [var real, var imaginary])
        {
            draft.EdgeColumns.Add("real", edge, real, lines.Number);
            draft.EdgeColumns.Add("imaginary", edge, imaginary, lines.Number);
        }
    }

    private int FirstRow(int column) =>
        symmetry == "general" ? 0
        : symmetry == "skew-symmetric" ? column + 1
        : column;

    private long ArrayLength()
    {
        long size = draft.VertexCount;
        return symmetry == "general" ? size * size : size * (size + 1 - (2 * FirstRow(0))) / 2;
    }

    /// <summary>An array goes column by column, and leaves out what its symmetry gives.</summary>
    private IEnumerable<(int, int)> ArrayPlaces() =>
        from column in Enumerable.Range(0, draft.VertexCount)
        from row in Enumerable.Range(FirstRow(column), draft.VertexCount - FirstRow(column))
        select (row, column);

    private int Vertex() => lines.Integer("the vertex", 1, draft.VertexCount) - 1;
}
