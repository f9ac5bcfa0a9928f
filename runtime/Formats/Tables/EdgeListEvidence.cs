using TreeDp.Formats.Content;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Tables;

/// <summary>Refuses rows that only happen to have two cells or more.</summary>
internal static class EdgeListEvidence
{
    private const string EndsAdvice = "If they are edges, head their ends source and target.";

    private static readonly string[] Identifiers = ["id", "name", "label", "node", "vertex", "bus", "junction"];
    private static readonly string[] Axes = ["x", "y", "lat", "lon", "lng", "latitude", "longitude"];

    public static void Check(EdgeListLayout layout)
    {
        if (!layout.HasNamedEnds && layout.Sample is [var first, ..] && Objection(layout, first) is { } objection)
        {
            throw layout.Table.File.Error(first.Line, objection);
        }
    }

    /// <summary>The comments of a .gr file that is cut off before its header look like edges at a vertex c.</summary>
    public static void RefuseBareComments(TextFile file)
    {
        var lines = new LineReader(file);
        bool hasProse = false;
        while (lines.NextFilledLine())
        {
            if (!lines.AtComment)
            {
                return;
            }

            hasProse |=
                lines.Line.StartsWith("c "u8)
                && (lines.Line.Count((byte)' ') > 2 || file.Name.EndsWith(".gr", StringComparison.Ordinal));
        }

        if (hasProse)
        {
            throw lines.Error(
                "The file ends after its comments, with no header 'p tw VERTICES EDGES'. Is it cut off?");
        }
    }

    private static string? Objection(EdgeListLayout layout, Row first) =>
        first[layout.Target] != "" && Most(layout, IsSetting)
            ? $"The row {first.Quoted} is no edge, and the file is in no format that is read."
        : IsBinary(layout) ? "The rows look like a matrix, but an adjacency matrix is square."
        : layout.Sample.Count > 2 && first.Cells.Length != layout.Width && first.Cells.All(IsCount)
            ? $"The row {first.Quoted} is shaped unlike the others. If it counts vertices or edges, put # before it."
        : IsVertexTable(layout)
            ? $"The rows look like a table of vertices, which goes beside a file of edges. {EndsAdvice}"
        : HasCoordinatesForEnds(layout) || HasMeasuresForEnds(layout)
            ? $"Rows such as {first.Quoted} look like measurements, not like edges. {EndsAdvice}"
        : null;

    private static bool Most(EdgeListLayout layout, Func<string, string, bool> test) =>
        2 * layout.Sample.Count(row => test(row[layout.Source], row[layout.Target])) > layout.Sample.Count;

    private static bool IsSetting(string source, string target) =>
        source is [.., ':' or '='] or ['{', '\'' or '"', ..] || !target.AsSpan().ContainsAnyExcept("=:<>-");

    private static bool IsCount(string cell) => VertexNames.Number(cell) >= 0;

    private static bool IsBinary(EdgeListLayout layout) =>
        layout is { Width: > 2, Sample.Count: > 2 }
        && layout.Sample.TrueForAll(row => row[layout.Source] is "0" or "1" && row[layout.Target] is "0" or "1");

    /// <summary>Whether the first names all differ, and none is in the second column.</summary>
    private static bool IsKeyed(EdgeListLayout layout) =>
        layout.Sample.Count > 1
        && layout.Sample.DistinctBy(row => row[layout.Source]).Count() == layout.Sample.Count
        && !layout.Overlap(layout.Source, layout.Target);

    private static bool IsVertexTable(EdgeListLayout layout) =>
        layout.Header is { } header
        && Headings.Words(header[layout.Source]) is [_, ..] words
        && words.All(Identifiers.Contains)
        && !EndColumns.IsEndHeading(header[layout.Target])
        && IsKeyed(layout);

    private static bool HasCoordinatesForEnds(EdgeListLayout layout) =>
        layout.Header is { } header
        && (layout.Width > 3 || layout.Source > 0)
        && header[0] != ""
        && Headings.Words(header[layout.Source]).Any(Axes.Contains)
        && Most(layout, (source, _) => Numbers.IsNumber(source));

    /// <summary>Whether each key has a fraction, or each place in a matrix has a number.</summary>
    private static bool HasMeasuresForEnds(EdgeListLayout layout) =>
        layout.Sample.Count > 2
        && IsKeyed(layout)
        && Most(layout, (source, target) => Numbers.IsNumber(target) && (target.Contains('.') || source is ['(', ..]));
}
