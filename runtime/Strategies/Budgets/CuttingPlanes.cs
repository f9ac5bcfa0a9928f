using TreeDp.Model;

namespace TreeDp.Strategies.Budgets;

/// <summary>
/// Kelley's method for the prices of budgets. Each model that was seen caps the bound that any prices can give, and a
/// tiny linear program finds the prices with the highest cap. Rounding can only make them worse, never wrong.
/// </summary>
internal static class CuttingPlanes
{
    private const double Tiny = 1e-13;
    private const int MostPivots = 500;

    /// <returns>The rates for <see cref="Prices"/>, and the most that their bound can be.</returns>
    public static (double[] Rates, double Cap) BestRates(Problem problem, List<Offer> offers)
    {
        // The unknowns are the cap, and for each budget a rate at its ceiling and one at its floor. All are scaled.
        var budgets = problem.Budgets;
        int unknowns = 1 + (2 * budgets.Length);
        double costUnit = problem.Objective.TotalCost + 1;
        double[] units = Array.ConvertAll(budgets, budget => budget.Amount.TotalCost + 1);
        var rows = new List<double[]>();
        foreach (var offer in offers)
        {
            var row = NewRow(0, offer.Cost / costUnit);
            for (int b = 0; b < budgets.Length; b++)
            {
                row[1 + (2 * b)] =
                    budgets[b].Ceiling == Costs.Saturated
                        ? 1
                        : Difference(budgets[b].Ceiling, offer.Spent[b]) / units[b];
                row[2 + (2 * b)] = Difference(offer.Spent[b], budgets[b].Floor) / units[b];
            }
        }

        for (int column = 1; column < unknowns; column++)
        {
            int b = (column - 1) / 2;
            NewRow(column, Prices.HighestRate(problem, budgets[b]) * units[b] / costUnit);
        }

        double[] best = MaximiseFirst(rows, unknowns);
        var rates = new double[budgets.Length];
        for (int b = 0; b < rates.Length; b++)
        {
            double highest = Prices.HighestRate(problem, budgets[b]);
            double rate = (best[1 + (2 * b)] - best[2 + (2 * b)]) * costUnit / units[b];
            rates[b] = Math.Clamp(rate, -highest, budgets[b].Ceiling == Costs.Saturated ? 0 : highest);
        }

        return (rates, best[0] * costUnit);

        double[] NewRow(int column, double limit)
        {
            var row = new double[unknowns + 1];
            row[column] = 1;
            row[unknowns] = limit;
            rows.Add(row);
            return row;
        }
    }

    private static double Difference(ulong left, ulong right) => (double)((Int128)left - right);

    /// <summary>The simplex method, for unknowns that are not negative and rows whose limits are not.</summary>
    /// <param name="rows">The factors of each inequality, and last its upper limit.</param>
    /// <param name="unknowns">Their number.</param>
    private static double[] MaximiseFirst(List<double[]> rows, int unknowns)
    {
        var gains = new double[unknowns + 1];
        gains[0] = -1;
        int[] ofColumn = [.. Enumerable.Range(0, unknowns)];
        int[] ofRow = [.. Enumerable.Range(unknowns, rows.Count)];
        for (int pivots = 0; pivots < MostPivots; pivots++)
        {
            int column = Array.FindIndex(gains, 0, unknowns, gain => gain < -Tiny);
            int tightest = column < 0 ? -1 : TightestRow(rows, column);
            if (tightest < 0)
            {
                break;
            }

            Pivot([.. rows, gains], rows[tightest], column);
            (ofRow[tightest], ofColumn[column]) = (ofColumn[column], ofRow[tightest]);
        }

        var solution = new double[unknowns + rows.Count];
        for (int row = 0; row < rows.Count; row++)
        {
            solution[ofRow[row]] = Math.Max(rows[row][unknowns], 0);
        }

        return solution;
    }

    private static int TightestRow(List<double[]> rows, int column)
    {
        int tightest = -1;
        double least = double.PositiveInfinity;
        for (int row = 0; row < rows.Count; row++)
        {
            if (rows[row][column] > Tiny && rows[row][^1] / rows[row][column] is var step && step < least)
            {
                tightest = row;
                least = step;
            }
        }

        return tightest;
    }

    private static void Pivot(double[][] rows, double[] pivot, int column)
    {
        double factor = pivot[column];
        pivot[column] = 1;
        for (int i = 0; i < pivot.Length; i++)
        {
            pivot[i] /= factor;
        }

        foreach (double[] row in rows.Where(row => row != pivot))
        {
            double times = row[column];
            row[column] = 0;
            for (int i = 0; i < pivot.Length; i++)
            {
                row[i] -= times * pivot[i];
            }
        }
    }
}
