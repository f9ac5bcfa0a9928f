using TreeDp.Engines.Dense.Sums;
using TreeDp.Planning;
using TreeDp.Planning.Slicing;

namespace TreeDp.Engines.Dense.Slices;

/// <summary>The local slices in which a dense sum keeps to the memory limit.</summary>
/// <param name="Cutter">Has planned them, and can plan more.</param>
/// <param name="Known">The guesses that the cutter and the tables take as fixed.</param>
/// <param name="Slices">The way through all steps.</param>
/// <param name="Bytes">The memory for tables.</param>
/// <param name="Repetition">How many times longer than whole tables they take.</param>
internal sealed record SlicedPass(
    LocalCutter Cutter,
    KnownGuesses Known,
    LocalSlices Slices,
    long Bytes,
    double Repetition)
{
    /// <summary>The bytes that are left for the kernels of a thread. With counters, a cell has many terms.</summary>
    private const double BytesOfKernels = 48 << 10,
        BytesWithCounters = 512 << 10;

    /// <summary>Null if no slices are found that fit and would ever end.</summary>
    /// <param name="sum">The question.</param>
    /// <param name="plan">The steps.</param>
    /// <param name="resources">What the solve may use.</param>
    /// <param name="share">How much of the memory to plan with.</param>
    public static SlicedPass? For(DenseSum sum, Plan plan, Resources resources, double share)
    {
        var known = new KnownGuesses(sum.Rules);
        var sizes = new StepSizes(sum.Rules, plan, sum.CostModels, sum.CellSize, known);
        var cutter = new LocalCutter(sum.Rules, plan, sizes, known, resources);
        int[] steps = [.. Enumerable.Range(0, plan.Count)];
        var whole = Array.ConvertAll(steps, sizes.Of);
        double free = resources.HeapLimit - plan.Bytes;
        bool hasCounters = Array.Exists(sum.Rules.Alphabets, alphabet => alphabet.MostValues > 1);
        double kernels = hasCounters ? BytesWithCounters : BytesOfKernels;
        free -= Math.Min(free / 3, Math.Max(kernels * resources.Threads, free / 16));

        // Eager slices need far less than is free: at most all tables, each with its sum and a copy.
        double bytes = Math.Min(share * free, 4 * whole.Sum(table => table.Cells) * sum.CellSize);
        return cutter.Plan(steps, (1 - sum.KeptShare) * bytes / sum.CellSize) is { } slices
            ? new(cutter, known, slices, (long)bytes, slices.Nanoseconds / whole.Sum(table => table.Nanoseconds))
            : null;
    }
}
