using TreeDp.Api;
using TreeDp.Engines.Sparse;
using TreeDp.Model;

namespace TreeDp.Strategies.Bounds;

/// <summary>
/// Fills sparse tables with only the states that can be part of a model under a ceiling, and raises the ceiling
/// from the lower bound until there is one. That model is optimal. Where the bound is close, hardly any state lives.
/// </summary>
internal static class Deepening
{
    private const double ShareOfPricing = 0.3;
    private const double Growth = 0.3;

    /// <summary>Doubles must hold every cost exactly.</summary>
    private const double MostTotalCost = 1L << 48;

    /// <summary>
    /// Partitions and tallies are beyond the bound; but if any model will do, a small one is often easy to find.
    /// </summary>
    public static bool Suits(Job job) =>
        Relaxation.Suits(job.Rules, job.MemoryLimit)
        && job.Objective.TotalCost < MostTotalCost
        && (
            job.Objective.TotalCost == 0
            || job.Rules is { Tracks: 0, HasTally: false }
            || job.Levers.HasFlag(Levers.EagerBounds));

    /// <summary>An optimal model; null if none is found in so much time, which is counted in steps.</summary>
    public static Assignment? Search(Job job, double nanoseconds)
    {
        var objective = job.Objective;
        try
        {
            job.IsTrying = true;
            job.Objective = objective.TotalCost > 0 ? objective : Objective.FewestMembers(job.Rules);
            return Deepen(job, nanoseconds, prices: objective.TotalCost > 0);
        }
        catch (OutgrownException)
        {
            return null;
        }
        finally
        {
            job.Objective = objective;
            job.IsTrying = false;
            job.StartOver();
        }
    }

    private static Assignment? Deepen(Job job, double nanoseconds, bool prices)
    {
        var relaxation = new Relaxation(job.Rules, job.Objective);
        double scale = job.Objective.TotalCost / (job.Objective.ItemCount + 1);
        if (prices && !Pricing.TryImprove(relaxation, scale, ShareOfPricing * nanoseconds, job.CancellationToken))
        {
            return null;
        }

        var allowance = new Allowance((1 - ShareOfPricing) * nanoseconds);
        var bound = new Bound(relaxation, new SparseEngine(job).Plan, job.CancellationToken);
        double ceiling = Math.Max(0, Math.Ceiling(bound.Least - bound.Tolerance));
        for (;
            ceiling <= job.Objective.TotalCost;
            ceiling += Math.Max(1, Math.Floor(Growth * Math.Max(ceiling - bound.Least, scale))))
        {
            // The plan is made again with each heap, and is the same every time.
            job.StartOver();
            if (
                new SparseEngine(job).Fill(Keeps.Witness, new(null, null, bound, ceiling), allowance).ReadBest() is
                { } found)
            {
                return found;
            }
        }

        return null;
    }
}
