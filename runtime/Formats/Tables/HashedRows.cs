namespace TreeDp.Formats.Tables;

/// <summary>
/// Tells, of an edge list's rows that start with #, the comments from the edges at names such as #12.
/// </summary>
internal sealed class HashedRows(EdgeListLayout layout)
{
    private string? lastWarning;

    /// <summary>The names of the ends, but for those at the start of a row with #.</summary>
    private HashSet<string> SureNames =>
        field ??= [.. layout.Table.AllRows.Where(IsShapedLikeEdge).SelectMany(SureEnds)];

    private bool HasHashedNames => hasHashedNames ??= SureNames.Any(name => name is ['#', _, ..]);

    private bool? hasHashedNames;

    public bool IsEdge(Row row)
    {
        if (!row.IsHashed)
        {
            return true;
        }

        if (!IsShapedLikeEdge(row) || (layout.Header is null && IsSpaced(row)))
        {
            return false;
        }

        bool touches =
            SureNames.Contains(row[layout.Target]) || SureNames.Contains(row[layout.Source].TrimStart('#'));
        bool isStruckOut = IsSpaced(row) || (SureNames.Contains(row[0][1..]) && !SureNames.Contains(row[0]));
        bool isEdge =
            layout.Header is null ? HasHashedNames && !isStruckOut
            : layout.Source > 0 && layout.Target > 0 ? layout.Sample is []
            : !isStruckOut && (HasHashedNames || touches || layout.Sample is []);
        if (isEdge && !(layout.Header is not null && HasHashedNames))
        {
            Warn(row, "an edge, though it starts with #. A comment has a space after its #.");
        }
        else if (!isEdge && (layout.Header is not null || touches))
        {
            Warn(row, "a comment, though it looks like an edge. Put a name that starts with # in quotes.");
        }

        return isEdge;
    }

    private static bool IsSpaced(Row row) => row.Text.AsSpan().TrimStart() is ['#', ' ' or '\t' or '#', ..];

    private bool IsShapedLikeEdge(Row row) =>
        row.Line > layout.LastHeadingLine
        && row[layout.Source] != ""
        && row[layout.Target] != ""
        && row[0] is not ("" or "#")
        && (layout.Header is null ? row.Cells.Length == layout.Width : row.Cells.Length <= layout.Width);

    /// <summary>A comment's words are no evidence, unless one of them starts with # as well.</summary>
    private IEnumerable<string> SureEnds(Row row) =>
        !row.IsHashed ? [row[layout.Source], row[layout.Target]]
        : !IsSpaced(row) && row[Math.Max(layout.Source, layout.Target)] is ['#', ..] name ? [name]
        : [];

    /// <summary>One warning stands for a run of rows that are read alike.</summary>
    private void Warn(Row row, string reading)
    {
        if (reading != lastWarning)
        {
            layout.Table.File.Warn(row.Line, $"Read {row.Quoted} as {lastWarning = reading}");
        }
    }
}
