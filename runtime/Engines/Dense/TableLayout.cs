using System.Runtime.CompilerServices;
using TreeDp.Decomposition;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Dense;

/// <summary>
/// The size of each dense table, and which are kept for reading the model. Most large ones are not: once the model
/// above a kept table is known, the part of those below it that agrees with the model is quick to fill again.
/// </summary>
internal sealed class TableLayout
{
    /// <summary>More than any memory holds, and safe to multiply by the size of a cell.</summary>
    private const long Ceiling = 1L << 58;
    private const int FewestCellsDropped = 1 << 15;
    private const int LeastShrinkage = 16;
    private const int MostTinyCells = 32;

    /// <summary>In a plan of so many steps, the recipes of larger tables are reused too.</summary>
    private const int ManySteps = 1 << 14;

    /// <summary>
    /// A first solve with less work does not wait for the vector kernel to be compiled. Its cells and model are the
    /// same.
    /// </summary>
    private const int WorkWorthCompiling = 1 << 15;
    private const int MemoryForLongRecipes = 64 << 20;
    private static bool hasSolved;
    private readonly long[] offsets;
    private readonly int mostTinyCells;

    [MethodImpl(Jit.Hot)]
    public TableLayout(Plan plan, Forecast forecast, Rules rules, Resources resources)
    {
        Plan = plan;
        offsets = new long[plan.Count];
        Cells = new long[plan.Count];
        bool eager = resources.Allows(Optimizations.Eager);

        // Under a small limit, as that of slices, the tables of middling size would fill it.
        long middling = Math.Clamp(resources.MemoryLimit >> 10, 8 * MostTinyCells, FewestCellsDropped);
        int fewestDropped = eager ? 2 : (int)middling,
            leastShrinkage = eager ? 2 : LeastShrinkage;
        bool needsVectors =
            hasSolved || forecast.Work > WorkWorthCompiling || resources.MemoryLimit < MemoryForLongRecipes;
        hasSolved = true;
        mostTinyCells =
            eager ? 1
            : !needsVectors ? FewestCellsDropped / 4
            : plan.Count >= ManySteps ? 4 * MostTinyCells
            : MostTinyCells;
        for (int index = plan.Count - 1; index >= 0; index--)
        {
            // Until a step is reached, its offset holds its anchor: the pivot of the nearest kept table above.
            ref readonly var step = ref plan[index];
            int anchor = index == plan.Count - 1 ? step.Pivot : (int)offsets[index];
            double product = step.Forgets ? 1 : rules.AlphabetOf(step.Pivot).LabelCount;
            foreach (var axis in plan.Axes(step))
            {
                product *= rules.AlphabetOf(axis.Vertex).LabelCount;
            }

            long cells = Cells[index] = product < Ceiling ? (long)product : Ceiling;
            TotalCells = Math.Min(TotalCells + cells, Ceiling);
            LargestTable = Math.Max(LargestTable, cells);
            if (cells >= fewestDropped
                && resources.Allows(Optimizations.DroppedTables)
                && Shrinkage(rules, plan.Tree, plan.Axes(step), anchor) >= leastShrinkage)
            {
                offsets[index] = -1;
            }
            else
            {
                offsets[index] =
                    cells < TablePool.Margin ? KeptCells : (KeptCells + TablePool.Margin - 1) & -TablePool.Margin;
                KeptCells = Math.Min(offsets[index] + cells, Ceiling);
                anchor = step.Pivot;
            }

            foreach (int input in step.InputSteps)
            {
                offsets[input] = anchor;
            }
        }

        double live = 0;
        for (int index = 0; index < plan.Count && LargestTable >= fewestDropped; index++)
        {
            live += IsKept(index) ? 0 : Cells[index];
            PooledCells = Math.Max(PooledCells, (long)Math.Min(live, Ceiling));
            foreach (int input in plan[index].InputSteps)
            {
                live -= IsKept(input) ? 0 : Cells[input];
            }
        }
    }

    public Plan Plan { get; }

    public long[] Cells { get; }

    public long KeptCells { get; }

    /// <summary>The most cells of tables that are not kept, at any one time.</summary>
    public long PooledCells { get; }

    public long TotalCells { get; }

    public long LargestTable { get; }

    /// <summary>Whether a table is filled from a recipe, and not with vectors.</summary>
    [MethodImpl(Jit.Inline)]
    public bool IsTiny(int step) => Cells[step] <= mostTinyCells;

    public bool IsKept(int step) => offsets[step] >= 0;

    /// <summary>Where a kept table starts among the kept cells.</summary>
    public long OffsetOf(int step) => offsets[step];

    /// <summary>
    /// By how much a table shrinks, at least, once the guesses of all vertices above the anchor are known.
    /// </summary>
    private static double Shrinkage(Rules rules, EliminationTree tree, ReadOnlySpan<Axis> axes, int anchor)
    {
        double shrinkage = 1;
        foreach (var axis in axes)
        {
            var alphabet = rules.AlphabetOf(axis.Vertex);
            bool isAbove = anchor < rules.Apex && tree.Position[axis.Vertex] > tree.Position[anchor];
            shrinkage *= isAbove ? (double)alphabet.LabelCount / alphabet.MostValues : 1;
        }

        return shrinkage;
    }
}
