using TreeDp.Api;
using TreeDp.Model;

namespace TreeDp.Transforms.Views;

/// <summary>A problem on some of its vertices, perhaps with fewer guesses, and without its idle edges.</summary>
internal sealed class Subproblem
{
    private readonly Excerpt excerpt;


    /// <param name="whole">The problem. It has no budget.</param>
    /// <param name="views">For each vertex, its guesses; null to leave it out.</param>
    /// <param name="resources">What the solve may use.</param>
    public Subproblem(Problem whole, VertexView?[] views, Resources resources)
    {

        excerpt = new(whole, resources);
        var graph = whole.Rules.Graph;
        var copies = new (int Number, int Kind)[graph.VertexCount];
        for (int v = 0; v < copies.Length; v++)
        {
            if (views[v] is { } view)
            {
                int kind = excerpt.KindOf(v, view);
                copies[v] = (excerpt.AddWeighed(v, kind), kind);
                AddEdgesBack(v);
            }
        }

        var rules = excerpt.BuildRules();
        int[] order = whole.Trees.IsFixed
            ? [.. whole.Trees.First().Order.Where(v => views[v] is not null).Select(v => copies[v].Number)]
            : [];
        Problem = whole with
        {
            Rules = rules,
            Objective = excerpt.Carry(whole.Objective, rules),
            Trees = whole.Trees.IsFixed
                ? whole.Trees.For(rules.Graph, order, resources)
                : TreeSource.Searching(rules.Graph, null, resources),
        };

        void AddEdgesBack(int vertex)
        {
            int arc = graph.FirstArc(vertex);
            foreach (int other in graph.Neighbours(vertex))
            {
                var (from, to) = (copies[vertex], copies[other]);
                if (other < vertex && views[other] is not null && !excerpt.IsIdle(arc, from.Kind, to.Kind))
                {
                    excerpt.AddEdge(from.Number, to.Number, arc);
                }

                arc++;
            }
        }
    }

    public Problem Problem { get; }

    /// <summary>Writes one of its models into a model of the whole problem.</summary>
    public Assignment CopyTo(Assignment whole, Assignment part)
    {
        var found = part.On(Problem.Rules)!;
        var originals = excerpt.Originals;
        for (int copy = 0; copy < originals.Count; copy++)
        {
            var guess = Problem.Rules.AlphabetOf(copy).Guesses[found.GuessOf(copy)];
            whole.SetVertex(originals[copy], whole.Rules.AlphabetOf(originals[copy]).NumberOf(guess));
        }

        foreach (var (from, to, arc, sets) in found.Edges.Where(edge => edge.Arc >= 0))
        {
            whole.Edges.Add(new(originals[from], originals[to], excerpt.OriginalArcs[arc], sets));
        }

        return whole;
    }
}
