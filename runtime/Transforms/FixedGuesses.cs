using TreeDp.Model;
using TreeDp.Transforms.Views;

namespace TreeDp.Transforms;

/// <summary>
/// Fixes the guesses of some vertices. Each run of the automaton that agrees with them is kept, with its cost, so the
/// problems for all choices of those guesses share out the models. A fixed vertex keeps its counters and its tracks;
/// without those it has one label, and multiplies no table. The graph stays, and so do all weights and trees on it.
/// </summary>
internal static class FixedGuesses
{
    /// <param name="problem">The problem.</param>
    /// <param name="guesses">For each vertex, a number in its alphabet, or <see cref="VertexView.Free"/>.</param>
    /// <param name="resources">What the solve may use.</param>
    public static Reduction Apply(Problem problem, int[] guesses, Resources resources) =>
        Apply(problem, vertex => new(guesses[vertex]), resources);

    /// <summary>The problem in which each vertex has only some guesses; guess g has the bit g modulo 64.</summary>
    public static Problem Within(Problem problem, ulong[] open, Resources resources) =>
        Apply(problem, vertex => VertexView.Whole with { Closed = ~open[vertex] }, resources).Problem;

    private static Reduction Apply(Problem problem, Func<int, VertexView> viewOf, Resources resources)
    {
        var old = problem.Rules;
        var graph = old.Graph;
        var views = new RuleViews(old, resources);
        var ofVertex = new int[graph.VertexCount];
        for (int v = 0; v < ofVertex.Length; v++)
        {
            ofVertex[v] = views.KindOf(v, viewOf(v));
        }

        var ofArc = new int[2 * graph.EdgeCount];
        for (int v = 0, arc = 0; v < ofVertex.Length; v++)
        {
            resources.CancellationToken.ThrowIfCancellationRequested();
            foreach (int u in graph.Neighbours(v))
            {
                ofArc[arc] = views.RuleOf(arc, ofVertex[v], ofVertex[u]).Number;
                arc++;
            }
        }

        return new(problem with { Rules = views.ToRules(graph, ofVertex, ofArc) }, model => model.On(old)!);
    }
}
