using System.Runtime.CompilerServices;
using TreeDp.Strategies.Budgets;

namespace TreeDp.Strategies.Covering;

/// <summary>
/// The Lagrangian relaxation of a set cover. Each row has a price, which it pays to each chosen column that has it, and
/// each budget a rate, which such a column pays. With any of them, the columns that gain give a lower bound. Only
/// the price of an exact row may be negative.
/// </summary>
/// <remarks>
/// Good ones are found by the proximal method of multipliers. Each column is chosen to a share, which moves from where
/// it was by what the column gains; and one price after another is set so that the shares just fill its row.
/// </remarks>
internal sealed class RowPrices
{
    private const int MovesPerCheck = 10;
    private const int ChecksAtOnce = 10;
    private const int ChecksToRefine = 3;
    private const int NewtonSteps = 3;
    private const double Stiffness = 0.3;
    private const double LeastProgress = 0.01;

    /// <summary>A rate moves all prices, and they swing unless both settle before the shares move.</summary>
    private const int RoundsWithRates = 2;
    private readonly SetCover cover;
    private readonly long[] costs;
    private readonly Knapsacks knapsacks;

    /// <summary>The gain that moves a share by 1. The search keeps prices and rates in this unit.</summary>
    private readonly double unit;
    private readonly double[] rowPrices;
    private readonly double[] rates;
    private readonly double[][] amounts;
    private readonly double[] shares;

    /// <summary>The share of each column plus its gain, before that is cut to lie from 0 to 1.</summary>
    private readonly double[] pulls;

    /// <summary>How often all prices are set between two moves of the shares.</summary>
    private int rounds;

    /// <param name="cover">The problem. No row is empty.</param>
    /// <param name="costs">The cost of each column, by its name.</param>
    /// <param name="knapsacks">The budgets.</param>
    public RowPrices(SetCover cover, long[] costs, Knapsacks knapsacks)
    {
        this.cover = cover;
        this.costs = costs;
        this.knapsacks = knapsacks;
        TypicalCost = cover
            .Columns.Select(name => (double)costs[name])
            .Where(cost => cost > 0)
            .DefaultIfEmpty(1)
            .Average();
        unit = Stiffness * TypicalCost;
        rowPrices = new double[cover.Rows.Length];
        rates = new double[knapsacks.Limits.Length];
        rounds = rates.Length == 0 ? 1 : RoundsWithRates;
        amounts = Array.ConvertAll(knapsacks.Amounts, byName =>
            Array.ConvertAll(cover.Columns, name => (double)byName[name]));
        shares = new double[cover.Columns.Length];
        pulls = Array.ConvertAll(cover.Columns, name => -costs[name] / unit);
        Prices = new double[rowPrices.Length];
        Reduced = new double[costs.Length];
        Overspent = new (double, double)[costs.Length];
    }

    /// <summary>The mean cost of the columns that have one.</summary>
    public double TypicalCost { get; }

    /// <summary>No cover costs less, with room for the rounding in any sum of prices.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>The price of each row, for the bound.</summary>
    public double[] Prices { get; private set; }

    /// <summary>What each column, by its name, then costs with what it pays and less what it is paid.</summary>
    public double[] Reduced { get; private set; }

    /// <summary>What leaving and taking each column, by its name, spends beyond its share, at the rates.</summary>
    public (double Left, double Taken)[] Overspent { get; }

    /// <summary>What <see cref="Refine"/> would take.</summary>
    public double WorkToRefine => 2 * ChecksToRefine * WorkPerCheck;

    private double WorkPerCheck => 4.0 * MovesPerCheck * rounds * cover.Size;

    /// <summary>Raises the bound quickly, until it passes a ceiling or hardly moves.</summary>
    public void Improve(long ceiling, WorkBudget budget, CancellationToken cancellationToken)
    {
        for (int checks = 0, stalls = 0; checks < ChecksAtOnce && stalls < 2 && Bound <= ceiling; checks++)
        {
            double before = Bound;
            Advance(budget, cancellationToken);
            stalls = Bound - before < LeastProgress * TypicalCost ? stalls + 1 : 0;
        }
    }

    /// <summary>Goes on with twice the rounds between moves. With few, prices may swing short of their best.</summary>
    /// <returns>Whether the shares cost what the bound says, so that no prices are much better.</returns>
    public bool Refine(WorkBudget budget, CancellationToken cancellationToken)
    {
        rounds *= 2;
        for (int checks = 0; checks < ChecksToRefine; checks++)
        {
            Advance(budget, cancellationToken);
        }

        double ofShares = cover.Columns.Select((name, column) => costs[name] * shares[column]).Sum();
        return Math.Abs(ofShares - Bound) < LeastProgress * TypicalCost;
    }

