using System.Numerics;
using TreeDp.Algebra;
using TreeDp.Decomposition;
using TreeDp.Engines.Dense;
using TreeDp.Engines.Sparse;
using TreeDp.Graphs;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines;

/// <summary>The types of each phase that are worth compiling ahead.</summary>
internal static class WarmUp
{
    private static Precompiler? bytes;
    private static Precompiler? shorts;
    private static Precompiler? ints;
    private static Precompiler? longs;

    public static Precompiler Planning { get; } =
        new(() =>
            [
                typeof(EliminationGraph),
                typeof(MinDegree),
                typeof(EliminationTree),
                typeof(Decomposer),
                typeof(Planner),
                typeof(Adjacency),
                typeof(Forecast),
                typeof(TableLayout),
                typeof(Schedule),
                typeof(LinearForm),
            ]);

    public static Precompiler Sparse { get; } =
        new(() =>
            [
                typeof(Derivations),
                typeof(TableWriter),
                typeof(Partitions),
                typeof(Combiner<Cheapest>),
                typeof(Candidates<Cheapest>),
                typeof(UnitFiller<Cheapest>),
            ]);

    public static Precompiler Dense(LinearForm objective) =>
        DenseEngine.LikelyCellSize(objective) switch
        {
            1 => bytes ??= DenseWith<byte>(),
            2 => shorts ??= DenseWith<ushort>(),
            4 => ints ??= DenseWith<uint>(),
            _ => longs ??= DenseWith<ulong>(),
        };

    private static Precompiler DenseWith<TCell>()
        where TCell : unmanaged, IBinaryInteger<TCell>, IMinMaxValue<TCell> =>
        new(
            () =>
                [
                    typeof(DenseTables<TCell>),
                    typeof(Recipes),
                    typeof(StepGeometry),
                    typeof(StepGeometry<Cheapest>),
                    typeof(ScalarKernel<TCell>),
                    typeof(Traceback<TCell>),
                    typeof(Assignment),
                    typeof(Plan),
                    typeof(OuterTerms),
                ],
            CostWorker<TCell>.KernelTypes);
}
