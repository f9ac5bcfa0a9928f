using System.Globalization;

namespace TreeDp.Tests.Support;

/// <summary>
/// The seeds of the random tests. <c>TREEDP_SOAK=100..150 dotnet test tests/Solver.Tests --filter Random</c> runs
/// those seeds in place of the usual few, and each case with more settings; <c>TREEDP_SOAK=7</c> runs one.
/// </summary>
internal static class Soak
{
    private static readonly string? Range = Environment.GetEnvironmentVariable("TREEDP_SOAK");

    public static bool IsOn => !string.IsNullOrEmpty(Range);

    public static TheoryData<int> Seeds(int usual)
    {
        int[] ends = IsOn
            ? [.. Range!.Split("..").Select(end => int.Parse(end, CultureInfo.InvariantCulture))]
            : [1, usual];
        return [.. Enumerable.Range(ends[0], ends[^1] - ends[0] + 1)];
    }
}
