using TreeDp.Model;

namespace TreeDp.Strategies.Budgets;

/// <summary>A model, with its cost and what it spends of each budget.</summary>
internal sealed record Offer(Assignment Model, ulong Cost, ulong[] Spent)
{
    public static Offer Of(Problem problem, Assignment model) =>
        new(
            model,
            problem.Objective.CostOf(model),
            Array.ConvertAll(problem.Budgets, budget => budget.Amount.CostOf(model)));

    public bool KeepsTo(Budget[] budgets) =>
        Enumerable.Range(0, budgets.Length).All(b => budgets[b].Allows(Spent[b]));
}

/// <summary>
/// A whole-number price for a unit of each budget, beside a scale for costs. A model's priced cost is its scaled cost
/// plus the price of what it spends beyond each limit, which is not positive if it keeps to them. So the least priced
/// cost of any model is a lower bound.
/// </summary>
internal sealed class Prices
{
    /// <summary>Priced weights stay below this where they can, so that dense cells have four bytes.</summary>
    private const double LargestWeight = 1 << 25;

    /// <summary>The costs, and the prices of all budgets together, each add up to at most this.</summary>
    private const double MostTotal = 1L << 61;

    private readonly Problem problem;

    /// <param name="problem">The problem.</param>
    /// <param name="rates">
    /// The price of each budget in units of cost: positive at its ceiling, negative at its floor.
    /// </param>
    public Prices(Problem problem, double[] rates)
    {
        this.problem = problem;
        double largest = problem.Objective.LargestCost;
        for (int b = 0; b < rates.Length; b++)
        {
            largest += Math.Abs(rates[b]) * problem.Budgets[b].Amount.LargestCost;
        }

        Scale = Array.TrueForAll(rates, rate => rate == 0)
            ? 1
            : (long)Math.Clamp(LargestWeight / largest, 1, LargestWeight);
        OfBudgets = [.. rates.Select(rate => (long)Math.Round(rate * Scale))];
    }

    public long Scale { get; }

    public long[] OfBudgets { get; }

    public bool AreZero => !OfBudgets.AsSpan().ContainsAnyExcept(0);

    /// <summary>The objective whose costs differ from priced costs by a constant.</summary>
    public LinearForm Objective =>
        AreZero
            ? problem.Objective
            : LinearForm.Combine(
                [problem.Objective, .. problem.Budgets.Select(budget => budget.Amount)],
                [Scale, .. OfBudgets]);

    public static bool CanPrice(Problem problem) =>
        problem.Budgets.Length > 0 && problem.Objective.TotalCost < MostTotal;

    /// <summary>A rate at which one unit too many outweighs all costs, if that fits.</summary>
    public static double HighestRate(Problem problem, Budget budget) =>
        Math.Min(
            problem.Objective.TotalCost + 1,
            Math.Floor(MostTotal / problem.Budgets.Length / (budget.Amount.TotalCost + 1)));

    /// <summary>The priced cost of a model.</summary>
    public Int128 Of(Offer offer)
    {
        Int128 sum = Scale * (Int128)offer.Cost;
        for (int b = 0; b < OfBudgets.Length; b++)
        {
            var budget = problem.Budgets[b];
            sum += OfBudgets[b] * ((Int128)offer.Spent[b] - (OfBudgets[b] > 0 ? budget.Ceiling : budget.Floor));
        }

        return sum;
    }
}
