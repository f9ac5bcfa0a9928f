using System.Runtime.CompilerServices;
using TreeDp.Tabulation;
using TreeDp.Traversal;

namespace TreeDp.Dense;

/// <summary>Where each dense table starts. All are kept, since the model is read from them.</summary>
internal sealed class Layout
{
    /// <summary>The bytes of the widest vector. Loads may read so far past a table.</summary>
    public const int Margin = 64;

    /// <summary>More than any memory holds, and safe to multiply by the size of a cell.</summary>
    private const long Ceiling = 1L << 59;

    [MethodImpl(Jit.Hot)]
    public Layout(Plan plan, Rules rules)
    {
        (Plan, Offsets) = (plan, new long[plan.Count]);
        for (int index = 0; index < plan.Count; index++)
        {
            ref readonly var step = ref plan[index];
            double product = step.Forgets ? 1 : rules.AlphabetOf(step.Pivot).LabelCount;
            foreach (var axis in plan.Axes(step))
            {
                product *= rules.AlphabetOf(axis.Vertex).LabelCount;
            }

            long cells = product < Ceiling ? (long)product : Ceiling;
            Offsets[index] = cells < Margin ? TotalCells : (TotalCells + Margin - 1) & -Margin;
            TotalCells = Math.Min(Offsets[index] + cells, Ceiling);
            LargestTable = Math.Max(LargestTable, cells);
        }
    }

    public Plan Plan { get; }

    public long[] Offsets { get; }

    public long TotalCells { get; }

    public long LargestTable { get; }
}
