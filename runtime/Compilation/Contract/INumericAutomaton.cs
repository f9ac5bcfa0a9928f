using System.ComponentModel;

namespace TreeDp.CompilerServices;

/// <summary>An automaton that reads given numbers. The runtime calls these overloads in place of the others.</summary>
/// <inheritdoc cref="IAutomaton{TState, TTally}" path="/typeparam"/>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface INumericAutomaton<TState, TTally> : IAutomaton<TState, TTally>
    where TState : struct, IEquatable<TState>
    where TTally : struct, IEquatable<TTally>
{
    /// <summary>Makes a guess about a vertex that has these <see cref="AutomatonShape.VertexNumbers"/>.</summary>
    bool Introduce(ulong facts, long[] numbers, long guess, out TState x);

    /// <summary>What an edge that has these <see cref="AutomatonShape.EdgeNumbers"/> adds to the tally.</summary>
    TTally TallyEdge(ulong sets, long[] numbers);
}
