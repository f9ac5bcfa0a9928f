using System.ComponentModel;
using TreeDp.Compilation;

namespace TreeDp.CompilerServices;

/// <summary>Where generated code starts.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Query
{
    /// <summary>Pairs an automaton with a graph.</summary>
    public static Query<TVertex> Create<TVertex, TState, TTally>(
        IAutomaton<TState, TTally> automaton,
        Graph<TVertex> graph,
        SolveOptions? options,
        CancellationToken cancellationToken)
        where TVertex : notnull
        where TState : struct, IEquatable<TState>
        where TTally : struct, IEquatable<TTally>
    {
        ArgumentNullException.ThrowIfNull(graph);
        return new(
            _ => () => new NumberedAutomaton<TState, TTally>(automaton),
            graph,
            options ?? new(),
            cancellationToken);
    }

    /// <summary>Pairs a graph with an automaton that is made once the givens are known.</summary>
    public static Query<TVertex> CreateFromInput<TVertex, TState, TTally>(
        Func<GivenGraph, IAutomaton<TState, TTally>> create,
        Graph<TVertex> graph,
        SolveOptions? options,
        CancellationToken cancellationToken)
        where TVertex : notnull
        where TState : struct, IEquatable<TState>
        where TTally : struct, IEquatable<TTally>
    {
        ArgumentNullException.ThrowIfNull(graph);
        return new(Prepare, graph, options ?? new(), cancellationToken);

        Func<NumberedAutomaton> Prepare(GivenGraph givens)
        {
            var automaton = create(givens);
            return () => new NumberedAutomaton<TState, TTally>(automaton);
        }
    }
}
