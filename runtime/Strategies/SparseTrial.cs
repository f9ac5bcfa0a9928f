using TreeDp.Engines.Dense;
using TreeDp.Model;

namespace TreeDp.Strategies;

/// <summary>The strategy that tries sparse tables briefly where dense ones are large but may be mostly dead.</summary>
internal sealed class SparseTrial : IStrategy
{
    private const double Share = 0.2;

    /// <summary>With more labels than this, most cells of a dense table are often out of reach.</summary>
    public const double FewLabels = 3.5;

    public string Name => "sparse trial";

    public double? Worth(Situation situation) =>
        situation.Engine is DenseEngine { MeanLabels: > FewLabels } dense
        && situation.Time > Situation.LongSolve / 10
        && dense.Bytes <= situation.Resources.MemoryLimit
            ? Share * situation.Time
            : null;

    public Outcome Run(Situation situation, WorkBudget budget) =>
        situation.WithSparse(engine => engine.Solve(budget, situation.Journal.Trial));
}
