using TreeDp.Engines.Sparse;
using TreeDp.Model;

namespace TreeDp.Strategies.Slicing;

/// <summary>Whole tables that look too large may still fit, if few states live. They get a short try.</summary>
/// <param name="tables">Fills them.</param>
/// <param name="isFallback">Whether it is the one that fills sparse tables when dense ones have failed.</param>
internal sealed class WholeTrial(IStrategy tables, bool isFallback) : IStrategy
{
    private const double Share = 0.3;
    private const double MostWork = 2e9;

    public string Name => tables.Name;

    public bool HeedsGeneral => tables.HeedsGeneral;

    public double? Worth(Situation situation)
    {
        var (_, resources, _, engine) = situation;
        return resources.Allows(Optimizations.EagerSlices) || tables.Worth(situation) is not { } worth ? null
            : engine!.Bytes <= resources.MemoryLimit && (engine is SparseEngine || !isFallback) ? worth
            : Math.Min(worth, Math.Min(Share * situation.Time, MostWork));
    }

    public Outcome Run(Situation situation, WorkBudget budget) => tables.Run(situation, budget);
}
