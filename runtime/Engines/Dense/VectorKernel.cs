using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Dense;

/// <summary>The tables of a step, and what to <see cref="ICellAlgebra{TCell}.Shift"/> its output by.</summary>
internal readonly unsafe struct Operands<TCell>(TCell* output, TCell* left, TCell* right, TCell shift)
    where TCell : unmanaged
{
    public readonly TCell* Out = output;
    public readonly TCell* Left = left;
    public readonly TCell* Right = right;
    public readonly TCell Shift = shift;
}

/// <summary>Fills a large table in chunks.</summary>
internal abstract unsafe class VectorKernel<TCell, TCells>
    where TCell : unmanaged
    where TCells : struct, ICellAlgebra<TCell>
{
    /// <summary>Gets ready for the step in focus, and returns its number of chunks.</summary>
    public abstract long Prepare();

    /// <summary>Fills a range of chunks, and returns the sum of their cells if the algebra wants it.</summary>
    public abstract TCell Fill(TCells algebra, in Operands<TCell> tables, long first, long end);

    /// <summary>The sum of the products of two rows of cells.</summary>
    public abstract TCell Dot(TCells algebra, TCell* left, TCell* right, long count);

    /// <summary>Adds a row of cells to another.</summary>
    public abstract void Accumulate(TCells algebra, TCell* sums, TCell* terms, long count);
}

