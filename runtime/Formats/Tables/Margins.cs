using TreeDp.Formats.Text;

namespace TreeDp.Formats.Tables;

/// <summary>
/// The rows that a spreadsheet has among its data: units below the header, totals, and the header again.
/// </summary>
internal static class Margins
{
    private static readonly string[] TotalWords = ["total", "totals", "subtotal", "sum", "summe", "gesamt"];

    /// <summary>The rows without those, each of which gets a warning.</summary>
    /// <param name="file">The table's file.</param>
    /// <param name="rows">The rows below the header.</param>
    /// <param name="header">The header, if there is one.</param>
    /// <param name="keys">The columns that name vertices.</param>
    /// <param name="isVertex">Whether a name is known as a vertex by now.</param>
    public static IEnumerable<Row> Skip(
        TextFile file,
        IEnumerable<Row> rows,
        Row? header,
        int[] keys,
        Func<string, bool> isVertex)
    {
        using var each = rows.GetEnumerator();
        for (bool isFirst = true, hasNext = each.MoveNext(); hasNext; isFirst = false)
        {
            var row = each.Current;
            hasNext = each.MoveNext();
            string? kind =
                header is not null && row.Text == header.Text ? "the header again"
                : isFirst && header is not null && IsUnits(row, keys) ? "a row of units"
                : !isFirst && IsTotal(row, keys, isLast: !hasNext, isVertex) ? "a total row"
                : null;
            if (kind is null)
            {
                yield return row;
            }
            else
            {
                file.Warn(row.Line, $"Skipped {row.Quoted} as {kind}.");
            }
        }
    }

    private static bool IsUnits(Row row, int[] keys) =>
        keys.All(key => row[key] is "" or "-" or "unit" or "units" or "[-]" or "(-)")
        && !row.Cells.Any(Numbers.IsNumber);

    private static bool IsTotal(Row row, int[] keys, bool isLast, Func<string, bool> isVertex)
    {
        if (!isLast && row[keys[0]] != "" && row[keys[^1]] != "")
        {
            return false;
        }

        string label = row.Cells.FirstOrDefault(cell => cell != "") ?? "";
        return (
                Headings.Words(label) is [_] or ["grand", _]
                && TotalWords.Contains(Headings.Words(label)[^1])
                && !label.Any(char.IsDigit)
                && !isVertex(label)
                && row.Cells.Any(Numbers.IsNumber))
            || (
                isLast
                && keys.All(key => row[key] == "")
                && row.Cells.All(cell => cell == "" || Numbers.IsNumber(cell)));
    }
}
