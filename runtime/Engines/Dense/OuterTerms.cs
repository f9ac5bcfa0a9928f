using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace TreeDp.Engines.Dense;

/// <summary>
/// The terms of the outer axes under one guess of the pivot, from chunk to chunk.
/// It keeps those of each prefix of the axes, since the next chunk mostly differs in the last label alone.
/// </summary>
internal sealed unsafe class OuterTerms(StepGeometry geometry, int guess, Heap heap)
{
    private readonly Buffer<Term> terms = new(heap);

    /// <summary>Where the terms of each prefix start.</summary>
    private long[] starts = [];

    /// <summary>
    /// Lists the terms for these labels, of which those before <paramref name="changed"/> are as in the last call.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public ReadOnlySpan<Term> For(int* labels, int changed, int axes)
    {
        Debug.Assert(changed == 0 || starts.Length >= axes + 2, "The terms of the unchanged axes were listed.");
        if (changed == 0)
        {
            starts = starts.Length < axes + 2 ? new long[axes + 2] : starts;
            *terms.Resize(1) = geometry.Empty;
            starts[1] = 1;
        }

        for (int axis = changed; axis < axes; axis++)
        {
            long first = starts[axis],
                end = starts[axis + 1];
            var choices = first == end ? default : geometry.Choices(guess, axis, labels);
            var all = terms.Resize(end + ((end - first) * choices.Length));
            starts[axis + 2] = geometry.Extend(guess, axis, choices, all + first, all + end, all + end) - all;
        }

        return new(terms.Items + starts[axes], (int)(starts[axes + 1] - starts[axes]));
    }
}
