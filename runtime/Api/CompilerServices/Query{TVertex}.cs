using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Api;
using TreeDp.Compilation;
using TreeDp.Model;

namespace TreeDp.CompilerServices;

/// <summary>Collects the givens and weights of one call, and then answers its question.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class Query<TVertex>
    where TVertex : notnull
{
    private readonly Func<GivenGraph, Func<NumberedAutomaton>> prepare;
    private readonly Graph<TVertex> graph;
    private readonly SolveOptions options;
    private readonly CancellationToken cancellationToken;
    private readonly List<Relation> relations = [];
    private readonly List<GivenNumbers> numbers = [];
    private readonly List<Weighing> weighings = [];

    /// <summary>It is known once <see cref="Input"/> has run.</summary>
    private Objective? objective;

    internal Query(
        Func<GivenGraph, Func<NumberedAutomaton>> prepare,
        Graph<TVertex> graph,
        SolveOptions options,
        CancellationToken cancellationToken)
    {
        this.prepare = prepare;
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

        relations.Add(new(1, [.. indices]));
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

        relations.Add(new(default(TTuple).Length, [.. indices]));
        return this;
    }

    /// <summary>Receives the next given number, which is one for each vertex.</summary>
    public Query<TVertex> GivenOfVertices(string parameter, Func<TVertex, long> number)
    {
        ArgumentNullException.ThrowIfNull(number, parameter);
        numbers.Add(new(parameter, OfVertices(number)));
        return this;
    }

    /// <summary>Receives the next given number, which is one for each edge.</summary>
    public Query<TVertex> GivenOfEdges(string parameter, Func<TVertex, TVertex, long> number)
    {
        ArgumentNullException.ThrowIfNull(number, parameter);
        numbers.Add(new(parameter, OfArcs(number, isSymmetric: true)));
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

    private Solver Solver() => new(Input(), options, cancellationToken);

    private Input Input()
    {
        var givens = new GivenGraph(graph.Adjacency, relations, numbers, v => graph.Vertices[v], cancellationToken);
        var trees = options.TreesFor(graph, cancellationToken);
        try
        {
            var automaton = prepare(givens);
            var shape = automaton().Shape;
            objective = new(weighings, givens, shape.NumberBits);
            Budget[] budgets = shape.Budgets.Count > 0 ? Constraints.Budgets(shape, givens) : [];
            Distance[] distances = shape.Distances.Count > 0 ? Constraints.Distances(shape, givens) : [];
            return new(automaton, graph.Adjacency, givens, objective.Form, budgets, trees)
            {
                Distances = distances,
                General = shape.Sentences.Count > 0 ? GeneralSentences.Of(shape, givens) : null,
                Chances = new(graph.Adjacency, [.. randomSets]),
            };
        }
        catch (OutgrownException outgrown)
        {
            throw MemoryLimitException.TooManyLabels(trees.First().Width, outgrown.Bytes, options.MemoryLimit);
        }
    }

    private Model<TVertex> Name(Answer answer) => new(graph, answer, objective!);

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
