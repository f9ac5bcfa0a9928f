using TreeDp.Compilation;
using TreeDp.Engines.Dense;
using TreeDp.Engines.Sparse;
using TreeDp.Strategies;
using TreeDp.Transforms;

namespace TreeDp.Api;

/// <summary>The optimisations, so that tests and benchmarks can switch each one off.</summary>
[Flags]
internal enum Levers
{
    None = 0,
    DenseTables = 1,
    MergedLabels = 2,
    LabelOrder = 4,
    DominatedGuesses = 8,
    LookAhead = 16,
    RepresentativePartitions = 32,
    SealedVertices = 64,
    Probe = 128,
    DroppedTables = 256,
    SpanningEdges = 512,
    Bounds = 1024,
    TallyVertex = 2048,
    Presolve = 4096,
    LateEndPoints = 8192,
    EdgeTallies = 16384,
    All = 32767,

    /// <summary>
    /// Uses vectors, threads, reductions, probes and the presolve even where tables are too small to repay them.
    /// </summary>
    Eager = 1 << 16,

    /// <summary>Tries bounds first on every solve.</summary>
    EagerBounds = 1 << 20,

    /// <summary>Uses the vectors of other processors.</summary>
    Vectors128 = 1 << 17,

    /// <inheritdoc cref="Vectors128"/>
    Vectors256 = 1 << 18,

    /// <inheritdoc cref="Vectors128"/>
    Vectors512 = 1 << 19,
}
