using TreeDp.Formats.Text;

namespace TreeDp.Formats.Content;

/// <summary>Chooses the column that weighs the edges, in a format whose columns have free names.</summary>
internal static class WeightColumns
{
    /// <summary>In the order of preference.</summary>
    private static readonly string[] Words =
    [
        "weight",
        "cost",
        "length",
        "distance",
        "weights",
        "wt",
        "len",
        "dist",
        "km",
        "miles",
        "gewicht",
        "länge",
        "poids",
        "longueur",
        "peso",
    ];

    /// <summary>Numbers that name, date or draw an edge.</summary>
    private static readonly string[] NoMeasures =
    [
        "id",
        "key",
        "index",
        "osmid",
        "fid",
        "objectid",
        "name",
        "label",
        "type",
        "kind",
        "class",
        "layer",
        "group",
        "status",
        "oneway",
        "year",
        "date",
        "timestamp",
        "color",
        "colour",
        "unnamed",
    ];

    public static bool IsWeightHeading(string heading) => Headings.Words(heading).Any(Words.Contains);

    /// <summary>A column with a heading such as weight or length, or else the only one if it is a measure.</summary>
    /// <param name="draft">What a file holds.</param>
    /// <param name="reserved">The names that the format gives another meaning.</param>
    public static Column? Choose(GraphDraft draft, params string[] reserved)
    {
        if (draft.EdgeColumns.Find(ColumnSet.Weight) is { } weight)
        {
            return weight.Count > 0 || weight.Default?.Text != "1" ? weight : null;
        }

        var measures = draft.EdgeColumns.All.Where(column =>
            !reserved.Contains(column.Name) && !Headings.Words(column.Name).Any(NoMeasures.Contains));
        var filled = measures.Where(column => column.Count > 0 || column.Default is not null).ToList();
        var headed =
            from word in Words
            from column in filled.OrderBy(column => column.Name.Length)
            where Headings.Words(column.Name).Contains(word) && (HasNumbers(column) || HasAmounts(column))
            select column;
        return headed.FirstOrDefault()
            ?? (
                filled is [var sole]
                && sole.Count >= draft.Edges.Count
                && HasNumbers(sole)
                && StandsAlone(sole, draft)
                    ? sole
                    : null);
    }

    private static bool HasNumbers(Column column) =>
        column.Cells.Append(column.Default ?? new(0, 0, "")).Any(cell => Numbers.IsNumber(cell.Text));

    /// <summary>Whether the cells are such as "$5" or "5 km". To pass over those would hide the weights.</summary>
    private static bool HasAmounts(Column column) =>
        column.Cells.Take(1).Any(cell =>
            cell.Text.AsSpan().TrimStart("$\u20AC\u00A3\u00A5 ") is [>= '0' and <= '9', ..] amount
            && !amount.TrimStart("0123456789., ").ContainsAnyInRange('0', '9'));

    /// <summary>
    /// Beside an edge's id a number is still the only attribute; beside any other it is one of several.
    /// </summary>
    private static bool StandsAlone(Column column, GraphDraft draft) =>
        draft.EdgeColumns.All.All(other =>
            other == column || other.Count == 0 || Headings.Words(other.Name) is [.., "id" or "key"])
        && 2 * column.Cells.Count(cell => Numbers.IsNumber(cell.Text)) >= column.Count;
}
