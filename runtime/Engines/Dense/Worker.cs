using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Dense;

/// <summary>The kernels of one thread.</summary>
internal sealed class Worker<TCell>(
    Problem problem,
    StepGeometry geometry,
    Plan plan,
    Schedule schedule,
    Resources resources,
    Heap heap)
    where TCell : unmanaged, IBinaryInteger<TCell>, IMinMaxValue<TCell>
{
    public StepGeometry Geometry { get; } = geometry;

    public Recipes Recipes { get; } = new(problem.Rules, problem.Objective, plan, geometry, heap);

    public ScalarKernel<TCell> Scalar { get; } = new(problem.Rules, problem.Objective, heap);

    public VectorKernel<TCell> Vector =>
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

    /// <summary>Fills the table of a step, whole or narrowed, with vectors. Returns its least cell.</summary>
    [MethodImpl(Jit.Hot)]
    public TCell FillWithVectors(int index, KnownGuesses? known, in Operands<TCell> tables)
    {
        Geometry.Focus(index, known);
        return Vector.Fill(tables, 0, Vector.Prepare());
    }

    // Apart, since loading a vector type that is never used takes milliseconds.
    private static Type[] Types512() =>
        [typeof(Layers<TCell, Lanes512<TCell>>), typeof(VectorKernel<TCell, Lanes512<TCell>>)];

    private static Type[] Types256() =>
        [typeof(Layers<TCell, Lanes256<TCell>>), typeof(VectorKernel<TCell, Lanes256<TCell>>)];

    private static Type[] Types128() =>
        [typeof(Layers<TCell, Lanes128<TCell>>), typeof(VectorKernel<TCell, Lanes128<TCell>>)];

#pragma warning disable CA1859
    private VectorKernel<TCell> With512() =>
        new VectorKernel<TCell, Lanes512<TCell>>(Geometry, schedule, problem.Rules, heap);

    private VectorKernel<TCell> With256() =>
        new VectorKernel<TCell, Lanes256<TCell>>(Geometry, schedule, problem.Rules, heap);

    private VectorKernel<TCell> With128() =>
        new VectorKernel<TCell, Lanes128<TCell>>(Geometry, schedule, problem.Rules, heap);
#pragma warning restore CA1859
}
