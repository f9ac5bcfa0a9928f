using System.Numerics;
using TreeDp.Core;

namespace TreeDp.Tool.Tests.Cluster;

[MsoProblem("max S: forall x, y: E(x, y) -> !(S(x) & S(y))")]
internal static partial class IndependentSet;

/// <summary>A small count in a few slices.</summary>
internal static class Job
{
    private const int Side = 10;

    /// <summary>The independent sets of the 10 by 10 grid.</summary>
    public static readonly BigInteger Answer = 2030049051145980050;

    private static readonly Graph<int> Grid = Graph.FromEdges(
        from v in Enumerable.Range(0, Side * Side)
        from u in new[] { v % Side == 0 ? -1 : v - 1, v - Side }
        where u >= 0
        select (u, v));

    /// <param name="cluster">The workers.</param>
    /// <param name="midway">Is called once the first slice is in. No other is received until it returns.</param>
    /// <param name="cancellationToken">Stops the count.</param>
    public static BigInteger Count(
        SliceCluster cluster,
        Action? midway = null,
        CancellationToken cancellationToken = default) =>
        IndependentSet.Count(
            Grid,
            new()
            {
                Cluster = cluster,
                Optimizations = Optimizations.All | Optimizations.EagerSlices,
                Progress = new Midway(midway),
            },
            cancellationToken);

    private sealed class Midway(Action? action) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value)
        {
            if (value.Fraction > 0)
            {
                Assert.True(action is null || value.Fraction < 0.7, "Slices are left to do.");
                Interlocked.Exchange(ref action, null)?.Invoke();
            }
        }
    }
}
