using TreeDp.Decomposition;

namespace TreeDp.Strategies.Covering;

/// <summary>
/// Solves a set cover by sweeps with ever wider beams. Each may find a cheaper cover, which leaves the next less slack
/// over the bound of the prices. A sweep that never fills its beam is a proof.
/// </summary>
/// <param name="situation">The solve that this is part of.</param>
/// <param name="whole">The problem. No row is empty.</param>
/// <param name="vertices">The vertex of each column, by its name.</param>
/// <param name="costs">The cost of each column, by its name.</param>
/// <param name="knapsacks">The budgets.</param>
internal sealed class CoverSearch(Situation situation, SetCover whole, int[] vertices, long[] costs, Knapsacks knapsacks)
{
    private const int FirstBeam = 6;
    private const int Growth = 6;
    private const double FirstSlack = 0.25;
    private const double NearShare = 0.25;

    private readonly CancellationToken cancellationToken = situation.Resources.CancellationToken;
    private readonly RowPrices prices = new(whole, costs, knapsacks);

    /// <summary>The most that a cover may cost to be wanted.</summary>
    private long ceiling =
        whole.Columns.Aggregate(0L, (sum, name) => Math.Min(sum + costs[name], CoverReading.MostTotal));
    private int beam = situation.Resources.Allows(Optimizations.Eager) ? 1 : FirstBeam;

    /// <summary>
    /// The work that better prices may take: as much as the beams have. With budgets, prices swing far more and beams
    /// are poor without good ones, so there it is as much as the next beam would take.
    /// </summary>
    private double credit;
    private bool arePricesSettled;

    /// <summary>All covers that cost at most this have been looked at.</summary>
    private double floor;

    /// <summary>The names of the columns of the cheapest cover so far, or null.</summary>
    public List<int>? Best { get; private set; }

    /// <summary>No cover costs less.</summary>
    public long Bound => Math.Clamp(long.CreateSaturating(Math.Ceiling(prices.Bound)), 0, ceiling + 1);

    /// <summary>Is called whenever a sweep has ended with no proof.</summary>
    public Action? Advanced { get; set; }

    /// <summary>If it is set, only covers that cost at most this are wanted, and any of them ends the search.</summary>
    public long? Enough
    {
        get;
        init
        {
            field = value;
            ceiling = value ?? ceiling;
        }
    }

    private double Slack => ceiling - prices.Bound;

    /// <summary>Goes on until there is proof that no cover is better; false if work or memory runs out first.</summary>
    public bool TryFinish(EliminationTree tree, WorkBudget budget)
    {
        try
        {
            while (true)
            {
                var before = Best;
                prices.Improve(ceiling, budget, cancellationToken);
                while (!arePricesSettled && Slack > prices.TypicalCost && credit > prices.WorkToRefine)
                {
                    credit -= prices.WorkToRefine;
                    arePricesSettled = prices.Refine(budget, cancellationToken);
                    TryNearBound(tree, budget);
                    Advanced?.Invoke();
                }

                var work = budget.Part(double.PositiveInfinity);
                if (Sweep(tree, Slack, work) || (Enough is not null && Best is not null))
                {
                    return true;
                }

                Advanced?.Invoke();

                // Once the optimum seems to be known, a narrow beam only repeats most of the proof.
                beam = int.CreateSaturating((long)beam * (Best is null || Best != before ? Growth : Growth * Growth));
                credit += work.Spent * (knapsacks.Limits is [] ? 1 : Growth);
            }
        }
        catch (OutgrownException)
        {
            return false;
        }
    }

    /// <summary>
    /// Looks for a cover just above the bound, for as long as a beam holds all choices. Few columns are left there,
    /// and with good prices the optimum is often among them.
    /// </summary>
    private void TryNearBound(EliminationTree tree, WorkBudget budget)
    {
        double reach = Math.Max(FirstSlack * prices.TypicalCost, 2 * (floor - prices.Bound));
        for (; ; reach *= 2)
        {
            // Costs are whole numbers.
            double most = Math.Ceiling(prices.Bound + reach);
            if (most - prices.Bound >= NearShare * Slack || !Sweep(tree, most - prices.Bound, budget))
            {
                return;
            }

            floor = most;
        }
    }

    /// <returns>Whether it has looked at all covers within the slack over the bound.</returns>
    private bool Sweep(EliminationTree tree, double slack, WorkBudget budget)
    {
        bool[] isTooDear = Array.ConvertAll(whole.Columns, name => prices.Reduced[name] > slack);
        var cover = whole.Without(new bool[whole.Rows.Length], isTooDear);
        if (slack < 0 || cover.HasEmptyRow)
        {
            return true;
        }

        if (cover.Columns.Length == 0)
        {
            Consider([]);
            return true;
        }

        var started = situation.Journal.Now;
        var work = budget.Part(double.PositiveInfinity);
        using var heap = situation.Resources.NewHeap();
        var shape = new ColumnTree(cover, vertices, tree, cancellationToken);
        var sweep = new CoverSweep(cover, shape, costs, knapsacks, prices, work, heap);
        Consider(sweep.Run(slack, beam));
        situation.Journal.RecordPart($"beam of {beam}", sweep.IsExact ? "complete" : "cut", work.Spent, started);
        return sweep.IsExact;
    }

    private void Consider(List<int>? found)
    {
        if (found?.Sum(name => costs[name]) is { } cost && cost <= ceiling)
        {
            Best = found;
            ceiling = cost - 1;
        }
    }
}
