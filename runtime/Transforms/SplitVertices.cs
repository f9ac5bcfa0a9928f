using TreeDp.Decomposition;
using TreeDp.Model;
using TreeDp.Transforms.Views;

namespace TreeDp.Transforms;

/// <summary>
/// Local rules on a narrow graph, in which some vertices have several copies that may guess differently. Each model of
/// the whole is one here, so this is a relaxation. One copy of a vertex is its judge, and keeps its counters; it sees a
/// ghost of each neighbour that has gone to another copy.
/// </summary>
internal sealed class SplitVertices
{
    private readonly Rules whole;

    /// <param name="problem">A problem with no tracks and no tally.</param>
    /// <param name="width">The width to keep to.</param>
    /// <param name="vertices">All vertices, in an order that breaks ties.</param>
    /// <param name="eagerness">For each vertex, how readily it is split.</param>
    /// <param name="resources">What the solve may use.</param>
    public SplitVertices(Problem problem, int width, int[] vertices, float[] eagerness, Resources resources)
    {
        whole = problem.Rules;
        var token = resources.CancellationToken;
        var elimination = new CappedElimination(whole.Graph, vertices, width, eagerness);
        int[] copies = elimination.Splitting(token);
        Judges = ChooseJudges(elimination, copies);
        SeenBy = new int[2 * whole.Graph.EdgeCount];
        var excerpt = new Excerpt(problem, resources);
        foreach (var (copy, vertex) in copies.Index())
        {
            AddCopy(excerpt, vertex, isGhost: copy != Judges[vertex]);
        }

        for (int v = 0, arc = 0; v < whole.Apex; v++)
        {
            token.ThrowIfCancellationRequested();
            foreach (int u in whole.Graph.Neighbours(v))
            {
                if (v < u)
                {
                    AddEdge(excerpt, elimination, v, u, arc);
                }

                arc++;
            }
        }

        var rules = excerpt.BuildRules();
        Originals = [.. excerpt.Originals];
        OriginalArcs = excerpt.OriginalArcs;
        int[] order =
        [
            .. Enumerable.Range(copies.Length, rules.Apex - copies.Length),
            .. Enumerable.Range(0, copies.Length),
        ];
        var tree = EliminationTree.FromOrder(rules.Graph, order, token).WithScopes(token);
        Problem = new(rules, new(rules.Graph, []), TreeSource.Of(tree)) { ArcSets = problem.ArcSets };
    }

    /// <summary>The split rules and their tree, with no objective.</summary>
    public Problem Problem { get; }

    /// <inheritdoc cref="Excerpt.Originals"/>
    public int[] Originals { get; }

    /// <inheritdoc cref="Excerpt.OriginalArcs"/>
    public int[] OriginalArcs { get; }

    /// <summary>The judge of each vertex.</summary>
    public int[] Judges { get; }

    /// <summary>For each arc of the whole, the copy of its head that its tail is judged by.</summary>
    public int[] SeenBy { get; }

    private int AddCopy(Excerpt excerpt, int vertex, bool isGhost) =>
        excerpt.AddWeightless(
            vertex,
            excerpt.KindOf(vertex, VertexView.Whole with { IsGhost = isGhost && Counts(vertex) }));

    private bool Counts(int vertex) => whole.AlphabetOf(vertex).MostValues > 1;

    /// <summary>Of each vertex, the copy with the most edges.</summary>
    private int[] ChooseJudges(CappedElimination elimination, int[] copies)
    {
        var degrees = new int[copies.Length];
        for (int arc = 0; arc < 2 * whole.Graph.EdgeCount; arc++)
        {
            degrees[elimination.CopyOf(arc)]++;
        }

        int[] judges = [.. Enumerable.Repeat(-1, whole.Apex)];
        foreach (var (copy, vertex) in copies.Index())
        {
            judges[vertex] = judges[vertex] < 0 || degrees[copy] > degrees[judges[vertex]] ? copy : judges[vertex];
        }

        return judges;
    }

    private void AddEdge(Excerpt excerpt, CappedElimination elimination, int v, int u, int arc)
    {
        int back = whole.Graph.Arc(u, v);
        var (x, y) = (elimination.CopyOf(arc), elimination.CopyOf(back));
        bool servesV = x == Judges[v] || !whole.RuleOf(back).Gives;
        bool servesU = y == Judges[u] || !whole.RuleOf(arc).Gives;
        if (servesV || servesU)
        {
            excerpt.AddEdge(x, y, arc);
            (SeenBy[arc], SeenBy[back]) = (y, x);
        }

        if (!servesV)
        {
            excerpt.AddEdge(Judges[v], SeenBy[arc] = AddCopy(excerpt, u, isGhost: true), arc);
        }

        if (!servesU)
        {
            excerpt.AddEdge(Judges[u], SeenBy[back] = AddCopy(excerpt, v, isGhost: true), back);
        }
    }
}
