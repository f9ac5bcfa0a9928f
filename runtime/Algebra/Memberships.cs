using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Algebra;

/// <summary>The sums of the models that have an item in a set, and of those that have it out; null for none.</summary>
internal record struct Split<T>(T? In, T? Out)
    where T : struct;

/// <summary>
/// The outcome of a pass down: for each vertex and edge, the sum of the models that make each choice for it.
/// </summary>
/// <param name="plus">Adds two sums.</param>
internal sealed class Memberships<T>(Func<T, T, T> plus) : Outcome
    where T : struct
{
    private readonly List<Part> ofVertices = [];
    private readonly List<Part> ofEdges = [];

    public override string Summary => "solved";

    /// <summary>Adds models in which a vertex has this guess.</summary>
    public void AddVertex(int vertex, Guess guess, T sum) =>
        ofVertices.Add(new(vertex, -1, guess.Sets, guess.LoopSets, sum));

    /// <summary>Adds models in which an edge, seen from its first end, is in these sets.</summary>
    public void AddEdge(int from, int to, ulong sets, T sum) => ofEdges.Add(new(from, to, 0, sets, sum));

    /// <summary>One for each vertex.</summary>
    public Split<T>[] OfVertices(Adjacency graph, int set)
    {
        var splits = new Split<T>[graph.VertexCount];
        foreach (var part in ofVertices)
        {
            Add(ref splits[part.From], part.VertexSets >> set, part.Sum);
        }

        return splits;
    }

    /// <summary>One for each arc, and then for the loop of each vertex.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="set">The number of the set.</param>
    /// <param name="reversed">The number that it has for the arc back; the same for a set of edges.</param>
    public Split<T>[] OfArcs(Adjacency graph, int set, int reversed)
    {
        var splits = new Split<T>[(2 * graph.EdgeCount) + graph.VertexCount];
        foreach (var (from, to, _, sets, sum) in ofEdges)
        {
            if (graph.Arc(from, to) is >= 0 and int arc)
            {
                Add(ref splits[arc], sets >> set, sum);
                Add(ref splits[graph.Arc(to, from)], sets >> reversed, sum);
            }
        }

        foreach (var part in ofVertices)
        {
            Add(ref splits[(2 * graph.EdgeCount) + part.From], part.EdgeSets >> set, part.Sum);
        }

        return splits;
    }

    private void Add(ref Split<T> split, ulong isIn, T sum) =>
        split =
            (isIn & 1) != 0
                ? split with
                {
                    In = split.In is { } inside ? plus(inside, sum) : sum,
                }
                : split with
                {
                    Out = split.Out is { } outside ? plus(outside, sum) : sum,
                };

    private readonly record struct Part(int From, int To, ulong VertexSets, ulong EdgeSets, T Sum);
}
