using System.Text;
using TreeDp.Formats.Text;

namespace TreeDp.Formats;

/// <summary>
/// Where an edge list's edges start, and what its columns are. Whatever is not certain gets a warning.
/// </summary>
internal sealed class EdgeListLayout
{
    private const int MostRowsAboveEdges = 5;
    private static readonly string[] SourceWords =
    [
        "source",
        "src",
        "from",
        "start",
        "origin",
        "tail",
        "parent",
        "von",
        "u",
    ];
    private static readonly string[] TargetWords =
    [
        "target",
        "tgt",
        "dst",
        "dest",
        "destination",
        "to",
        "end",
        "head",
        "child",
        "nach",
        "v",
    ];
    private static readonly string[] VertexWords = ["node", "vertex", "id", "name", "station", "stop"];
    private static readonly string[] WeightWords = ["weight", "cost", "length", "distance"];

    private readonly TextFile file;
    private readonly Table table;
    private readonly List<Row> sample;

    public EdgeListLayout(TextFile file, Table table)
    {
        this.file = file;
        this.table = table;
        sample = [.. table.Rows.Take(Table.SampleSize)];
        Width = sample
            .Select(row => row.Cells.Length)
            .Where(count => count > 1)
            .CountBy(count => count)
            .DefaultIfEmpty(new(2, 0))
            .MaxBy(pair => pair.Value)
            .Key;
        while (RowsAboveEdges < Math.Min(sample.Count, MostRowsAboveEdges)
            && !HasNamedEnds
            && TakeHeading(sample[RowsAboveEdges]))
        {
            RowsAboveEdges++;
        }

        Weight = Header is null ? (Width > 2 ? 2 : null) : FindWeightColumn(Header);
    }

    public int RowsAboveEdges { get; }

    public Row? Header { get; private set; }

    /// <summary>The number of cells in a row.</summary>
    public int Width { get; private set; }

    public int Source { get; private set; }

    public int Target { get; private set; } = 1;

    public int? Weight { get; }

    private bool HasNamedEnds { get; set; }

