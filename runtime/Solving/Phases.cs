using System.Numerics;
using TreeDp.Answers;
using TreeDp.Decomposition;
using TreeDp.Dense;
using TreeDp.Graphs;
using TreeDp.Sparse;
using TreeDp.Traversal;

namespace TreeDp.Solving;

/// <summary>What is worth compiling ahead. Tables are listed from their last use to their first, so that the two threads meet halfway.</summary>
internal static class Phases
{
    private static readonly Precompiler Bytes = new(DenseTypes<byte>), Shorts = new(DenseTypes<ushort>), Ints = new(DenseTypes<uint>), Longs = new(DenseTypes<ulong>);

    public static Precompiler Planning { get; } = new(() =>
        [typeof(EliminationGraph), typeof(MinDegree), typeof(EliminationTree), typeof(Decomposer), typeof(Planner), typeof(Adjacency), typeof(Forecast), typeof(Schedule), typeof(Objective), typeof(Assignment)]);

    public static Precompiler Sparse { get; } = new(() => [typeof(Derivations), typeof(TableWriter), typeof(Partitions), typeof(Combiner), typeof(Candidates), typeof(UnitFiller)]);

    public static Precompiler Dense(Objective objective) => DenseEngine.LikelyCellSize(objective) switch
    {
        1 => Bytes,
        2 => Shorts,
        4 => Ints,
        _ => Longs,
    };

    private static Type[] DenseTypes<TCell>()
        where TCell : unmanaged, IBinaryInteger<TCell>, IMinMaxValue<TCell> =>
        [Worker<TCell>.KernelType(), typeof(OuterTerms), typeof(Traceback<TCell>), typeof(ScalarKernel<TCell>), typeof(Geometry), typeof(Recipes)];
}
