using System.Text;
using TreeDp.Formats.Content;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Tables;

/// <summary>
/// Where an edge list's edges start, and what its columns are. Whatever is not certain gets a warning.
/// </summary>
internal sealed class EdgeListLayout
{
    private readonly TextFile file;
    private readonly List<Row> sample;
    private int rowsAboveEdges;

    public EdgeListLayout(TextFile file)
    {
        this.file = file;
        Table = new(file, cells => EndColumns.Find(cells) is not null);
        sample = [.. Table.Rows.Take(Table.SampleSize)];
        Width = Table.UsualWidth(sample is [] ? Table.AllRows.Take(Table.SampleSize) : sample, otherwise: 2);
        if (TakeNamedHeader() || TakeCommentedHeader())
        {
            return;
        }

        while (rowsAboveEdges < Math.Min(sample.Count, Table.MostTitles) && TakeHeading(sample[rowsAboveEdges]))
        {
            LastHeadingLine = sample[rowsAboveEdges++].Line;
        }

        ChooseEnds();
    }

    public Table Table { get; }

    /// <summary>The edges stand below this line.</summary>
    public int LastHeadingLine { get; private set; }

    public Row? Header { get; private set; }

    /// <summary>The number of cells in a row.</summary>
    public int Width { get; private set; }

    public int Source { get; private set; }

    public int Target { get; private set; } = 1;

    /// <summary>Whether the header says which columns are the ends.</summary>
    public bool HasNamedEnds { get; private set; }

    /// <summary>The first rows of edges.</summary>
    public List<Row> Sample => sample[rowsAboveEdges..];

    /// <summary>Whether two columns of the first rows have a name in common.</summary>
    public bool Overlap(int a, int b) => Sample.Select(row => row[a]).Intersect(Sample.Select(row => row[b])).Any();

    /// <summary>Whether the first column counts the rows, from 0 or from 1.</summary>
    public static bool IsCounted(List<Row> rows) =>
        rows is [{ Cells: ["0" or "1", ..] } first, _, ..]
        && rows.Index().All(each => VertexNames.Number(each.Item[0]) == each.Index + VertexNames.Number(first[0]));

    public static bool IsUnique(List<Row> rows, int column) =>
        rows.DistinctBy(row => row[column]).Count() == rows.Count;

    private static bool IsIndexHeading(string heading) =>
        heading == "" || Headings.Words(heading) is ["unnamed" or "index"];

    private static bool HasWordsAboveNumbers(Row row, List<Row> below)
    {
        // The next row may be a further heading, and the last one a total.
        var edges =
            below.Count > 3 ? below[1..^1]
            : below.Count > 2 ? below[1..]
            : below;
        return edges.TrueForAll(edge => edge.HasNumber(0) && edge.HasNumber(1))
            || Enumerable
                .Range(0, row.Cells.Length)
                .Where(column =>
                    column > 1 || (column == 0 && row.Cells.Length > 2 && WeightColumns.IsWeightHeading(row[0])))
                .Any(column => !row.HasNumber(column) && edges.TrueForAll(edge => edge.HasNumber(column)));
    }

    /// <summary>Whether small letters stand above capitalised names, or single letters above words.</summary>
    private static bool IsSpelledUnlike(Row row, List<Row> below)
    {
        return below.Count > 2
            && (Differs(name => name is [var first, ..] && char.IsUpper(first)) || Differs(name => name.Length > 1));

        bool Differs(Func<string, bool> test) =>
            row.Cells.Take(2).All(name => name is [var first, ..] && char.IsLetter(first) && !test(name))
            && below.TrueForAll(edge => test(edge[0]) && test(edge[1]));
    }

    private static bool IsProse(Row row, List<Row> below) =>
        Delimiter.IsProse(row.Text, [.. below.Select(edge => edge.Text)])
        || (!row.Text.Contains('\t') && below.TrueForAll(edge => edge.Text.Contains('\t')));

