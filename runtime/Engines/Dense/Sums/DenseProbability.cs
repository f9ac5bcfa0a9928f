using TreeDp.Algebra;
using TreeDp.Model;

namespace TreeDp.Engines.Dense.Sums;

/// <summary>The chance of a model, from one pass over doubles.</summary>
internal sealed class DenseProbability(Problem problem) : DenseSum(problem.Rules)
{
    public override Outcome Run(SumEngine engine, Heap heap, Action<double>? advanced)
    {
        using var tables = engine.NewPassUp<double, RealCells, Probability>(
            new(problem.Chances),
            weighsEdges: Rules.EdgeSets != 0,
            engine.NewSchedule(advanced, passes: 1),
            heap);

        // A state that is part of no model could overflow, and spoil even a product with zero.
        double chance = tables.Up([new(rescales: false)])[0];
        return double.IsFinite(chance) ? new Summed<double>(chance) : Outcome.GaveUp;
    }
}
