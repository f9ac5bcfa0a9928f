using System.Runtime.CompilerServices;

namespace TreeDp.Strategies.Covering;

/// <summary>
/// The Lagrangian bound of a set cover, by subgradient steps. Each row has a price, which it pays to each chosen column
/// that has it. The prices also guide a greedy cover, and tell which columns no cheaper cover can have or lack.
/// </summary>
internal sealed class RowPrices
{
    private const int MostSteps = 600;
    private const int StepsPerCover = 12;
    private const int Patience = 15;
    private const double ShortestStep = 0.002;
    private const double Momentum = 0.6;
    private readonly SetCover cover;
    private readonly long[] costs;
    private readonly double[] prices;
    private readonly double[] reduced;
    private readonly double[] direction;

    /// <param name="cover">The problem. No row is empty.</param>
    /// <param name="costs">The cost of each column, which is not negative.</param>
    /// <param name="ceiling">Only covers that cost less are wanted.</param>
    /// <param name="budget">Counts the work.</param>
    /// <param name="cancellationToken">Stops it.</param>
    [MethodImpl(Jit.HotIfLarge)]
    public RowPrices(SetCover cover, long[] costs, long ceiling, WorkBudget budget, CancellationToken cancellationToken)
    {
        this.cover = cover;
        this.costs = costs;
        Ceiling = ceiling;
        prices = Array.ConvertAll(cover.Rows, row =>
            row.Min(column => (double)costs[column] / cover.RowsOfColumns[column].Length));
        reduced = new double[costs.Length];
        direction = new double[prices.Length];
        Reduced = new double[costs.Length];
        double length = 1;
        long size = cover.Size;
        for (int step = 0, failures = 0; step < MostSteps && length > ShortestStep && !RulesOut(0); step++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            budget.Spend(3 * size);
            double value = Evaluate();
            if (value > Bound)
            {
                Bound = value;
                reduced.CopyTo(Reduced, 0);
                failures = 0;
            }
            else if (++failures % Patience == 0)
            {
                length /= 2;
            }

            if (step % StepsPerCover == 0)
            {
                TryGreedyCover();
            }

            Step(length * (Ceiling - value));
        }
    }

    /// <summary>No cover costs less, up to rounding.</summary>
    public double Bound { get; } = double.NegativeInfinity;

    /// <summary>The cost of each column less the prices of its rows, at the prices of the bound.</summary>
    public double[] Reduced { get; }

    /// <summary>The cost of <see cref="Best"/>, or else the ceiling that was given.</summary>
    public long Ceiling { get; private set; }

    /// <summary>The columns of the cheapest cover found under the given ceiling.</summary>
    public List<int>? Best { get; private set; }

    /// <summary>Whether no cover under the ceiling is left, if a choice adds so much to the bound.</summary>
    public bool RulesOut(double more) => Bound + more > Ceiling - 1 + 1e-6 + (1e-9 * Ceiling);

    [MethodImpl(Jit.HotIfLarge)]
    private double Evaluate()
    {
        double value = 0;
        for (int row = 0; row < prices.Length; row++)
        {
            value += prices[row];
            direction[row] = (Momentum * direction[row]) + 1;
        }

        var rowsOfColumns = cover.RowsOfColumns;
        for (int column = 0; column < costs.Length; column++)
        {
            double left = costs[column];
            foreach (int row in rowsOfColumns[column])
            {
                left -= prices[row];
            }

            reduced[column] = left;
            if (left < 0)
            {
                value += left;
                foreach (int row in rowsOfColumns[column])
                {
                    direction[row]--;
                }
            }
        }

        return value;
    }

    [MethodImpl(Jit.HotIfLarge)]
    private void Step(double wanted)
    {
        double norm = 1;
        for (int row = 0; row < prices.Length; row++)
        {
            direction[row] = prices[row] == 0 ? Math.Max(direction[row], 0) : direction[row];
            norm += direction[row] * direction[row];
        }

        for (int row = 0; row < prices.Length; row++)
        {
            prices[row] = Math.Max(0, prices[row] + (wanted * direction[row] / norm));
        }
    }

    /// <summary>Chooses columns by the prices of the rows that are still open, and drops needless ones.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    private void TryGreedyCover()
    {
        var rowsOfColumns = cover.RowsOfColumns;
        var covers = new int[prices.Length];
        var scores = (double[])reduced.Clone();
        int[] open = Array.ConvertAll(rowsOfColumns, rows => rows.Length);
        var queue = new PriorityQueue<int, double>(
            Enumerable.Range(0, costs.Length).Select(column => (column, Score(column))));
        var chosen = new List<int>();
        while (queue.TryDequeue(out int column, out double score))
        {
            if (open[column] > 0 && Score(column) > score)
            {
                queue.Enqueue(column, Score(column));
            }
            else if (open[column] > 0)
            {
                Choose(column);
            }
        }

        chosen.Reverse();
        chosen.RemoveAll(TryDrop);
        long cost = chosen.Sum(column => costs[column]);
        if (cost < Ceiling)
        {
            Ceiling = cost;
            Best = chosen;
        }

        double Score(int column) =>
            scores[column] > 0 ? scores[column] / Math.Max(open[column], 1) : scores[column] * open[column];

        void Choose(int column)
        {
            chosen.Add(column);
            foreach (int row in rowsOfColumns[column])
            {
                foreach (int other in covers[row]++ == 0 ? cover.Rows[row] : [])
                {
                    open[other]--;
                    scores[other] += prices[row];
                }
            }
        }

        bool TryDrop(int column)
        {
            bool isNeedless = Array.TrueForAll(rowsOfColumns[column], row => covers[row] > 1);
            Array.ForEach(isNeedless ? rowsOfColumns[column] : [], row => covers[row]--);
            return isNeedless;
        }
    }
}
