using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Solving;
using TreeDp.Traversal;

namespace TreeDp.Dense;

/// <summary>The kernels of one thread.</summary>
internal sealed class Worker<TCell>(Geometry geometry, Schedule schedule, Job job)
    where TCell : unmanaged, IBinaryInteger<TCell>, IMinMaxValue<TCell>
{
    private const int MostScalarCells = 32;

    public Geometry Geometry { get; } = geometry;

    public ScalarKernel<TCell> Scalar { get; } = new(geometry, job.Heap);

    public VectorKernel<TCell> Vector => field ??= DenseEngine.VectorBytes(job.Levers) switch
    {
        64 => new VectorKernel<TCell, Lanes512<TCell>>(Geometry, schedule, job.Heap),
        32 => new VectorKernel<TCell, Lanes256<TCell>>(Geometry, schedule, job.Heap),
        _ => new VectorKernel<TCell, Lanes128<TCell>>(Geometry, schedule, job.Heap),
    };

    /// <summary>Fills the table of the step in focus, and returns its least cell.</summary>
    [MethodImpl(Jit.Inline)]
    public TCell Fill(in Operands<TCell> tables) =>
        Geometry.Cells <= (schedule.IsEager ? 1 : MostScalarCells) ? Scalar.Fill(tables) : Vector.Fill(tables, 0, Vector.Prepare());
}
