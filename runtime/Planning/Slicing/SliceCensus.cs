using TreeDp.Decomposition;

namespace TreeDp.Planning.Slicing;

/// <summary>How many slices there are if each is cut until it is small enough, and their work in all.</summary>
internal readonly record struct SliceCensus(double Count, double Work)
{
    /// <summary>More slices than this are not told apart from endlessly many.</summary>
    private const double MostSlices = 1e15;

    private const int Probes = 12;

    /// <summary>
    /// Estimates both by Knuth's method: each probe follows random cuts to one slice, which counts by the inverse of
    /// its chance. Near the top the probes are shared out, so a few slices are counted exactly.
    /// </summary>
    public static SliceCensus Of(Cutter cutter, double mostCells)
    {
        var random = new SplitMix(1);
        return Visit(cutter.Whole, Probes, 1);

        SliceCensus Visit(Slice slice, int probes, double times)
        {
            if (times > MostSlices)
            {
                return new(double.PositiveInfinity, double.PositiveInfinity);
            }

            switch (slice.Cells > mostCells ? cutter.Cut(slice)?.Parts : null)
            {
                case null:
                    return new(times, times * slice.Work);

                case [var only]:
                    return Visit(only, probes, times);

                case [var large, var small] when probes > 1:
                    int share = (int)Math.Clamp(probes * ChanceOf(large, small), 1, probes - 1);
                    var first = Visit(large, share, times);
                    var second = double.IsFinite(first.Count) ? Visit(small, probes - share, times) : first;
                    return new(first.Count + second.Count, first.Work + second.Work);

                case [var large, var small]:
                    double chance = ChanceOf(large, small);
                    return random.Between(0, 1) < chance
                        ? Visit(large, 1, times / chance)
                        : Visit(small, 1, times / (1 - chance));

                default:
                    return default;
            }
        }
    }

    private static double ChanceOf(Slice one, Slice other) => Math.Clamp(one.Work / (one.Work + other.Work), 0.1, 0.9);
}