/// <summary>
/// The axes fall into three ranges. The inner ones fill a vector, and their terms become shuffles. The middle ones
/// fill a chunk of vectors that stays in the first cache, and their terms are a list. The outer ones number the chunks.
/// </summary>
internal sealed unsafe class VectorKernel<TCell, TCells, TLanes>(
    StepGeometry geometry,
    Schedule schedule,
    Rules rules,
    Heap heap
) : VectorKernel<TCell, TCells>
    where TCell : unmanaged
    where TCells : struct, ICellAlgebra<TCell>
    where TLanes : unmanaged, ILanes<TLanes, TCell>
{
    private const int MostChunkBytes = 8 << 10;
    private const int BlocksPreparedPerChunkStart = 16;
    private const int MostMiddleTerms = 1024;
    private readonly Layers<TCell, TCells, TLanes> layers = new(heap);
    private readonly Buffer<Pass> passes = new(heap);
    private readonly Buffer<Run> runs = new(heap);
    private readonly Buffer<Part> parts = new(heap);
    private readonly Buffer<int> labels = new(heap);
    private readonly TLanes* chunk = (TLanes*)(((nuint)heap.Allocate<byte>(MostChunkBytes + 64) + 63) & ~(nuint)63);
    private readonly OuterTerms?[] outer = new OuterTerms[rules.MostGuesses];
    private Buffer<Term> terms = new(heap);
    private Buffer<Term> spare = new(heap);
    private int outerAxes;
    private int blockCells;
    private int chunkBlocks;
    private TCell* target;
    private TCells cellAlgebra;

    /// <summary>
    /// A sweep over all of the chunk, which is put off so that it can write the output while it reads the inputs.
    /// </summary>
    private Sweep last;

    private static int LaneCount => sizeof(TLanes) / sizeof(TCell);

    [MethodImpl(Jit.HotVectors)]
    public override long Prepare()
    {
        int axes = geometry.Step.AxisCount,
            inner = axes;

        // An axis that the output lacks takes room all the same, in the inputs.
        int blockSpan = 1;
        for (blockCells = 1; inner > 0 && blockSpan * geometry.Span(inner - 1) <= LaneCount; inner--)
        {
            blockSpan *= geometry.Span(inner - 1);
            blockCells *= geometry.Radix(inner - 1);
        }

        outerAxes = inner;
        chunkBlocks = 1;

        // A larger chunk takes longer to prepare, and a smaller one must be started more often.
        double balanced = Math.Sqrt(BlocksPreparedPerChunkStart * (double)geometry.ForwardCells / blockSpan);
        int mostBlocks = schedule.IsEager ? 4 : (int)Math.Min(balanced, MostChunkBytes / sizeof(TLanes));
        for (int count = 1, span = 1;
            outerAxes > 0 && span * geometry.Span(outerAxes - 1) <= mostBlocks && count < MostMiddleTerms;
            outerAxes--)
        {
            span *= geometry.Span(outerAxes - 1);
            chunkBlocks *= geometry.Radix(outerAxes - 1);
            count *= geometry.SourcesOf(outerAxes - 1, 0).All.Length;
        }

        Debug.Assert(chunkBlocks * sizeof(TLanes) <= MostChunkBytes, "The chunk fits its buffer.");
        labels.Resize(outerAxes);
        layers.Clear(blockCells);
        passes.Count = 0;
        runs.Count = 0;
        parts.Count = 0;
        for (int g = geometry.PivotGuesses.First; g < geometry.PivotGuesses.End; g++)
        {
            var guess = geometry.Pivot.Guesses[g];
            var part = new Part
            {
                FirstLayer = layers.Count,
                FirstRun = (int)runs.Count,
                Cost = TCells.FromWeight(geometry.PivotCost(guess)),
            };
            geometry.Expand(g, inner, axes, null, ref terms, ref spare);
            layers.Stack(terms, guess.Counters.Count);
            geometry.Expand(g, outerAxes, inner, null, ref terms, ref spare);
            ListPasses(guess.Counters.Count);
            parts.Add(part with { EndLayer = layers.Count, EndRun = (int)runs.Count });
        }

        return geometry.Cells / (blockCells * chunkBlocks);
    }

    [MethodImpl(Jit.HotVectors)]
    public override TCell Fill(TCells algebra, in Operands<TCell> tables, long first, long end)
    {
        cellAlgebra = algebra;
        var total = TLanes.All(TCells.Zero);
        long chunkCells = blockCells * chunkBlocks;
        int pivotLabel = geometry.Decode(first, outerAxes, labels.Items),
            changed = 0;
        Fill(chunk, chunkBlocks, total);
        for (long number = first; number < end; number++)
        {
            last.Layer = null;
            target = tables.Out + (number * chunkCells);
            for (int part = 0, g = geometry.PivotGuesses.First; part < parts.Count; part++, g++)
            {
                var guess = geometry.Pivot.Guesses[g];
                if (!geometry.KeepsPivot || (uint)(pivotLabel - guess.FirstLabel) < guess.Counters.Count)
                {
                    foreach (
                        ref readonly var term in (outer[g] ??= new(geometry, g, heap)).For(
                            labels.Items,
                            changed,
                            outerAxes))
                    {
                        schedule.Check();
                        Relax(tables, term, guess, parts[part], pivotLabel);
                    }
                }
            }

            total = algebra.Plus(
                total,
                last.Layer is null
                    ? Store(target, tables.Out + (end * chunkCells), tables.Shift)
                    : Finish(last, target, tables.Shift));
            for (changed = outerAxes - 1; changed >= 0 && ++labels[changed] == geometry.Radix(changed); changed--)
            {
                labels[changed] = 0;
            }

            pivotLabel += changed < 0 ? 1 : 0;
            changed = Math.Max(changed, 0);
        }

        return Sum(algebra, total, blockCells);
    }

    [MethodImpl(Jit.HotVectors)]
    public override TCell Dot(TCells algebra, TCell* left, TCell* right, long count)
    {
        var sums = TLanes.All(TCells.Zero);
        long cell = 0;
        for (; cell + LaneCount <= count; cell += LaneCount)
        {
            var product = algebra.Times(
                Unsafe.ReadUnaligned<TLanes>(left + cell),
                Unsafe.ReadUnaligned<TLanes>(right + cell));
            sums = algebra.Plus(sums, product);
        }

        var sum = Sum(algebra, sums, cell == 0 ? 0 : LaneCount);
        for (; cell < count; cell++)
        {
            sum = algebra.Add(sum, algebra.Multiply(left[cell], right[cell]));
        }

        return sum;
    }

    [MethodImpl(Jit.HotVectors)]
    public override void Accumulate(TCells algebra, TCell* sums, TCell* terms, long count)
    {
        long cell = 0;
        for (; cell + LaneCount <= count; cell += LaneCount)
        {
            var sum = Unsafe.ReadUnaligned<TLanes>(sums + cell);
            Unsafe.WriteUnaligned(sums + cell, algebra.Plus(sum, Unsafe.ReadUnaligned<TLanes>(terms + cell)));
        }

        for (; cell < count; cell++)
        {
            sums[cell] = algebra.Add(sums[cell], terms[cell]);
        }
    }

    [MethodImpl(Jit.Inline)]
    private TCell Sum(TCells algebra, TLanes cells, int lanes)
    {
        var sum = TCells.Zero;
        *chunk = cells;
        for (int lane = 0; lane < lanes; lane++)
        {
            sum = algebra.Add(sum, ((TCell*)chunk)[lane]);
        }

        return sum;
    }

    [MethodImpl(Jit.Inline)]
    private static void Fill(TLanes* blocks, int count, TLanes value)
    {
        for (var end = blocks + count; blocks < end; blocks++)
        {
            *blocks = value;
        }
    }

    [MethodImpl(Jit.Inline)]
    private static TLanes Read(TCell* cells, bool shuffles, TLanes places) =>
        shuffles ? TLanes.Gather(cells, places) : Unsafe.ReadUnaligned<TLanes>(cells);

    /// <summary>Sorts the middle terms into runs of one gain and one cost.</summary>
    [MethodImpl(Jit.HotVectors)]
    private void ListPasses(int gains)
    {
        for (int gain = 0; gain < gains; gain++)
        {
            long firstRun = runs.Count;
            for (Term* term = terms.Items, end = term + terms.Count; term < end; term++)
            {
                if (term->Gain != gain)
                {
                    continue;
                }

                if (runs.Count == firstRun || runs[runs.Count - 1].Cost != term->Cost)
                {
                    runs.Add(
                        new()
                        {
                            Gain = gain,
                            Cost = term->Cost,
                            First = (int)passes.Count,
                            IsInOrder = true,
                        });
                }

                Debug.Assert(term->Left <= ushort.MaxValue && term->Right <= ushort.MaxValue, "Offsets fit a pass.");
                passes.Add(
                    new(
                        (ushort)((uint)term->Out / (uint)blockCells * (uint)sizeof(TLanes)),
                        (ushort)term->Left,
                        (ushort)term->Right));
                var run = runs.Items + runs.Count - 1;
                run->End = (int)passes.Count;
                run->IsInOrder &= term->Out == (run->End - run->First - 1) * blockCells;
            }
        }
    }

    /// <summary>Offers the chunk all that one outer term can give it.</summary>
    [MethodImpl(Jit.HotVectors)]
    private void Relax(in Operands<TCell> tables, in Term outer, Guess guess, in Part part, int pivotLabel)
    {
        var counters = guess.Counters;
        var strides = geometry.PivotStrides;
        TCell* left = tables.Left + outer.Left - (geometry.FirstPivotLabel * strides.Left);
        TCell* right = tables.Right + outer.Right - (geometry.FirstPivotLabel * strides.Right);
        var outerCost = cellAlgebra.Multiply(part.Cost, TCells.FromWeight(outer.Cost));
        for (Run* run = runs.Items + part.FirstRun, lastRun = runs.Items + part.EndRun; run < lastRun; run++)
        {
            int gained = counters.Add(outer.Gain, run->Gain);
            var cost = cellAlgebra.Multiply(outerCost, TCells.FromWeight(run->Cost));
            for (Layer<TLanes>* layer = layers.Items + part.FirstLayer, lastLayer = layers.Items + part.EndLayer;
                gained >= 0 && layer < lastLayer;
                layer++)
            {
                if (counters.Add(gained, layer->Gain) is >= 0 and int gain)
                {
                    foreach (ref readonly var source in geometry.PivotSources(guess, gain).Of(pivotLabel))
                    {
                        var sweep = new Sweep
                        {
                            Left = left + (source.Left * strides.Left),
                            Right = geometry.Joins ? right + (source.Right * strides.Right) : null,
                            Layer = layer,
                            Run = run,
                            Cost = cost,
                        };
                        if (last.Layer is null
                            && blockCells == LaneCount
                            && run->End - run->First == chunkBlocks
                            && run->IsInOrder)
                        {
                            last = sweep;
                        }
                        else
                        {
                            Offer(sweep);
                        }
                    }
                }
            }
        }
    }

    /// <summary>The innermost loop of all dense solves.</summary>
    [MethodImpl(Jit.HotVectors)]
    private void Offer(in Sweep sweep)
    {
        var layer = sweep.Layer;
        var algebra = cellAlgebra;
        TLanes fromLeft = layer->Left,
            fromRight = layer->Right,
            costs = algebra.Times(layer->Costs, TLanes.All(sweep.Cost));
        bool shufflesLeft = layer->ShufflesLeft,
            shufflesRight = layer->ShufflesRight;
        TCell* left = sweep.Left,
            right = sweep.Right;
        byte* blocks = (byte*)chunk,
            output = (byte*)target;
        for (Pass* pass = passes.Items + sweep.Run->First, end = passes.Items + sweep.Run->End; pass < end; pass++)
        {
            var sum = Read(left + pass->Left, shufflesLeft, fromLeft);
            if (right is not null)
            {
                sum = algebra.Times(sum, Read(right + pass->Right, shufflesRight, fromRight));
            }

            // The output is fetched while there is other work, or writing it would wait.
            if (Sse.IsSupported)
            {
                Sse.Prefetch0(output + pass->BlockOffset);
            }

            var block = (TLanes*)(blocks + pass->BlockOffset);
            *block = algebra.Plus(TCells.Weigh(sum, costs), *block);
        }
    }

    /// <summary><see cref="Offer"/> and <see cref="Store"/> in one, for blocks without unused lanes.</summary>
    [MethodImpl(Jit.HotVectors)]
    private TLanes Finish(in Sweep sweep, TCell* cells, TCell shift)
    {
        var layer = sweep.Layer;
        var algebra = cellAlgebra;
        TLanes fromLeft = layer->Left,
            fromRight = layer->Right,
            costs = algebra.Times(layer->Costs, TLanes.All(sweep.Cost));
        TLanes none = TLanes.All(TCells.Zero),
            total = none,
            shifts = TLanes.All(shift);
        bool shufflesLeft = layer->ShufflesLeft,
            shufflesRight = layer->ShufflesRight;
        TCell* left = sweep.Left,
            right = sweep.Right;
        var pass = passes.Items + sweep.Run->First;
        for (TLanes* block = chunk, end = block + chunkBlocks; block < end; block++, pass++, cells += LaneCount)
        {
            var sum = Read(left + pass->Left, shufflesLeft, fromLeft);
            if (right is not null)
            {
                sum = algebra.Times(sum, Read(right + pass->Right, shufflesRight, fromRight));
            }

            sum = algebra.Shift(algebra.Plus(TCells.Weigh(sum, costs), *block), shifts);
            total = TCells.HasTotals ? algebra.Plus(total, sum) : total;
            Unsafe.WriteUnaligned(cells, sum);
            *block = none;
        }

        return total;
    }

    /// <summary>
    /// Writes the chunk out and clears it. The unused lanes of a block are overwritten by the next, but must not pass
    /// the limit.
    /// </summary>
    [MethodImpl(Jit.HotVectors)]
    private TLanes Store(TCell* cells, TCell* limit, TCell shift)
    {
        TLanes none = TLanes.All(TCells.Zero),
            total = none,
            shifts = TLanes.All(shift);
        var algebra = cellAlgebra;
        nint step = blockCells;
        TLanes* block = chunk,
            end = block + chunkBlocks;
        layers.Fold(algebra, block, end);
        for (; block < end && cells + LaneCount <= limit; block++, cells += step)
        {
            var shifted = algebra.Shift(*block, shifts);
            total = TCells.HasTotals ? algebra.Plus(total, shifted) : total;
            Unsafe.WriteUnaligned(cells, shifted);
            *block = none;
        }

        for (; block < end; block++, cells += step)
        {
            *block = algebra.Shift(*block, shifts);
            total = TCells.HasTotals ? algebra.Plus(total, *block) : total;
            Unsafe.CopyBlockUnaligned(cells, block, (uint)(step * sizeof(TCell)));
            *block = none;
        }

        return total;
    }

    /// <summary>A middle term.</summary>
    private readonly record struct Pass(ushort BlockOffset, ushort Left, ushort Right);

    /// <summary>Passes of one gain and one cost. It is in order if the n-th pass is for the n-th block.</summary>
    private record struct Run(int Gain, int First, int End, bool IsInOrder, ulong Cost);

    /// <summary>A layer and a run, at one place in the inputs. Without a right input, that place is null.</summary>
    private struct Sweep
    {
        public TCell* Left;
        public TCell* Right;
        public Layer<TLanes>* Layer;
        public Run* Run;
        public TCell Cost;
    }

    /// <summary>The layers and runs under one guess of the pivot.</summary>
    private record struct Part(int FirstLayer, int EndLayer, int FirstRun, int EndRun, TCell Cost);
}
