using System.Globalization;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Inputs;

/// <summary>Takes weights with decimals exactly, by moving the point of all of them alike.</summary>
internal static class DecimalWeights
{
    /// <summary>
    /// The most that the magnitudes of scaled weights may add up to; a solve needs some of the 64 bits.
    /// </summary>
    private const double MostTotal = 1e17;

    /// <summary>A <see cref="double"/> holds no more decimals than this.</summary>
    private const int MostRealPlaces = 15;

    public static Weighting ToWhole(
        Dictionary<string, Valuation<decimal>> weights,
        Graph<string> graph,
        Action<string> warn)
    {
        int exact = 0;
        double total = 0;
        foreach (decimal weight in weights.Values.SelectMany(valuation => valuation.Values(graph)))
        {
            while (decimal.Round(weight, exact) != weight)
            {
                exact++;
            }

            total += Math.Abs((double)weight);
        }

        int places = exact;
        while (places > 0 && total * Math.Pow(10, places) > MostTotal)
        {
            places--;
        }

        if (places < exact)
        {
            warn(
                $"The weights have up to {exact} decimals, and their total does not fit 64 bits with so many. "
                    + $"They are rounded to {places}, and the optimum is that of the rounded weights.");
        }

        decimal unit = Enumerable.Repeat(10m, places).Aggregate(1m, decimal.Multiply);
        return new(weights.ToDictionary(pair => pair.Key, pair => pair.Value.Select(Scaled).ToDelegate()), places);

        long Scaled(decimal weight) =>
            decimal.Round(weight * unit) is >= long.MinValue and <= long.MaxValue and var scaled
                ? (long)scaled
                : throw new InvalidDataException($"The weight {weight} does not fit 64 bits.");
    }

    /// <summary>
    /// Real weights stay as they are, and their decimals say where the noise in a sum of them starts.
    /// </summary>
    public static Weighting ToReal(Dictionary<string, Valuation<double>> weights, Graph<string> graph)
    {
        int places = 0;
        foreach (double weight in weights.Values.SelectMany(valuation => valuation.Values(graph)))
        {
            while (places <= MostRealPlaces && !HasPlaces(weight, places))
            {
                places++;
            }
        }

        return new(
            weights.ToDictionary(pair => pair.Key, pair => pair.Value.ToDelegate()),
            places > MostRealPlaces ? null : places);
    }

    private static bool HasPlaces(double weight, int places) =>
        double.IsInteger(weight)
        || double.Parse(weight.ToString($"F{places}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            == weight;
}