    /// <summary>Takes a header that names the ends, and the titles above it.</summary>
    private bool TakeNamedHeader()
    {
        foreach (var (index, row) in sample.Take(Table.MostTitles + 1).Index())
        {
            var below = sample[(index + 1)..];
            var header = WithRowNames(row, below);
            if (EndColumns.Find(header.Cells) is not { } ends || !CanBeHeader(header, ends, below))
            {
                continue;
            }

            if (sample[..index].Exists(title => IsEdge(title) || (below is [] && title.Cells.Length == Width)))
            {
                return false;
            }

            sample[..index].ForEach(title => file.WarnOfTitle(title.Line, title.Text));
            if (header[ends.Source].Length == 1 && header.Cells.Length == 2 && !below[0].HasNumber(0))
            {
                WarnOfHeader(header);
            }

            if (header != row && !below[0].Text.StartsWith('"'))
            {
                file.Warn(
                    row.Line,
                    "The rows have one cell more than the header, so their first is read as an index.");
            }

            rowsAboveEdges = index + 1;
            Take(header, ends);
            return true;
        }

        return false;
    }

    private bool CanBeHeader(Row row, EndColumns ends, List<Row> below) =>
        !(row.Cells.Length == 3 && row.HasNumber(2))
        && (below.Count > 0 || (ends.Stem is null && (row[ends.Source].Length > 1 || row.Cells.Length > 2)))
        && Math.Max(ends.Source, ends.Target) < Width
        && !below.Exists(edge =>
            ends.IsLikeHeading(edge[ends.Source])
            && (ends.Source == 0 && row.Cells.Length == 2 || edge.Cells.Intersect(row.Cells).Any()))
        && !IsMentionedBelow(row, [row[ends.Source], row[ends.Target]], ends.Source, ends.Target);

    /// <summary>Takes a header that stands in a comment, where the rows need one.</summary>
    private bool TakeCommentedHeader()
    {
        if (Table.AllRows.TakeWhile(row => row.IsHashed).LastOrDefault() is not { } comment
            || Width < 3
            || Table.Delimiter?.Split(comment.Text.TrimStart('#', ' ')) is not { } cells
            || cells.Length != Width
            || EndColumns.Find(cells) is not { } ends
            || (Width == 3 && ends.Source + ends.Target == 1))
        {
            return false;
        }

        Take(comment with { Cells = cells }, ends);
        return true;
    }

    private void Take(Row header, EndColumns ends)
    {
        Header = header;
        LastHeadingLine = header.Line;
        Width = header.Cells.Length;
        (Source, Target) = (ends.Source, ends.Target);
        HasNamedEnds = true;
    }

    /// <summary>The row with an empty cell before it, if R or pandas left out the heading of the row names.</summary>
    private Row WithRowNames(Row row, List<Row> below) =>
        below.Count > 0
        && below.TrueForAll(edge => edge.Cells.Length == row.Cells.Length + 1)
        && IsUnique(below, 0)
        && (
            (row.Text.StartsWith('"') && below[0].Text.StartsWith('"') && below[0].HasNumber(0))
            || (IsCounted(below) && EndColumns.Find(row.Cells) is not null))
        && Table.Delimiter is not null
            ? row with
            {
                Cells = ["", .. row.Cells],
            }
            : row;

