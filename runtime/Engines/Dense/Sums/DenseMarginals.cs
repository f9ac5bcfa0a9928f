using TreeDp.Algebra;
using TreeDp.Model;

namespace TreeDp.Engines.Dense.Sums;

/// <summary>
/// The chances of all choices, from a pass up and a pass down over doubles. Each table has a scale of its own. That
/// fails only if the states that matter weigh far less than others of their table, which the pass down notices.
/// </summary>
internal sealed class DenseMarginals(Problem problem) : DenseSum(problem.Rules)
{
    /// <summary>The chance of all choices of one step must stay a normal double.</summary>
    private const int MostBitsOfStep = 900;

    /// <summary>While a table and its rest give all models this much, what has underflowed cannot show.</summary>
    private static readonly double LeastSum = Math.ScaleB(1, (2 * RealCells.UsualBits) - 200);

    public override bool PassesDown => true;

    public override Outcome Run(SumEngine engine, Heap heap, Action<double>? advanced)
    {
        bool weighsEdges = Rules.EdgeSets != 0;
        if (problem.Chances.MostBits * (weighsEdges ? engine.Plan.Tree.Width + 2 : 1) > MostBitsOfStep)
        {
            return Outcome.GaveUp;
        }

        var schedule = engine.NewSchedule(advanced, passes: 2);
        using var tables = engine.NewTables<double, RealCells, Probability>(
            new(problem.Chances),
            weighsEdges,
            schedule,
            heap);
        tables.Up([new(rescales: true)]);
        var memberships = new Memberships<Magnitude>(Likelihood.Plus);
        var down = new DensePassDown<double, RealCells, Magnitude>(
            tables,
            schedule,
            sum => sum >= LeastSum && double.IsFinite(sum),
            sum => sum);
        return down.Run(memberships) ? memberships : Outcome.GaveUp;
    }
}
