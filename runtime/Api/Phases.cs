using System.Numerics;
using TreeDp.Decomposition;
using TreeDp.Engines.Dense;
using TreeDp.Engines.Reading;
using TreeDp.Engines.Sparse;
using TreeDp.Graphs;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Api;

/// <summary>What is worth compiling ahead.</summary>
internal static class Phases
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
                typeof(Layout),
                typeof(Schedule),
                typeof(Objective),
            ]);

    public static Precompiler Search { get; } =
        new(() => [typeof(RotatingTree), typeof(Crossover), typeof(MinFill), typeof(Region), typeof(Regions)]);

    public static Precompiler Sparse { get; } =
        new(() =>
            [
                typeof(Derivations),
                typeof(TableWriter),
                typeof(Partitions),
                typeof(Combiner),
                typeof(Candidates),
                typeof(UnitFiller),
            ]);

    public static Precompiler Dense(Objective objective) =>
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
                    typeof(Geometry),
                    typeof(ScalarKernel<TCell>),
                    typeof(Traceback<TCell>),
                    typeof(Assignment),
                    typeof(OuterTerms),
                ],
            Worker<TCell>.KernelTypes);
}
