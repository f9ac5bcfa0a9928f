using TreeDp.Model;

namespace TreeDp.Strategies.Budgets;

/// <summary>
/// A better next rate for a single budget than that of <see cref="CuttingPlanes"/>, while the models on either side of
/// its limit are far apart. That one is the mean worth of a unit between them, and so only halves the distance.
/// </summary>
internal static class RateGuess
{
    /// <param name="budget">The budget.</param>
    /// <param name="tried">The rates so far, with what each model spends. The second is the highest of all.</param>
    /// <param name="mean">The rate of the cutting planes.</param>
    public static double Next(Budget budget, List<(double Rate, ulong Spent)> tried, double mean)
    {
        double limit = mean > 0 ? budget.Ceiling : budget.Floor;
        var sides = tried.ToLookup(one => Math.Sign(mean) * (one.Spent - limit) > 0);
        if (sides.Count < 2)
        {
            return mean;
        }

        var over = sides[true].MaxBy(one => Math.Abs(one.Rate));
        var within = sides[false].MinBy(one => Math.Abs(one.Rate));
        double part = (over.Spent - limit) / ((double)over.Spent - within.Spent);

        // The worth of a unit is taken to grow as a power of the way, or evenly if its end is not known.
        double range = within == tried[1] ? 2 * (mean - over.Rate) : within.Rate - over.Rate;
        double guess = over.Rate + (range * Math.Pow(part, (range / (mean - over.Rate)) - 1));
        return (guess - over.Rate) * (within.Rate - guess) > 0 ? guess : mean;
    }
}
