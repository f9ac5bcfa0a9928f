using System.Runtime.CompilerServices;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Dense;

/// <summary>The kernels of one thread.</summary>
internal class Worker<TCell, TCells>(
    Rules rules,
    StepGeometry geometry,
    Plan plan,
    Schedule schedule,
    Resources resources,
    Heap heap)
    where TCell : unmanaged
    where TCells : struct, ICellAlgebra<TCell>
{
    /// <summary>A table of so many cells is worth filling together.</summary>
    public const int CellsWorthThreads = 1 << 17;

    private const int SlicesPerWorker = 4;

    public StepGeometry Geometry { get; } = geometry;

    public Recipes Recipes { get; } = new(rules, plan, geometry, heap);

    public VectorKernel<TCell, TCells> Vector =>
        field ??= DenseEngine.VectorBytes(resources.Optimizations) switch
        {
            64 => With512(),
            32 => With256(),
            _ => With128(),
        };

    /// <summary>The types behind <see cref="Vector"/> on this processor.</summary>
    public static Type[] KernelTypes() =>
        DenseEngine.VectorBytes(Optimizations.All) switch
        {
            64 => Types512(),
            32 => Types256(),
            _ => Types128(),
        };

    /// <summary>Fills one table of a step for each plane, in slices that all threads share.</summary>
    /// <returns>The sum of the cells.</returns>
    public static TCell FillTogether(
        Schedule schedule,
        Func<int, Worker<TCell, TCells>> workerAt,
        StepView view,
        long cells,
        (TCells Algebra, Operands<TCell> Tables)[] planes)
    {
        int slices = SlicesPerWorker * schedule.Workers * (int)Math.Clamp((cells * planes.Length) >> 22, 1, 16);
        slices = (slices + planes.Length - 1) / planes.Length;
        var totals = new TCell[slices * planes.Length];
        var chunks = new long[schedule.Workers];
        schedule.Share(
            totals.Length,
            [MethodImpl(Jit.Hot)]
        (piece, worker) =>
            {
                var self = workerAt(worker);
                if (chunks[worker] == 0)
                {
                    self.Geometry.Focus(view);
                    chunks[worker] = self.Vector.Prepare();
                }

                var (plane, slice) = Math.DivRem(piece, slices);
                totals[piece] = self.Vector.Fill(
                    planes[plane].Algebra,
                    planes[plane].Tables,
                    chunks[worker] * slice / slices,
                    chunks[worker] * (slice + 1) / slices);
            });

        var total = TCells.Zero;
        foreach (var part in totals)
        {
            total = planes[0].Algebra.Add(total, part);
        }

        return total;
    }

    // Apart, since loading a vector type that is never used takes milliseconds.
    private static Type[] Types512() =>
        [typeof(Layers<TCell, TCells, Lanes512<TCell>>), typeof(VectorKernel<TCell, TCells, Lanes512<TCell>>)];

    private static Type[] Types256() =>
        [typeof(Layers<TCell, TCells, Lanes256<TCell>>), typeof(VectorKernel<TCell, TCells, Lanes256<TCell>>)];

    private static Type[] Types128() =>
        [typeof(Layers<TCell, TCells, Lanes128<TCell>>), typeof(VectorKernel<TCell, TCells, Lanes128<TCell>>)];

#pragma warning disable CA1859
    private VectorKernel<TCell, TCells> With512() =>
        new VectorKernel<TCell, TCells, Lanes512<TCell>>(Geometry, schedule, rules, heap);

    private VectorKernel<TCell, TCells> With256() =>
        new VectorKernel<TCell, TCells, Lanes256<TCell>>(Geometry, schedule, rules, heap);

    private VectorKernel<TCell, TCells> With128() =>
        new VectorKernel<TCell, TCells, Lanes128<TCell>>(Geometry, schedule, rules, heap);
#pragma warning restore CA1859
}
