using System.ComponentModel;
using TreeDp.Api;
using TreeDp.Model;

namespace TreeDp.CompilerServices;

/// <summary>One assignment to all declared sets and numbers, which a generated solution gives names.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Model<TVertex>
    where TVertex : notnull
{
    private readonly Graph<TVertex> graph;
    private readonly Answer answer;
    private readonly Objective objective;

    internal Model(Graph<TVertex> graph, Answer answer, Objective objective)
    {
        this.graph = graph;
        this.answer = answer;
        this.objective = objective;
    }

    /// <summary>The value of the objective.</summary>
    public long Value => answer.Value;

    /// <summary>The value of an objective with real weights.</summary>
    public double RealValue => objective.RealValue(answer);

    /// <summary>What the solve cost.</summary>
    public SolveStatistics Statistics => answer.Statistics;

    /// <summary>The declared set of vertices with this number.</summary>
    public IReadOnlySet<TVertex> Vertices(int set) =>
        new Subset<TVertex>(
            answer.Model.VerticesIn(set),
            vertex => graph.IndexOf(vertex),
            number => graph.Vertices[(int)number]);

    /// <summary>The declared set of edges with this number.</summary>
    public IReadOnlySet<(TVertex, TVertex)> Edges(int set) =>
        new Subset<(TVertex, TVertex)>(
            answer.Model.EdgesIn(set),
            edge => ChosenEdge.Number(graph.IndexOf(edge.Item1), graph.IndexOf(edge.Item2)),
            EndsOf);

    /// <summary>The declared set of arcs with this number.</summary>
    public IReadOnlySet<(TVertex, TVertex)> Arcs(int set) =>
        new Subset<(TVertex, TVertex)>(
            answer.Model.ArcsIn(set),
            arc => ChosenEdge.NumberOfArc(graph.IndexOf(arc.Item1), graph.IndexOf(arc.Item2)),
            EndsOf);

    /// <summary>The values of the number to find with this number.</summary>
    public IReadOnlyDictionary<TVertex, int> Number(int number) =>
        new VertexMap<TVertex, int>(
            graph,
            Array.ConvertAll(answer.Model.VertexSets, sets => objective.Numbers!.ValueOf(number, sets)));

    /// <summary>An object that prints these parts, and equals another if its sets and numbers to find do.</summary>
    public object Contents(params (string Name, object Value)[] parts) => new Contents<TVertex>(graph.Comparer, parts);

    private (TVertex, TVertex) EndsOf(long number)
    {
        var (from, to) = ChosenEdge.Ends(number);
        return (graph.Vertices[from], graph.Vertices[to]);
    }
}
