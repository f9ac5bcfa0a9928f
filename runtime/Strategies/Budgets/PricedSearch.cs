using TreeDp.CompilerServices;
using TreeDp.Engines;
using TreeDp.Engines.Dense;
using TreeDp.Model;

namespace TreeDp.Strategies.Budgets;

/// <summary>
/// The two phases of <see cref="BudgetPricing"/>, and the best bound and model that they have so far.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="free">The same without its budgets, planned.</param>
/// <param name="budget">The work that both may do.</param>
internal sealed class PricedSearch(Problem problem, Situation free, WorkBudget budget)
{
    public const int TypicalPasses = 10;

    private const int MostPassesPerBudget = 40;
    private const int MostGuesses = 4;

    /// <summary>
    /// The first slack is this part of the gap, since the optimum is mostly far nearer than the best model.
    /// </summary>
    private const int FirstPartOfGap = 64;

    /// <summary>The outcome of tables that do not reach as far as the next slack.</summary>
    private static readonly Outcome Widen = new Unfinished(0);

    private readonly Engine engine = free.Engine!;
    private Prices prices = null!;

    /// <summary>The cheapest model at <see cref="prices"/>, and its priced cost.</summary>
    private Offer cheapest = null!;
    private Int128 bound;

    /// <summary>The best model that keeps to the budgets.</summary>
    private Offer? best;

    /// <summary>The most by which a better model's priced cost can pass the bound; negative if there is none.</summary>
    private Int128 Gap =>
        (prices.Scale * (best is null ? (Int128)(problem.Objective.TotalCost * 1.000001) : (Int128)best.Cost - 1))
        - bound;

    /// <returns>The outcome, or null if a gap is left.</returns>
    public Outcome? FindPrices()
    {
        var offers = new List<Offer>();
        var rates = new double[problem.Budgets.Length];
        var history = new List<(double Rate, ulong Spent)>();
        bool isGuess = false;
        while (offers.Count < MostPassesPerBudget * rates.Length)
        {
            var tried = new Prices(problem, rates);
            var outcome = Solve(tried.Objective);
            if (outcome is not Solved { Model: var model })
            {
                return outcome;
            }

            var offer = Offer.Of(problem, model);
            Consider(offer);
            if (offers.Count == 0 || (double)tried.Of(offer) / tried.Scale > (double)bound / prices.Scale)
            {
                prices = tried;
                cheapest = offer;
                bound = tried.Of(offer);
            }

            if (Gap < 0)
            {
                return Outcome.Of(best?.Model);
            }

            bool isKnown = offers.Exists(known =>
                known.Cost == offer.Cost && known.Spent.AsSpan().SequenceEqual(offer.Spent));
            if (isKnown && !isGuess)
            {
                break;
            }

            offers.Add(offer);
            history.Add((rates[0], offer.Spent[0]));
            (rates, double cap) = CuttingPlanes.BestRates(problem, offers);
            if (cap <= ((double)bound / prices.Scale) + 1e-6)
            {
                break;
            }

            isGuess = rates.Length == 1 && !isKnown && offers.Count is > 1 and <= MostGuesses + 1;
            rates[0] = isGuess ? RateGuess.Next(problem.Budgets[0], history, rates[0]) : rates[0];
        }

        return null;
    }

    /// <summary>
    /// Looks at all models within a slack of the bound, and widens the slack until it covers the gap.
    /// </summary>
    public Outcome CloseGap()
    {
        var objective = prices.Objective;
        var priced = engine.With(objective);
        ulong least = objective.CostOf(cheapest.Model);
        var typical = (Int128)(1 + (problem.Objective.TotalCost / (problem.Objective.ItemCount + 1)));
        var slack = Int128.Min(
            Gap,
            best is null ? prices.Scale * typical : Int128.Max(Gap / FirstPartOfGap, prices.Scale / 2));
        while (true)
        {
            // Dense tables serve every slack; sparse ones are far smaller if they know it.
            var reach = priced is DenseEngine ? Gap : slack;
            ulong ceiling = ulong.CreateSaturating(least + reach);
            var outcome = priced.Explore(ceiling, budget, free.Journal.Trial, (tables, heap) =>
            {
                while (slack <= reach && !IsClosedBy(slack, objective, tables, heap))
                {
                    slack = Wider(slack);
                }

                return slack <= reach ? Outcome.Of(best?.Model) : Widen;
            });
            if (outcome != Widen)
            {
                return outcome;
            }
        }
    }

    private Int128 Wider(Int128 slack) => Int128.Min(Gap, slack + Int128.Max(1, prices.AreZero ? slack / 3 : 3 * slack));

    private bool IsClosedBy(Int128 slack, LinearForm objective, IFullTables tables, Heap tableHeap)
    {
        var started = free.Journal.Now;
        var work = budget.Part(double.PositiveInfinity);
        using var heap = new Heap(tableHeap.Available, tableHeap.CancellationToken);
        var graph = new DerivationGraph(problem.Rules, engine.Plan, tables, ulong.CreateSaturating(slack), work, heap);
        var lists = new ParetoLists(problem, graph, objective, ulong.CreateSaturating(slack), work, heap);
        if (lists.ReadBest() is { } model)
        {
            Consider(Offer.Of(problem, model));
        }

        free.Journal.RecordPart("gap", $"{graph.NodeCount} states", work.Spent, started);
        return slack >= Gap;
    }

    private void Consider(Offer offer)
    {
        if (offer.KeepsTo(problem.Budgets) && !(best?.Cost <= offer.Cost))
        {
            best = offer;
        }
    }

    /// <summary>
    /// A short solve reuses the plan. A long one may repay the shortcuts, which depend on the objective.
    /// </summary>
    private Outcome Solve(LinearForm objective)
    {
        if (free.IsLong)
        {
            return free.SolvePart(
                free.Problem with
                {
                    Objective = objective,
                    Trees = TreeSource.Of(engine.Plan.Tree),
                },
                budget);
        }

        var started = free.Journal.Now;
        var work = budget.Part(double.PositiveInfinity);
        var outcome = engine.With(objective).Solve(work, free.Journal.Trial);
        free.Journal.RecordPart("priced tables", outcome.Summary, work.Spent, started);
        return outcome;
    }
}
