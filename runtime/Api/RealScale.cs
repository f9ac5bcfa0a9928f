namespace TreeDp.Api;

/// <summary>
/// The factor that turns real weights into whole ones. It is a power of ten if all are short decimals, so that sums
/// which tie on paper tie in the tables; else it is the largest power of two that is safe.
/// </summary>
internal sealed class RealScale
{
    /// <summary>All weights together stay below 2 to this power, so no sum of them overflows.</summary>
    private const int TotalBits = 60;

    private const int MostDecimals = 15;

    /// <summary>Each whole number up to this is a double.</summary>
    private const double LargestExact = 1L << 53;

    private readonly double powerOfTen;
    private readonly int binaryExponent;

    private RealScale(double powerOfTen, int binaryExponent, bool isExact)
    {
        this.powerOfTen = powerOfTen;
        this.binaryExponent = binaryExponent;
        IsExact = isExact;
    }

    /// <summary>Whether no weight was rounded.</summary>
    public bool IsExact { get; }

    /// <param name="groups">Finite weights, and how many times each of them may be counted.</param>
    public static RealScale For((double[] Weights, double Times)[] groups)
    {
        var weights = groups.SelectMany(group => group.Weights);
        double largest = weights.Select(Math.Abs).DefaultIfEmpty().Max();
        double multiple = groups.Sum(group => group.Times * group.Weights.Sum(weight => Math.Abs(weight) / largest));
        double bits = largest == 0 ? 0 : Math.Log2(largest) + Math.Log2(multiple);
        double power = 1;
        for (int decimals = 0; decimals <= MostDecimals; decimals++, power *= 10)
        {
            bool fits = bits + Math.Log2(power) <= TotalBits && largest * power <= LargestExact;
            if (fits && weights.All(weight => Math.Round(weight * power) / power == weight))
            {
                return new(power, 0, isExact: true);
            }
        }

        return new(1, TotalBits - (int)Math.Ceiling(bits), isExact: false);
    }

    public long ToWhole(double weight) => (long)Math.Round(Math.ScaleB(weight * powerOfTen, binaryExponent));

    public double ToReal(long value) => Math.ScaleB(value / powerOfTen, -binaryExponent);
}
