using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Answers;
using TreeDp.Memory;
using TreeDp.Solving;
using TreeDp.Traversal;

namespace TreeDp.Dense;

/// <summary>
/// All tables of a solve, in one block of memory. The largest cell stands for "this much or more", so every cell is
/// a lower bound, and a model whose cells are all below the largest is optimal.
/// </summary>
internal sealed unsafe class DenseTables<TCell> : IStepFiller, IDisposable
    where TCell : unmanaged, IBinaryInteger<TCell>, IMinMaxValue<TCell>
{
    private const int MostScalarCells = 32;
    private const int ChunksWorthThreads = 16;
    private const int SlicesPerWorker = 8;
    private readonly Job job;
    private readonly Plan plan;
    private readonly Schedule schedule;
    private readonly Sources sources;
    private readonly long[] offsets;
    private readonly TCell[] floors;
    private readonly Worker?[] workers;
    private readonly bool shifts;
    private readonly void* memory;
    private readonly TCell* cells;

    /// <param name="job">The solve.</param>
    /// <param name="layout">Where the tables lie.</param>
    /// <param name="schedule">The order of the steps.</param>
    /// <param name="shifts">Whether to keep cells small, by subtracting what all cells of the inputs share.</param>
    public DenseTables(Job job, Layout layout, Schedule schedule, bool shifts)
    {
        (this.job, plan, offsets, this.schedule, this.shifts) = (job, layout.Plan, layout.Offsets, schedule, shifts);
        (sources, floors, workers) = (new(job.Rules), new TCell[plan.Count], new Worker[schedule.Workers]);
        long bytes = (layout.TotalCells * sizeof(TCell)) + (3 * Layout.Margin);
        memory = job.Heap.Allocate<byte>(bytes);
        HugePages.Advise(memory, bytes);

        // The margin in front is the table of zeros that stands in for a missing input.
        new Span<byte>(memory, 2 * Layout.Margin).Clear();
        cells = (TCell*)(((nuint)memory + (2 * Layout.Margin)) & ~(nuint)(Layout.Margin - 1));
    }

    /// <summary>An optimal model; null if there is none, or if cells of this size cannot tell.</summary>
    [MethodImpl(Jit.Hot)]
    public Assignment? ReadModel()
    {
        var (model, worker, chosen) = (new Assignment(job.Rules), WorkerAt(0), new long[plan.Count]);
        for (int index = plan.Count - 1; index >= 0; index--)
        {
            schedule.Check();
            worker.Geometry.Focus(index);
            if (worker.Scalar.Explain(OperandsOf(index), chosen[index]) is not { } origin)
            {
                return null;
            }

            ref readonly var step = ref plan[index];
            model.Apply(step, plan.Axes(step), origin.Guess, origin.Moves);
            chosen[step.Left < 0 ? index : step.Left] = origin.Left;
            chosen[step.Right < 0 ? index : step.Right] = origin.Right;
        }

        return model;
    }

    [MethodImpl(Jit.Hot)]
    public void Fill(int index, int worker, bool alone)
    {
        var self = WorkerAt(worker);
        self.Geometry.Focus(index);
        if (self.Geometry.Cells <= (schedule.IsEager ? 1 : MostScalarCells))
        {
            floors[index] = self.Scalar.Fill(OperandsOf(index));
            return;
        }

        long chunks = self.Vector.Prepare();
        floors[index] = alone && chunks >= (schedule.IsEager ? 2 : ChunksWorthThreads)
            ? FillTogether(index, chunks)
            : self.Vector.Fill(OperandsOf(index), 0, chunks);
    }

    public void Dispose() => job.Heap.Free(memory);

    private TCell FillTogether(int index, long chunks)
    {
        int slices = (int)Math.Min(chunks, SlicesPerWorker * workers.Length);
        var (least, prepared) = (new TCell[slices], new bool[workers.Length]);
        prepared[0] = true;
        schedule.Share(slices, (slice, worker) =>
        {
            var self = WorkerAt(worker);
            if (!prepared[worker])
            {
                self.Geometry.Focus(index);
                self.Vector.Prepare();
                prepared[worker] = true;
            }

            least[slice] = self.Vector.Fill(OperandsOf(index), chunks * slice / slices, chunks * (slice + 1) / slices);
        });

        var floor = TCell.MaxValue;
        foreach (var cell in least)
        {
            floor = TCell.Min(floor, cell);
        }

        return floor;
    }

    [MethodImpl(Jit.Inline)]
    private Operands<TCell> OperandsOf(int index)
    {
        ref readonly var step = ref plan[index];
        var left = shifts && step.Left >= 0 ? floors[step.Left] : TCell.Zero;
        var right = shifts && step.Right >= 0 ? floors[step.Right] : TCell.Zero;
        return new(TableOf(index), TableOf(step.Left), TableOf(step.Right), left + TCell.Min(right, ~left));
    }

    [MethodImpl(Jit.Inline)]
    private TCell* TableOf(int index) => index < 0 ? (TCell*)memory : cells + offsets[index];

    private Worker WorkerAt(int number) => workers[number] ??= new(new(job.Rules, job.Objective, plan, sources, job.Heap), schedule, job);

    private sealed class Worker(Geometry geometry, Schedule schedule, Job job)
    {
        public Geometry Geometry { get; } = geometry;

        public ScalarKernel<TCell> Scalar { get; } = new(geometry, job.Heap);

        public VectorKernel<TCell> Vector => field ??= DenseEngine.VectorBytes(job.Levers) switch
        {
            64 => new VectorKernel<TCell, Lanes512<TCell>>(Geometry, schedule, job.Heap),
            32 => new VectorKernel<TCell, Lanes256<TCell>>(Geometry, schedule, job.Heap),
            _ => new VectorKernel<TCell, Lanes128<TCell>>(Geometry, schedule, job.Heap),
        };
    }
}