    /// <summary>The words of a heading such as FromNodeId or stop_1, in small letters.</summary>
    private static string[] Words(string cell)
    {
        var text = new StringBuilder();
        for (int i = 0; i < Math.Min(cell.Length, 60); i++)
        {
            text.Append(i > 0 && char.IsUpper(cell[i]) && char.IsLower(cell[i - 1]) ? " " : "")
                .Append(char.IsLetter(cell[i]) ? char.ToLowerInvariant(cell[i]) : ' ');
        }

        return text.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    private static int Column(Row row, string[] words) =>
        Array.FindIndex(row.Cells, cell => Words(cell).Intersect(words).Any());

    private static bool IsNumber(Row row, int column) =>
        column < row.Cells.Length && Weights.LooksLikeNumber(row.Cells[column]);

    private bool TakeHeading(Row row)
    {
        var below = sample[(RowsAboveEdges + 1)..];
        if (TakeNamedEnds(row, below))
        {
            return true;
        }

        bool hasWidthOfEdge = row.Cells.Length == Width;
        if (below.Count == 0
            || (IsNumber(row, 0) && IsNumber(row, 1))
            || (row.Cells.Length <= Math.Max(Width, 3) && IsMentionedBelow(row.Cells[..(hasWidthOfEdge ? 2 : ^0)])))
        {
            return false;
        }

        if (!hasWidthOfEdge || IsProse(row, below))
        {
            file.Warn(row.Line, $"Skipped {row.Quoted} as a title.");
            return true;
        }

        if (HasWordsAboveNumbers(row, below)
            || (
                Header is null
                && below.Count > 1
                && Column(below[0], SourceWords) >= 0
                && Column(below[0], TargetWords) >= 0
                && !IsMentionedBelow(below[0].Cells, 1)))
        {
            file.Warn(row.Line, $"Read {row.Quoted} as a header, not as an edge.");
            Header = row;
            return true;
        }

        file.Warn(
            row.Line,
            $"Read {row.Quoted} as an edge, though no other edge touches it. If it is a heading, put # before it.");
        return false;
    }

    /// <summary>Whether the row is punctuated as a sentence is, and the rows below are not.</summary>
    private static bool IsProse(Row row, List<Row> below) =>
        (
            row.Text.Contains(", ", StringComparison.Ordinal)
            && !below.Exists(edge => edge.Text.Contains(", ", StringComparison.Ordinal))
        ) || (!row.Text.Contains('\t') && below.TrueForAll(edge => edge.Text.Contains('\t')));

    private static bool HasWordsAboveNumbers(Row row, List<Row> below)
    {
        // The next row may be a further heading.
        var edges = below.Count > 2 ? below[1..] : below;
        return edges.TrueForAll(edge => IsNumber(edge, 0) && IsNumber(edge, 1))
            || Enumerable
                .Range(2, row.Cells.Length - 2)
                .Any(column => !IsNumber(row, column) && edges.TrueForAll(edge => IsNumber(edge, column)));
    }

    /// <summary>Takes a header such as "source,target", "id,from_stop,to_stop" or "node1,node2".</summary>
    private bool TakeNamedEnds(Row row, List<Row> below)
    {
        var source = Column(row, SourceWords);
        var target = Column(row, TargetWords);
        if (source < 0
            || target < 0
            || source == target
            || !Words(row.Cells[source])
                .Except(SourceWords)
                .SequenceEqual(Words(row.Cells[target]).Except(TargetWords)))
        {
            source = 0;
            target = 1;
            if (row.Cells is not [var first, var second, ..]
                || Words(first) is not [var stem, ..]
                || !VertexWords.Contains(stem)
                || !Words(second).Contains(stem)
                || below.Count == 0
                || below.Any(edge => edge.Cells.Any(cell => Words(cell).Contains(stem))))
            {
                return false;
            }
        }

        bool isTerse = row.Cells[source].Length == 1 && row.Cells.Length == 2;
        if (IsNumber(row, 2)
            || (isTerse && below.Count == 0)
            || Math.Max(source, target) >= Width
            || IsMentionedBelow([row.Cells[source], row.Cells[target]]))
        {
            return false;
        }

        if (isTerse && !IsNumber(below[0], 0))
        {
            file.Warn(row.Line, $"Read {row.Quoted} as a header, not as an edge.");
        }

        Header = row;
        Source = source;
        Target = target;
        Width = row.Cells.Length;
        HasNamedEnds = true;
        return true;
    }

    private int? FindWeightColumn(Row header)
    {
        int[] others =
        [
            .. Enumerable
                .Range(0, header.Cells.Length)
                .Where(column => column != Source && column != Target && header.Cells[column] != ""),
        ];
        int weight = WeightWords.Select(word => Column(header, [word])).FirstOrDefault(others.Contains, -1);
        if (weight < 0
            && others is [var sole]
            && sole > Target
            && !Words(header.Cells[sole]).Contains("id")
            && sample.Any(row => IsNumber(row, sole)))
        {
            weight = sole;
        }

        if (
            others
                .Where(column => column != weight)
                .Select(column => TextFile.Quote(header.Cells[column]))
                .Take(10)
                .ToList()
            is [_, ..] unused)
        {
            file.Warn(
                header.Line,
                $"Columns not used: {string.Join(", ", unused)}.{(weight < 0 ? " A column of weights is headed 'weight'." : "")}"
            );
        }

        return weight < 0 ? null : weight;
    }

    /// <summary>A search of the bytes spares a large file a second reading for its header.</summary>
    private bool IsMentionedBelow(string[] names, int furtherRows = 0) =>
        names.Any(name => name != "" && file.Utf8Text.Span.Count(Encoding.UTF8.GetBytes(name)) != 1)
        && table
            .Rows.Skip(RowsAboveEdges + 1 + furtherRows)
            .Any(row => row.Cells.Take(2).Any(cell => cell != "" && names.Contains(cell)));
}