    /// <summary>Takes a title, or a header whose words say nothing of the ends.</summary>
    private bool TakeHeading(Row first)
    {
        var below = sample[(rowsAboveEdges + 1)..];
        var row = WithRowNames(first, below);
        if (below.Count == 0 || Header is not null)
        {
            return false;
        }

        bool hasWidthOfEdge = row.Cells.Length == Width;
        if (Width > 2
            && row.Cells.Length >= Width
            && IsIndexHeading(row[0])
            && !IsMentionedBelow(row, [row[0]], 0, 1))
        {
            Header = row;
            Width = row.Cells.Length;
            return true;
        }

        if (IsPandasCount(row, below))
        {
            file.Warn(row.Line, $"Read {row.Quoted} as pandas' numbers for the columns, not as an edge.");
            return true;
        }

        if (IsEdge(row) || PythonText.Entries(row[2]) is not null || (hasWidthOfEdge && Table.Delimiter is null))
        {
            return false;
        }

        if (!hasWidthOfEdge || IsProse(row, below))
        {
            file.WarnOfTitle(row.Line, row.Text);
            return true;
        }

        if (HasWordsAboveNumbers(row, below)
            || IsSpelledUnlike(row, below)
            || (Width > 2 && Headings.Words(row[0]) is [.., "id"]))
        {
            WarnOfHeader(row);
            Header = row;
            return true;
        }

        file.Warn(
            row.Line,
            $"Read {row.Quoted} as an edge, though no other edge touches it. If it is a heading, put # before it.");
        return false;
    }

    private bool IsPandasCount(Row row, List<Row> below) =>
        row.Cells.Length == Width
        && row.IsCount
        && (
            !below.Exists(edge => edge.HasNumber(0) || edge.HasNumber(1))
            || (
                Table.Delimiter?.Separator == ','
                && below.Count > 2
                && below.TrueForAll(edge => edge[0].Length > 2 && edge[1].Length > 2)
                && !IsMentionedBelow(row, ["0", "1"], 0, 1)));

    private bool IsEdge(Row row) =>
        (row.HasNumber(0) && row.HasNumber(1))
        || (
            row.Cells.Length <= Math.Max(Width, 3)
            && IsMentionedBelow(row, row.Cells[..(row.Cells.Length == Width ? 2 : ^0)], 0, 1));

    /// <summary>Takes the first two columns that are no index, no id of the edge and no weight.</summary>
    private void ChooseEnds()
    {
        var edges = Sample;
        if (Header is null)
        {
            bool hasIndex =
                Width > 2
                && IsCounted(edges)
                && Overlap(1, 2)
                && !edges.Exists(edge => edge.HasNumber(1) || edge.HasNumber(2));
            (Source, Target) = hasIndex ? (1, 2) : (0, 1);
            return;
        }

        List<int> columns = [.. Enumerable.Range(0, Width).Where(column => !IsIndexHeading(Header[column]))];
        var unweighed = columns.FindAll(column => !WeightColumns.IsWeightHeading(Header[column]));
        columns = unweighed.Count > 1 ? unweighed : columns;
        if (columns is [var id, var u, var v, ..]
            && IsUnique(edges, id)
            && (
                Headings.Words(Header[id]) is ["id"] or ["edge" or "link" or "line" or "pipe", ..]
                || (!Overlap(id, u) && Overlap(u, v))))
        {
            columns.RemoveAt(0);
        }

        (Source, Target) = columns is [var source, var target, ..]
            ? (source, target)
            : throw file.Error(
                Header.Line,
                $"The header {Header.Quoted} has no two columns for the ends of an edge.");
        if (columns.Count > 2 && Source > 0 && Header[Source] != "0")
        {
            file.Warn(
                Header.Line,
                $"Read the columns {TextFile.Quote(Header[Source])} and {TextFile.Quote(Header[Target])} as the ends. "
                    + "If they are not, head the right ones source and target.");
        }
    }

    private void WarnOfHeader(Row row) => file.Warn(row.Line, $"Read {row.Quoted} as a header, not as an edge.");

    /// <summary>A search of the bytes spares a large file a second reading for its header.</summary>
    private bool IsMentionedBelow(Row row, string[] names, int source, int target) =>
        names.Any(name => name != "" && file.Utf8Text.Span.Count(Encoding.UTF8.GetBytes(name)) != 1)
        && Table.AllRows.Any(other =>
            other.Line > row.Line
            && other.Text != row.Text
            && !other.Text.StartsWith("# ", StringComparison.Ordinal)
            && names.Any(name => name != "" && (other[source] == name || other[target] == name)));
}
