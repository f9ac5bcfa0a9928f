using System.Globalization;

namespace TreeDp;

/// <summary>
/// The graph is too wide for the formula: its tables do not fit <c>SolveOptions.MemoryLimit</c>.
/// </summary>
public sealed class MemoryLimitException : Exception
{
    /// <summary>Estimates saturate somewhere above this.</summary>
    private const double Petabyte = 1L << 50;

    private const string SliceAdvice =
        "Try a higher memory limit, a narrower decomposition, or a formula with fewer sets and tests.";

    internal MemoryLimitException(string cause, string advice, int width, long bytesNeeded, long limit)
        : base($"{cause} {advice}")
    {
        Cause = cause;
        Width = width;
        BytesNeeded = bytesNeeded;
        Limit = limit;
    }

    /// <summary>What did not fit: the message without its advice.</summary>
    public string Cause { get; }

    /// <summary>Whether it was the tables, so that more memory or a narrower decomposition may help.</summary>
    public bool ConcernsTables { get; private init; }

    /// <summary>The width of the best decomposition at hand.</summary>
    public int Width { get; }

    /// <summary>An estimate of the memory that the tables need; <see cref="long.MaxValue"/> if it is more.</summary>
    public long BytesNeeded { get; }

    /// <summary>The limit that was in force, in bytes.</summary>
    public long Limit { get; }

    internal static MemoryLimitException TooWide(int width, double bytes, long limit) =>
        new(
            $"The graph is too wide for this formula: at width {width} the tables need "
                + $"{(bytes < Petabyte ? "about" : "over")} {Size(Math.Min(bytes, Petabyte))}, "
                + $"and the limit is {Size(limit)}.",
            "SolveWithin gives a good solution and a proven bound at any width. For an exact answer, "
                + "try SolveOptions.Slicing, a narrower decomposition (TreeDecomposition.Compute with more effort), "
                + "a higher memory limit, or a formula with fewer sets and tests.",
            width,
            double.ConvertToInteger<long>(bytes),
            limit)
        {
            ConcernsTables = true,
        };

    internal static MemoryLimitException SlicesTooLarge(int width, double bytes, long limit) =>
        new(
            $"The graph is too wide for this formula, even in slices: at width {width}, the smallest that cuts can make "
                + $"needs at least {Size(Math.Min(bytes, Petabyte))}, and the limit is {Size(limit)}. "
                + "Slices fix the sets and numbers of vertices, but no counts of neighbours and no links.",
            SliceAdvice,
            width,
            double.ConvertToInteger<long>(bytes),
            limit);

    internal static MemoryLimitException TooManySlices(
        int width,
        double bytes,
        long limit,
        double count,
        double days
    ) =>
        new(
            $"The graph is too wide for this formula, even in slices: at width {width} and a limit of {Size(limit)}, "
                + (
                    days > 365e3
                        ? "they would take over a thousand years."
                        : FormattableString.Invariant($"about {count:N0} of them would take {days:N0} days.")),
            SliceAdvice,
            width,
            double.ConvertToInteger<long>(bytes),
            limit);

    internal static MemoryLimitException TooManyLabels(int width, double bytes, long limit) =>
        new(
            $"The formula has too many states for each vertex, whatever the width (here {width}): "
                + $"listing them needs at least {Size(Math.Min(bytes, Petabyte))}, "
                + $"and the limit for that is {Size(Math.Min(limit, 1 << 30))}.",
            "Try fewer sets, fewer tests, or smaller numbers in counts of neighbours.",
            width,
            double.ConvertToInteger<long>(bytes),
            limit);

    internal static MemoryLimitException TreewidthUnproved(int lower, int upper, long limit) =>
        new(
            $"The treewidth is at least {lower} and at most {upper}, and the search for it needs over {Size(limit)}.",
            "Try a higher memory limit, or TreeDecomposition.Compute for a width without proof.",
            upper,
            limit == long.MaxValue ? limit : limit + 1,
            limit);

    private static string Size(double bytes)
    {
        string[] units = ["bytes", "KB", "MB", "GB", "TB", "PB"];
        int unit = Math.Min(Math.ILogB(Math.Max(bytes, 1)) / 10, units.Length - 1);
        return string.Create(CultureInfo.InvariantCulture, $"{Math.ScaleB(bytes, -10 * unit):0.#} {units[unit]}");
    }
}
