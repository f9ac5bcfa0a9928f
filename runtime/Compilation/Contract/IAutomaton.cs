using System.ComponentModel;

namespace TreeDp.CompilerServices;

/// <summary>
/// A formula as a tree automaton, told one vertex and one edge at a time; the runtime lifts it to bags.
/// Each model has exactly one accepting run.
/// </summary>
/// <typeparam name="TState">
/// The packed state of a vertex: bits that <see cref="Introduce"/> fixes, and counters that start at zero.
/// </typeparam>
/// <typeparam name="TTally">The packed counters of the whole graph; the default value is zero.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IAutomaton<TState, TTally>
    where TState : struct, IEquatable<TState>
    where TTally : struct, IEquatable<TTally>
{
    /// <summary>What the runtime must know to call the transitions.</summary>
    AutomatonShape Shape { get; }

    /// <summary>Makes a guess about a vertex; false if the guess alone is wrong.</summary>
    /// <param name="facts">Bit i tells whether <see cref="AutomatonShape.VertexFacts"/>[i] holds.</param>
    /// <param name="guess">Below <see cref="AutomatonShape.VertexGuesses"/>.</param>
    /// <param name="x">The state of the vertex before any of its edges.</param>
    bool Introduce(ulong facts, long guess, out TState x);

    /// <summary>
    /// Lets <paramref name="x"/> see its neighbour <paramref name="y"/>; false if that breaks the formula.
    /// It is called in both directions of an edge, and once for a loop. It reads no counter.
    /// </summary>
    /// <param name="x">The state whose counters grow.</param>
    /// <param name="y">The state of the neighbour.</param>
    /// <param name="edge">The edge, seen from <paramref name="x"/>.</param>
    bool Edge(ref TState x, TState y, EdgeView edge);

    /// <summary>Judges a vertex that has seen all its edges; false if it breaks the formula.</summary>
    /// <param name="x">The final state of the vertex.</param>
    /// <param name="tally">What the vertex adds to the tally.</param>
    bool Forget(TState x, out TTally tally);

    /// <summary>Adds the counters of two states of one vertex that agree in all other bits.</summary>
    TState Join(TState left, TState right);

    /// <summary>Adds two tallies.</summary>
    TTally Add(TTally left, TTally right);

    /// <summary>
    /// What a vertex adds to the counters that depend on givens alone. These are summed before the traversal.
    /// </summary>
    /// <param name="facts">As for <see cref="Introduce"/>.</param>
    TTally Survey(ulong facts);

    /// <summary>What an edge adds to the tally, once for both directions.</summary>
    /// <param name="sets">The sets that the edge is in.</param>
    TTally TallyEdge(ulong sets);

    /// <summary>
    /// False only if no more vertices and edges can make the tally accepted. Its surveyed counters are final.
    /// </summary>
    bool MayAccept(TTally tally);

    /// <summary>Judges the tally of the whole graph.</summary>
    bool Accept(TTally tally);

    /// <summary>The sets that a vertex is in; bit i is the i-th declared set, of either kind.</summary>
    /// <remarks>
    /// The bit of a connected edge set says that the vertex is an end point of it. The runtime puts an edge in such
    /// a set only if both ends have the bit, and requires the set's edges to connect all vertices that have it.
    /// </remarks>
    ulong VertexSets(TState x);

    /// <summary>The sets that an edge is in, for a guess below <see cref="AutomatonShape.EdgeGuesses"/>.</summary>
    ulong EdgeSets(long guess);
}
