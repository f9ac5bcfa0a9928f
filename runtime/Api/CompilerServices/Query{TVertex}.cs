using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Api;
using TreeDp.Compilation;
using TreeDp.Model;

namespace TreeDp.CompilerServices;

/// <summary>Collects the givens and weights of one call, and then answers its question.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Query<TVertex>
    where TVertex : notnull
{
    private readonly Func<NumberedAutomaton> automaton;
    private readonly Graph<TVertex> graph;
    private readonly SolveOptions options;
    private readonly CancellationToken cancellationToken;
    private readonly List<Relation> givens = [];
    private readonly List<WeighedSet> objective = [];

    internal Query(
        Func<NumberedAutomaton> automaton,
        Graph<TVertex> graph,
        SolveOptions options,
        CancellationToken cancellationToken)
    {
        this.automaton = automaton;
        this.graph = graph;
        this.options = options;
        this.cancellationToken = cancellationToken;
    }

    /// <summary>Receives the next given relation, of arity 1.</summary>
    public Query<TVertex> Given(string parameter, IEnumerable<TVertex> vertices)
    {
        ArgumentNullException.ThrowIfNull(vertices, parameter);
        var indices = new List<int>();
        foreach (var vertex in vertices)
        {
            indices.Add(IndexOf(vertex, parameter));
        }

        givens.Add(new(1, [.. indices]));
        return this;
    }

    /// <summary>Receives the next given relation, of a higher arity.</summary>
    public Query<TVertex> GivenTuples<TTuple>(string parameter, IEnumerable<TTuple> tuples)
        where TTuple : struct, ITuple
    {
        ArgumentNullException.ThrowIfNull(tuples, parameter);
        var indices = new List<int>();
        foreach (var tuple in tuples)
        {
            for (int i = 0; i < tuple.Length; i++)
            {
                indices.Add(IndexOf((TVertex)tuple[i]!, parameter));
            }
        }

        givens.Add(new(default(TTuple).Length, [.. indices]));
        return this;
    }

    /// <summary>
    /// Puts a set of vertices into the objective. The first set that is put there gives the direction.
    /// </summary>
    public Query<TVertex> WeighVertices(int set, bool maximize, Func<TVertex, long>? weight)
    {
        long[]? weights = weight is null ? null : new long[graph.VertexCount];
        for (int v = 0; v < weights?.Length; v++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            weights[v] = weight!(graph.Vertices[v]);
        }

        objective.Add(new(set, OfEdges: false, maximize, weights));
        return this;
    }

    /// <summary>Puts a set of edges into the objective. The first set that is put there gives the direction.</summary>
    public Query<TVertex> WeighEdges(int set, bool maximize, Func<TVertex, TVertex, long>? weight)
    {
        var weights = weight is null
            ? null
            : LinearForm.WeighEdges(
                graph.Adjacency,
                (u, v) => weight(graph.Vertices[u], graph.Vertices[v]),
                cancellationToken);
        objective.Add(new(set, OfEdges: true, maximize, weights));
        return this;
    }

    /// <summary>An optimal model, or null if there is none.</summary>
    public Model<TVertex>? Solve() => Solver().Solve() is { } answer ? Name(answer) : null;

    /// <summary>The number of optimal models; of all models if no set is weighed.</summary>
    public BigInteger CountOptimal() => Solver().CountOptimal();

    /// <summary>Every model once, best first.</summary>
    public IEnumerable<Model<TVertex>> Enumerate() => Solver().Enumerate().Select(Name);

    /// <summary>Independent uniform draws without end; none if there is no model.</summary>
    public IEnumerable<Model<TVertex>> Sample(Random random, bool optimalOnly)
    {
        ArgumentNullException.ThrowIfNull(random);
        return Solver().Sample(random, optimalOnly).Select(Name);
    }

    private Solver Solver()
    {
        var weighed = new LinearForm(graph.Adjacency, [.. objective]);
        var input = new Input(
            automaton,
            graph.Adjacency,
            givens,
            weighed,
            Budgets: [],
            options.TreesFor(graph, cancellationToken));
        return new(input, options, cancellationToken);
    }

    private Model<TVertex> Name(Answer answer) => new(graph, answer);

    private int IndexOf(TVertex vertex, string parameter)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return graph.IndexOf(vertex) is >= 0 and int index
            ? index
            : throw new ArgumentException(
                $"The given {parameter} names {(object?)vertex ?? "null"}, which is not a vertex of the graph.",
                parameter);
    }
}
