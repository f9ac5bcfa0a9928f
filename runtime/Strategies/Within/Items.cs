using TreeDp.Model;

namespace TreeDp.Strategies.Within;

/// <summary>
/// The things that a model can pay for, numbered: each guess of each vertex, and each set of each edge. A linear form
/// is a constant and a weight for each of them.
/// </summary>
internal sealed class Items(Problem problem)
{
    public Problem Problem => problem;

    /// <summary>The numbers of the sets of edges.</summary>
    public int[] EdgeSets { get; } =
    [.. Enumerable.Range(0, 64).Where(set => ((problem.Rules.EdgeSets >> set) & 1) != 0)];

    public int Guesses => problem.Rules.MostGuesses;

    public long Count => ((long)problem.Rules.Apex * Guesses) + (2L * problem.Rules.Graph.EdgeCount * EdgeSets.Length);

    public int OfVertex(int vertex, int guess) => (vertex * Guesses) + guess;

    /// <summary>Only the arc from the lower end of an edge is used.</summary>
    public int OfArc(int arc, int place) => (problem.Rules.Apex * Guesses) + (arc * EdgeSets.Length) + place;

    /// <summary>What each item adds to the cost of a model under a form, and the cost if no edge is in a set.</summary>
    public (double[] Weights, ulong Constant) Weigh(LinearForm form)
    {
        var rules = problem.Rules;
        var weights = new double[Count];
        ulong constant = 0;
        for (int v = 0, arc = 0; v < rules.Apex; v++)
        {
            foreach (var (g, guess) in rules.AlphabetOf(v).Guesses.Index())
            {
                weights[OfVertex(v, g)] = form.CostOfVertex(v, guess);
            }

            foreach (int u in form.WeighsEdges ? rules.Graph.Neighbours(v) : default)
            {
                ulong outside = v < u ? form.CostOfEdge(arc, 0) : 0;
                constant += outside;
                for (int place = 0; v < u && place < EdgeSets.Length; place++)
                {
                    weights[OfArc(arc, place)] = (long)(form.CostOfEdge(arc, 1UL << EdgeSets[place]) - outside);
                }

                arc++;
            }
        }

        return (weights, constant);
    }
}
