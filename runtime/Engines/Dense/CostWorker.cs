using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Algebra;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Dense;

/// <summary>The kernels of one thread that seeks an optimum.</summary>
internal sealed class CostWorker<TCell>(
    Problem problem,
    SourceLists sources,
    Plan plan,
    Schedule schedule,
    Resources resources,
    Heap heap)
    : Worker<TCell, CostCells<TCell>>(
        problem.Rules,
        new StepGeometry<Cheapest>(new(problem.Objective), problem.Rules, plan, sources, heap)
        {
            WeighsEdges = problem.Objective.WeighsEdges,
        },
        plan,
        schedule,
        resources,
        heap)
    where TCell : unmanaged, IBinaryInteger<TCell>, IMinMaxValue<TCell>
{
    public ScalarKernel<TCell> Scalar { get; } = new(problem.Rules, problem.Objective, heap);

    /// <summary>Fills the table of a step, whole or narrowed, with vectors. Returns its least cell.</summary>
    [MethodImpl(Jit.Hot)]
    public TCell FillWithVectors(int index, KnownGuesses? known, in Operands<TCell> tables)
    {
        Geometry.Focus(index, known);
        return Vector.Fill(default, tables, 0, Vector.Prepare());
    }
}