    private void Advance(WorkBudget budget, CancellationToken cancellationToken)
    {
        budget.SpendOrUnwind(WorkPerCheck);
        for (int move = 0; move < MovesPerCheck; move++)
        {
            for (int round = 0; round < rounds; round++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                SetRates();
                SetPrices();
            }

            MoveShares();
        }

        Evaluate();
    }

    [MethodImpl(Jit.Inline)]
    private static double ShareOf(double pull) => double.MinNative(double.MaxNative(pull, 0), 1);

    [MethodImpl(Jit.HotIfLarge)]
    private void SetPrices()
    {
        int[][] rows = cover.Rows;
        for (int row = 0; row < rows.Length; row++)
        {
            double missing = 1;
            int moving = 0;
            foreach (int column in rows[row])
            {
                double share = ShareOf(pulls[column]);
                missing -= share;
                moving += share == pulls[column] ? 1 : 0;
            }

            double change = missing / Math.Max(moving, 1);
            change = row < cover.ExactRows ? change : double.MaxNative(change, -rowPrices[row]);
            rowPrices[row] += change;
            foreach (int column in change == 0 ? [] : rows[row])
            {
                pulls[column] += change;
            }
        }
    }

    /// <summary>Finds each rate by Newton's method, kept between one that is too low and one too high.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    private void SetRates()
    {
        for (int k = 0; k < rates.Length; k++)
        {
            double low = -rates[k];
            double high = double.PositiveInfinity;
            double change = 0;
            for (int step = 0; step < NewtonSteps; step++)
            {
                var (excess, slope) = Overspending(k, change);
                (low, high) = excess > 0 ? (change, high) : (low, change);
                double next = double.MaxNative(change + (excess / slope), -rates[k]);
                change = next >= low && next <= high ? next : (low + high) / 2;
            }

            rates[k] += change;
            for (int column = 0; column < pulls.Length; column++)
            {
                pulls[column] -= change * amounts[k][column];
            }
        }
    }

    /// <summary>By how much the shares would pass a limit if its rate changed, and how fast that falls.</summary>
    [MethodImpl(Jit.Inline)]
    private (double Excess, double Slope) Overspending(int k, double change)
    {
        double excess = -knapsacks.Limits[k];
        double slope = 0;
        double largest = 1;
        for (int column = 0; column < pulls.Length; column++)
        {
            double amount = amounts[k][column];
            double pull = pulls[column] - (change * amount);
            excess += amount * ShareOf(pull);
            slope += ShareOf(pull) == pull ? amount * amount : 0;
            largest = double.MaxNative(largest, amount);
        }

        return (excess, slope == 0 ? largest * largest : slope);
    }

    [MethodImpl(Jit.HotIfLarge)]
    private void MoveShares()
    {
        for (int column = 0; column < shares.Length; column++)
        {
            double share = ShareOf(pulls[column]);
            pulls[column] += share - shares[column];
            shares[column] = share;
        }
    }

    /// <summary>Works the bound out afresh, so that no rounding in the search can make it wrong.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    private void Evaluate()
    {
        var prices = new double[rowPrices.Length];
        var reduced = new double[costs.Length];
        double value = 0;
        double magnitude = 1;
        for (int row = 0; row < prices.Length; row++)
        {
            value += prices[row] = unit * (row < cover.ExactRows ? rowPrices[row] : Math.Max(rowPrices[row], 0));
        }

        for (int k = 0; k < rates.Length; k++)
        {
            double rate = unit * Math.Max(rates[k], 0);
            value -= rate * knapsacks.Limits[k];
            magnitude += rate * knapsacks.Limits[k];
            foreach (int name in cover.Columns)
            {
                reduced[name] += rate * knapsacks.Amounts[k][name];
            }
        }

        for (int column = 0; column < shares.Length; column++)
        {
            int name = cover.Columns[column];
            double paid = 0;
            foreach (int row in cover.RowsOfColumns[column])
            {
                paid += prices[row];
                magnitude += Math.Abs(prices[row]);
            }

            Overspent[name] = (-shares[column] * reduced[name], (1 - shares[column]) * reduced[name]);
            magnitude += reduced[name] + costs[name];
            reduced[name] += costs[name] - paid;
            value += Math.Min(reduced[name], 0);
        }

        if (value - (1e-9 * magnitude) > Bound)
        {
            Bound = value - (1e-9 * magnitude);
            Prices = prices;
            Reduced = reduced;
        }
    }
}
