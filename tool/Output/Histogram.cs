using System.Globalization;
using System.Numerics;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Output;

/// <summary>The counts by value as bars, for a terminal. Where values are many, a bar stands for a range.</summary>
internal static class Histogram
{
    private const int MostBars = 40;
    private const int LongestBar = 40;
    private const int MostDigits = 15;

    /// <summary>The ends of a bar, by eighths of a character.</summary>
    private static readonly string[] Ends = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];

    /// <summary>The range, the count and the bar of each row.</summary>
    public static IEnumerable<string[]> Rows(List<ValueCount> counts)
    {
        var ranges = Ranges(counts)
            .Select(range => (
                Label: range.Count == 1 ? $"{range[0].Value}" : $"{range[0].Value} to {range[^1].Value}",
                Count: new Distribution(range).Total))
            .ToList();
        var most = ranges.Max(range => range.Count);
        return ranges.Select(range => new[] { range.Label, Short(range.Count), Bar(range.Count, most) });
    }

    /// <summary>Ranges of equal width, in multiples of the step that all values keep to.</summary>
    private static IEnumerable<List<ValueCount>> Ranges(List<ValueCount> counts)
    {
        if (counts.Count <= MostBars)
        {
            return counts.Select(row => new List<ValueCount> { row });
        }

        BigInteger least = counts[0].Whole;
        var step = counts.Select(row => row.Whole - least).Aggregate(BigInteger.GreatestCommonDivisor);
        var width = step * (((counts[^1].Whole - least) / step / MostBars) + 1);
        return counts.GroupBy(row => (row.Whole - least) / width).Select(range => range.ToList());
    }

    private static string Short(BigInteger count) =>
        count.ToString(BigInteger.Log10(count) < MostDigits ? "D" : "0.000e0", CultureInfo.InvariantCulture);

    private static string Bar(BigInteger count, BigInteger most)
    {
        int eighths = Math.Max((int)(count * Ends.Length * LongestBar / most), 1);
        return new string('█', eighths / Ends.Length) + Ends[eighths % Ends.Length];
    }
}
