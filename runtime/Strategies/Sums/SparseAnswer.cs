using TreeDp.Engines;
using TreeDp.Engines.Sparse;
using TreeDp.Model;

namespace TreeDp.Strategies.Sums;

/// <summary>The strategy that asks sparse tables, whichever kind was planned. It suits every problem.</summary>
internal sealed class SparseAnswer(Func<SparseEngine, WorkBudget, PassListener, Outcome> ask) : IStrategy
{
    public string Name => "sparse tables";

    public bool HeedsGeneral => true;

    public double? Worth(Situation situation) => situation.Engine is null ? null : double.PositiveInfinity;

    public Outcome Run(Situation situation, WorkBudget budget) =>
        situation.WithSparse(engine => ask(engine, budget, situation.Journal.Listener));
}
