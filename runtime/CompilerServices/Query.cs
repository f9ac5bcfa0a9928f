using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace TreeDp.CompilerServices;

/// <summary>Where generated code starts.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Query
{
    /// <summary>Pairs an automaton with a graph.</summary>
    public static Query<TVertex> Create<TVertex, TState, TTally>(
        IAutomaton<TState, TTally> automaton, Graph<TVertex> graph, SolveOptions? options, CancellationToken cancellationToken)
        where TVertex : notnull
        where TState : struct, IEquatable<TState>
        where TTally : struct, IEquatable<TTally> => throw new NotImplementedException();
}

/// <summary>Collects the givens and weights of one call, and then answers its question.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Query<TVertex>
    where TVertex : notnull
{
    /// <summary>Receives the next given relation, of arity 1.</summary>
    public Query<TVertex> Given(string parameter, IEnumerable<TVertex> vertices) => throw new NotImplementedException();

    /// <summary>Receives the next given relation, of a higher arity.</summary>
    public Query<TVertex> GivenTuples<TTuple>(string parameter, IEnumerable<TTuple> tuples)
        where TTuple : struct, ITuple => throw new NotImplementedException();

    /// <summary>Puts a set of vertices into the objective. The first set that is put there gives the direction.</summary>
    public Query<TVertex> WeighVertices(int set, bool maximize, Func<TVertex, long>? weight) => throw new NotImplementedException();

    /// <summary>Puts a set of edges into the objective. The first set that is put there gives the direction.</summary>
    public Query<TVertex> WeighEdges(int set, bool maximize, Func<TVertex, TVertex, long>? weight) => throw new NotImplementedException();

    /// <summary>An optimal model, or null if there is none.</summary>
    public Model<TVertex>? Solve() => throw new NotImplementedException();

    /// <summary>The number of optimal models; of all models if no set is weighed.</summary>
    public BigInteger CountOptimal() => throw new NotImplementedException();

    /// <summary>Every model once, best first.</summary>
    public IEnumerable<Model<TVertex>> Enumerate() => throw new NotImplementedException();

    /// <summary>Independent uniform draws without end; none if there is no model.</summary>
    public IEnumerable<Model<TVertex>> Sample(Random random, bool optimalOnly) => throw new NotImplementedException();
}
