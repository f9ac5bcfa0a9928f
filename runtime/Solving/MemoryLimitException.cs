using System.Globalization;

namespace TreeDp;

/// <summary>The graph is too wide for the formula: its tables do not fit <see cref="SolveOptions.MemoryLimit"/>.</summary>
public sealed class MemoryLimitException : Exception
{
    internal MemoryLimitException(string message, int width, long bytesNeeded, long limit)
        : base(message) => (Width, BytesNeeded, Limit) = (width, bytesNeeded, limit);

    /// <summary>The width of the best decomposition at hand.</summary>
    public int Width { get; }

    /// <summary>An estimate of the memory that the tables need; <see cref="long.MaxValue"/> if it is more.</summary>
    public long BytesNeeded { get; }

    /// <summary>The limit that was in force, in bytes.</summary>
    public long Limit { get; }

    internal static MemoryLimitException TooWide(int width, double bytes, long limit) => new(
        $"The graph is too wide for this formula: at width {width} the tables need about {Size(bytes)}, and the limit is {Size(limit)}. "
        + "Try a narrower decomposition (TreeDecomposition.Compute with more effort), a higher memory limit, or a formula with fewer sets and tests.",
        width, double.ConvertToInteger<long>(bytes), limit);

    internal static MemoryLimitException TooManyLabels(int width, double bytes, long limit) => new(
        $"The formula has too many states for each vertex, whatever the width (here {width}): listing them needs at least {Size(bytes)}, "
        + $"and the limit for that is {Size(Math.Min(limit, 1 << 30))}. Try fewer sets, fewer tests, or smaller numbers in counts of neighbours.",
        width, double.ConvertToInteger<long>(bytes), limit);

    private static string Size(double bytes)
    {
        string[] units = ["bytes", "KB", "MB", "GB", "TB", "PB"];
        int unit = (int)Math.Log(Math.Max(bytes, 1), 1024);
        return unit < units.Length
            ? string.Create(CultureInfo.InvariantCulture, $"{bytes / Math.Pow(1024, unit):0.#} {units[unit]}")
            : string.Create(CultureInfo.InvariantCulture, $"10^{Math.Log10(Math.Min(bytes, 1e100)):0} bytes");
    }
}
