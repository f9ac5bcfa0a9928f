using System.ComponentModel;

namespace TreeDp.CompilerServices;

/// <summary>What the runtime must know of an automaton. In a mask, bit i is the i-th declared set.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class AutomatonShape
{
    /// <summary>The number of guesses for a vertex.</summary>
    public long VertexGuesses { get; set; } = 1;

    /// <summary>The number of guesses for an edge.</summary>
    public long EdgeGuesses { get; set; } = 1;

    /// <summary>The sets of edges.</summary>
    public ulong EdgeSets { get; set; }

    /// <summary>The sets that must be connected.</summary>
    public ulong Connected { get; set; }

    /// <summary>The sets that must have no cycle.</summary>
    public ulong Forests { get; set; }

    /// <summary>What the automaton asks of each vertex x; at most 64 facts.</summary>
    public IReadOnlyList<Fact> VertexFacts { get; set; } = [];

    /// <summary>What the automaton asks of each edge from x to y; at most 64 facts.</summary>
    public IReadOnlyList<Fact> EdgeFacts { get; set; } = [];
}
