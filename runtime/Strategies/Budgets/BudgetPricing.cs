using TreeDp.Engines;
using TreeDp.Model;

namespace TreeDp.Strategies.Budgets;

/// <summary>
/// The strategy for problems with budgets, which would multiply every table by their range. It moves them into the
/// objective at a price, and searches for the prices that give the best lower bound. Then it closes the gap exactly,
/// among the few models whose priced cost is near the least. This is the method for constrained shortest paths.
/// </summary>
internal sealed class BudgetPricing : IStrategy
{
    public string Name => "budget prices";

    public double? Worth(Situation situation) =>
        situation.Resources.Allows(Optimizations.BudgetPricing)
        && Prices.CanPrice(situation.Problem)
        && SpentVector.Fits(situation.Problem.Budgets)
            ? double.PositiveInfinity
            : null;

    public Outcome Run(Situation situation, WorkBudget budget)
    {
        var problem = situation.Problem;
        var free = situation with { Problem = problem with { Budgets = [] }, Engine = null };
        var planned = free.Plan(budget, passes: PricedSearch.TypicalPasses);
        if (planned is not Planned { Engine: var engine })
        {
            return planned;
        }

        using var plan = engine.Plan;
        situation.Journal.Announce(PricedSearch.TypicalPasses * engine.Forecast.Nanoseconds, engine.Bytes);
        var search = new PricedSearch(problem, free with { Engine = engine }, budget);
        return search.FindPrices() ?? search.CloseGap();
    }
}
