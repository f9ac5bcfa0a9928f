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
                : isFirst && header is not null && IsUnits(row, keys, hasNext ? each.Current : row) ? "a row of units"
                : !isFirst && IsTotal(row, keys, isLast: !hasNext, isVertex) ? "a total row"
                : !isFirst && !hasNext && IsTally(row) ? "a count of the rows"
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

    private static bool IsUnits(Row row, int[] keys, Row next) =>
        !row.Cells.Any(Numbers.IsNumber)
        && (
            keys.All(key => row[key] is "" or "-" or "unit" or "units" or "[-]" or "(-)")
            || (
                keys.All(key => row[key] is "id" or "ID" or "name" or "text" or ['[', .., ']'] or ['(', .., ')'])
                && next.Cells.Index()
                    .Any(cell => !keys.Contains(cell.Index) && Numbers.IsNumber(cell.Item) && row[cell.Index] != "")));

    /// <summary>The last line that a database prints: (12 rows).</summary>
    private static bool IsTally(Row row) =>
        row.Text.Split(' ') is [['(', .. var count], "row)" or "rows)", ..] && Numbers.IsNumber(count);

    private static bool IsTotal(Row row, int[] keys, bool isLast, Func<string, bool> isVertex)
    {
        if (!isLast && row[keys[0]] != "" && row[keys[^1]] != "")
        {
            return false;
        }

        string label = row.Cells.FirstOrDefault(cell => cell != "") ?? "";
        string[] words = Headings.Words(label);
        bool lacksKey = keys.Any(key => row[key] == "");
        return (
                (words is [_] or ["grand", _] || lacksKey)
                && words.Any(TotalWords.Contains)
                && !label.Any(char.IsDigit)
                && !isVertex(label)
                && !keys.Any(key => isVertex(row[key]) && !row.HasNumber(key))
                && row.Cells.Any(Numbers.IsNumber))
            || (
                isLast && keys.All(key => row[key] == "") && row.Cells.All(cell => cell == "" || Numbers.IsNumber(cell))
            );
    }
}
