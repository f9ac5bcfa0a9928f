using System.Globalization;
using TreeDp.Generators.Checking;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Output;

// The answers that are tables. What is most likely, or most needed, comes first.
internal sealed partial class TextReport
{
    private void WriteTables(Result result)
    {
        switch (result)
        {
            case Distribution { Counts: [_, ..] counts }:
                WriteTable(
                    ["value", "solutions"],
                    isScreen
                        ? Histogram.Rows(counts)
                        : counts.Select(row =>
                            new[] { row.Value.Text, row.Count.ToString(CultureInfo.InvariantCulture) }));
                break;

            case Marginals marginals:
                marginals.Sets.ForEach(set =>
                    WriteItems(set, ["chance"], chance => chance, chance => [Digits(chance)]));
                break;

            case WhatIf whatIf:
                whatIf.Sets.ForEach(set =>
                    WriteItems(
                        set,
                        ["in", "out"],
                        values => values.Advantage(whatIf.Goal),
                        values => [values.In?.Text ?? "none", values.Out?.Text ?? "none"]));
                break;
        }
    }

    private static string Digits(double chance) =>
        chance.ToString(chance is 0 or >= 1e-4 ? "F9" : "0.00000e0", CultureInfo.InvariantCulture);

    private void WriteItems<T>(ValuedSet<T> set, string[] headings, Func<T, double> rank, Func<T, string[]> cells)
    {
        string link = set.Set.Is(SetModifiers.Arcs) ? "->" : "-";
        WriteTable(
            [set.Set.Name, .. headings],
            set.Items.OrderByDescending(item => rank(item.Value))
                .Select(item => (string[])[string.Join(link, item.Ends.Select(Name)), .. cells(item.Value)]));
    }

    /// <summary>The first column is flush left, and the others that have a heading are flush right.</summary>
    private void WriteTable(string[] headings, IEnumerable<string[]> body)
    {
        List<string[]> rows = [headings, .. body];
        int[] widths = [.. headings.Select((_, column) => rows.Max(row => row[column].Length))];
        foreach (string[] row in rows)
        {
            var cells = row.Select(
                (cell, column) =>
                    column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths.ElementAtOrDefault(column)));
            writer.WriteLine($"  {string.Join("  ", cells)}");
        }
    }
}
