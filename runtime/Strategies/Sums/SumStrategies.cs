using TreeDp.Engines;
using TreeDp.Engines.Dense.Sums;
using TreeDp.Engines.Sparse;
using TreeDp.Model;

namespace TreeDp.Strategies.Sums;

/// <summary>Asks sparse tables a question about all models.</summary>
internal delegate Outcome SparseQuestion(SparseEngine engine, WorkBudget budget, PassListener listener);

/// <summary>The strategy that plans tables for a dense sum, on a tree that is cheap for it.</summary>
/// <param name="search">Tells how long to search.</param>
/// <param name="sumOf">Gives the sum.</param>
internal sealed class DenseSumPlan(TreeSearch search, Func<Situation, DenseSum> sumOf) : IStrategy
{
    public string Name => search.Name;

    public bool IsPreparation => true;

    public double? Worth(Situation situation) => situation.SuitsDense ? search.Worth(situation) : null;

    public Outcome Run(Situation situation, WorkBudget budget)
    {
        var sum = sumOf(situation);
        return situation.Plan(budget, sum.CostModels, passes: 1, plan => new SumEngine(
            situation.Problem,
            sum,
            plan,
            situation.Resources));
    }
}

/// <summary>The strategy that sums with dense tables.</summary>
internal sealed class DenseAnswer : IStrategy
{
    public string Name => "dense tables";

    public double? Worth(Situation situation) => situation.Engine is SumEngine ? double.PositiveInfinity : null;

    public Outcome Run(Situation situation, WorkBudget budget) =>
        ((SumEngine)situation.Engine!).Sum(budget, situation.Journal.Listener);
}

/// <summary>The strategy that sums with sparse tables, whichever kind was planned. It suits every problem.</summary>
internal sealed class SparseAnswer(SparseQuestion ask) : IStrategy
{
    public string Name => "sparse tables";

    public bool HeedsGeneral => true;

    public double? Worth(Situation situation) => situation.Engine is null ? null : double.PositiveInfinity;

    public Outcome Run(Situation situation, WorkBudget budget) =>
        situation.WithSparse(engine => ask(engine, budget, situation.Journal.Listener));
}

/// <summary>The strategy that tries sparse tables first where they are likely to be quicker than dense ones.</summary>
/// <param name="ask">The question.</param>
/// <param name="isEarly">Whether it comes before the long search for a tree, which it may make needless.</param>
internal sealed class SparseSumTrial(SparseQuestion ask, bool isEarly) : IStrategy
{
    /// <summary>The share of the dense tables' time that a better tree, or a hope of dead labels, is worth.</summary>
    private const double Share = 0.2;

    /// <summary>Fewer nanoseconds than this do not repay the estimate.</summary>
    private const double ShortSum = 2e6;

    /// <summary>A trial may take so many times its estimate.</summary>
    private const double Patience = 4;

    /// <summary>A longer sum repays the search for a better tree in any case.</summary>
    private const double LongestEarly = 1e9;

    public string Name => "sparse trial";

    public double? Worth(Situation situation)
    {
        if (
            situation is not { Engine: SumEngine dense, Time: > ShortSum }
            || (isEarly ? TreeSearch.Long.Worth(situation) is null : dense.Bytes > situation.Resources.MemoryLimit))
        {
            return null;
        }

        double sparse = situation.Resources.Allows(Optimizations.Eager) ? double.PositiveInfinity : dense.SparseTime();
        double time = dense.Time;
        return sparse < (isEarly ? Math.Min(Share * time, LongestEarly) : time) ? Math.Min(Patience * sparse, time)
            : !isEarly && dense.MeanLabels > SparseTrial.FewLabels ? Share * time
            : null;
    }

    public Outcome Run(Situation situation, WorkBudget budget) =>
        situation.WithSparse(engine => ask(engine, budget, situation.Journal.Trial));
}
