using System.ComponentModel;
using System.Numerics;
using TreeDp.Compilation;

namespace TreeDp.CompilerServices;

/// <summary>
/// What the runtime must know of an automaton. In a mask, bit i is the set with number i. The declared sets come
/// first; those after them are hidden, and let the automaton speak to the constraints that the runtime enforces.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class AutomatonShape
{
    /// <summary>The number of guesses for a vertex.</summary>
    public long VertexGuesses { get; set; } = 1;

    /// <summary>The number of guesses for an edge.</summary>
    public long EdgeGuesses { get; set; } = 1;

    /// <summary>The sets of edges.</summary>
    public ulong EdgeSets { get; set; }

    /// <summary>
    /// The sets of arcs. Of an edge from x to y, that arc has the set's number and the arc back the next.
    /// </summary>
    public ulong ArcSets { get; set; }

    /// <summary>The sets of arcs that must have no directed cycle.</summary>
    public ulong Acyclic { get; set; }

    /// <summary>The sets that must be connected.</summary>
    public ulong Connected { get; set; }

    /// <summary>The sets that must have no cycle.</summary>
    public ulong Forests { get; set; }

    /// <summary>What the automaton asks of each vertex x; at most 64 facts.</summary>
    public IReadOnlyList<Fact> VertexFacts { get; set; } = [];

    /// <summary>What the automaton asks of each edge from x to y; at most 64 facts.</summary>
    public IReadOnlyList<Fact> EdgeFacts { get; set; } = [];

    /// <summary>The given numbers that the automaton reads of a vertex x.</summary>
    public IList<Func<int, BigInteger>> VertexNumbers { get; } = [];

    /// <summary>The given numbers that it reads of an edge from x to y.</summary>
    public IList<Func<int, int, BigInteger>> EdgeNumbers { get; } = [];

    /// <summary>Whether the counters of a vertex may add up <see cref="EdgeNumbers"/>.</summary>
    public bool SumsEdgeNumbers { get; set; }

    /// <summary>The digit of each number to find.</summary>
    public IList<Digit> Numbers { get; } = [];

    /// <summary>
    /// How many numbers the declared and hidden sets take. It matters only with <see cref="Numbers"/>.
    /// </summary>
    public int SetCount { get; set; }

    /// <summary>The sums that are limited.</summary>
    public IList<BudgetShape> Budgets { get; } = [];

    /// <summary>The sets that paths must lead to.</summary>
    public IList<ReachShape> Reaches { get; } = [];

    /// <summary>The sets that lie within a distance of others.</summary>
    public IList<DistanceShape> Distances { get; } = [];

    /// <summary>
    /// The sentences that no state of single vertices can check. Each composes an automaton of its own.
    /// </summary>
    public IList<Func<SentenceBuilder, Phrase>> Sentences { get; } = [];

    /// <summary>The given relations that those ask of vertices which need not be adjacent.</summary>
    public IList<int> Ties { get; } = [];

    /// <summary>Null if there is no number to find.</summary>
    internal NumberBits? NumberBits => field ??= Numbers.Count > 0 ? new(this) : null;

    /// <summary>All set numbers that an edge can have.</summary>
    internal ulong SetsOfEdges => EdgeSets | ArcSets | (ArcSets << 1);

    /// <summary>The sets of an edge, seen from its other end.</summary>
    internal ulong Reverse(ulong sets) => Model.ChosenEdge.Reverse(sets & SetsOfEdges, ArcSets);
}
