using TreeDp.Compilation;
using TreeDp.Engines.Dense;
using TreeDp.Engines.Sparse;
using TreeDp.Strategies;
using TreeDp.Strategies.Budgets;
using TreeDp.Transforms;

namespace TreeDp.Core;

/// <summary>The levers: ways to save work that change no answer. Tests and benchmarks switch each one off.</summary>
[Flags]
internal enum Optimizations : long
{
    None = 0,
    DenseTables = 1L << 0,
    MergedLabels = 1L << 1,
    LabelOrder = 1L << 2,
    DominatedGuesses = 1L << 3,
    LookAhead = 1L << 4,
    RepresentativePartitions = 1L << 5,
    SealedVertices = 1L << 6,
    Probe = 1L << 7,
    DroppedTables = 1L << 8,
    SpanningEdges = 1L << 9,
    Bounds = 1L << 10,
    TallyVertex = 1L << 11,
    Presolve = 1L << 12,
    LateEndPoints = 1L << 13,
    EdgeTallies = 1L << 14,
    BudgetPricing = 1L << 15,
    LazyConditions = 1L << 16,
    Cases = 1L << 17,
    Covering = 1L << 18,
    Waivers = 1L << 19,
    IndependentParts = 1L << 20,
    Corridors = 1L << 21,
    FreeEdges = 1L << 22,
    LocalSlices = 1L << 23,
    InclusionExclusion = 1L << 26,
    CoveredStates = 1L << 28,
    LoosePaths = 1L << 30,

    All = (1L << 31) - 1,

    /// <summary>Uses vectors, threads and shortcuts even where tables are too small to repay them.</summary>
    Eager = 1L << 32,

    /// <summary>Tries bounds first on every solve.</summary>
    EagerBounds = 1L << 33,

    /// <summary>Uses the vectors of other processors.</summary>
    Vectors128 = 1L << 34,

    /// <inheritdoc cref="Vectors128"/>
    Vectors256 = 1L << 35,

    /// <inheritdoc cref="Vectors128"/>
    Vectors512 = 1L << 36,

    /// <summary>If slices are allowed, cuts a few of them however small the tables are.</summary>
    EagerSlices = 1L << 40,
}
