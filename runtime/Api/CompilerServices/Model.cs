using System.ComponentModel;
using TreeDp.Api;
using TreeDp.Model;

namespace TreeDp.CompilerServices;

/// <summary>One assignment to all declared sets, which a generated solution gives names.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Model<TVertex>
    where TVertex : notnull
{
    private readonly Graph<TVertex> graph;
    private readonly Answer answer;

    internal Model(Graph<TVertex> graph, Answer answer)
    {
        this.graph = graph;
        this.answer = answer;
    }

    /// <summary>The value of the objective.</summary>
    public long Value => answer.Value;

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
            number => (graph.Vertices[(int)(number >> 32)], graph.Vertices[(int)number]));
}
