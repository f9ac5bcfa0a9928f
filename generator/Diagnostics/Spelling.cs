namespace TreeDp.Generators.Diagnostics;

/// <summary>Finds the name that the user probably meant.</summary>
internal static class Spelling
{
    private const int LongestName = 64;

    /// <summary>The first of the nearest candidates, or null if none is near.</summary>
    public static string? Nearest(string name, IEnumerable<string> candidates) =>
        candidates
            .Where(candidate =>
                name.Length <= LongestName && Math.Abs(candidate.Length - name.Length) <= Tolerance(name))
            .Select(candidate =>
                (Name: candidate, Distance: Distance(name.ToUpperInvariant(), candidate.ToUpperInvariant())))
            .Where(candidate => candidate.Distance <= Tolerance(name))
            .OrderBy(candidate => candidate.Distance)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();

    private static int Tolerance(string name) => (name.Length + 2) / 3;

    /// <summary>
    /// The fewest insertions, deletions, changes and swaps of two neighbours that turn one text into the other.
    /// </summary>
    private static int Distance(string from, string to)
    {
        var cost = new int[from.Length + 1, to.Length + 1];
        for (var i = 0; i <= from.Length; i++)
        {
            for (var j = 0; j <= to.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                            cost[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[from.Length, to.Length];
    }
}
