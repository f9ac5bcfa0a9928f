using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace TreeDp.Engines.Dense;

/// <summary>Inner terms of one gain, at most one for each lane; a lane without one weighs zero.</summary>
internal struct Layer<TLanes>
    where TLanes : unmanaged
{
    public TLanes Left;
    public TLanes Right;
    public TLanes Costs;
    public int Gain;
    public bool ShufflesLeft;
    public bool ShufflesRight;
}

/// <summary>
/// Packs the terms of the inner axes into layers, each of which costs a sweep. In a join a few cells have most terms,
/// so those get an unused lane as a twin, which halves the layers.
/// </summary>
internal sealed unsafe class Layers<TCell, TCells, TLanes>(Heap heap)
    where TCell : unmanaged
    where TCells : struct, ICellAlgebra<TCell>
    where TLanes : unmanaged, ILanes<TLanes, TCell>
{
    private readonly Buffer<Layer<TLanes>> layers = new(heap);
    private readonly int[] heights = new int[LaneCount];

    /// <summary>The twin of each cell of a block, or its own lane.</summary>
    private readonly int[] twins = new int[LaneCount];
    private TLanes folds;

    /// <summary>One for each cell that has a twin, and else zero.</summary>
    private TLanes foldWeights;
    private int blockCells;
    private int usedLanes;

    public Layer<TLanes>* Items => layers.Items;

    public int Count => (int)layers.Count;

    private static int LaneCount => sizeof(TLanes) / sizeof(TCell);

    [MethodImpl(Jit.Inline)]
    public void Clear(int cells)
    {
        layers.Count = 0;
        blockCells = cells;
        usedLanes = cells;
        for (int lane = 0; lane < twins.Length; lane++)
        {
            twins[lane] = lane;
        }
    }

    [MethodImpl(Jit.HotVectors)]
    public void Stack(Buffer<Term> terms, int gains)
    {
        for (int gain = 0; gain < gains; gain++)
        {
            long bottom = layers.Count;
            int ceiling = blockCells < LaneCount ? Halve(terms, gain) : int.MaxValue;
            Array.Clear(heights);
            for (Term* term = terms.Items, end = term + terms.Count; term < end; term++)
            {
                if (term->Gain != gain)
                {
                    continue;
                }

                long lane = heights[term->Out] < ceiling ? term->Out : twins[term->Out],
                    level = bottom + heights[lane]++;
                if (level == layers.Count)
                {
                    layers.Add(new() { Gain = gain, Costs = TLanes.All(TCells.Zero) });
                }

                var layer = layers.Items + level;
                layer->ShufflesLeft |= term->Left != lane;
                layer->ShufflesRight |= term->Right != lane;
                Debug.Assert(term->Left < LaneCount && term->Right < LaneCount, "A shuffle stays in its vector.");
                ((TCell*)&layer->Costs)[lane] = TCells.FromWeight(term->Cost);
                Point(&layer->Left, lane, term->Left);
                Point(&layer->Right, lane, term->Right);
            }
        }
    }

    /// <summary>Adds to each cell of these blocks its twin.</summary>
    [MethodImpl(Jit.HotVectors)]
    public void Fold(TCells algebra, TLanes* block, TLanes* end)
    {
        if (usedLanes > blockCells)
        {
            for (TLanes places = folds, weights = foldWeights; block < end; block++)
            {
                *block = algebra.Plus(*block, TCells.Weigh(TLanes.Gather((TCell*)block, places), weights));
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Point(TLanes* places, long lane, long source)
    {
        for (int i = 0; i < sizeof(TCell); i++)
        {
            ((byte*)places)[(lane * sizeof(TCell)) + i] = TLanes.Place((source * sizeof(TCell)) + i);
        }
    }

    /// <summary>
    /// Finds twins for the cells with over half as many terms as the tallest, if there are enough. Returns the most
    /// terms for one lane.
    /// </summary>
    [MethodImpl(Jit.HotVectors)]
    private int Halve(Buffer<Term> terms, int gain)
    {
        Array.Clear(heights);
        int tallest = 0,
            wanted = 0;
        for (Term* term = terms.Items, end = term + terms.Count; term < end; term++)
        {
            tallest = Math.Max(tallest, term->Gain == gain ? ++heights[term->Out] : 0);
        }

        int half = (tallest + 1) / 2;
        for (int cell = 0; cell < blockCells; cell++)
        {
            wanted += heights[cell] > half && twins[cell] == cell ? 1 : 0;
        }

        if (usedLanes + wanted > LaneCount)
        {
            return tallest;
        }

        var places = default(TLanes);
        var weights = TLanes.All(TCells.Zero);
        for (int cell = 0; cell < blockCells; cell++)
        {
            twins[cell] = heights[cell] > half && twins[cell] == cell ? usedLanes++ : twins[cell];
            Point(&places, cell, twins[cell]);
            ((TCell*)&weights)[cell] = twins[cell] == cell ? TCells.Zero : TCells.One;
        }

        folds = places;
        foldWeights = weights;
        return half;
    }
}
