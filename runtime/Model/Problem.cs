using TreeDp.Api;

namespace TreeDp.Model;

/// <summary>A formula on a graph, as numbers: all that transforms, strategies and engines know of a call.</summary>
/// <param name="Rules">What a model must satisfy at each vertex and edge.</param>
/// <param name="Objective">What to minimise.</param>
/// <param name="Trees">Where decompositions of the graph come from.</param>
internal sealed record Problem(Rules Rules, LinearForm Objective, TreeSource Trees)
{
    /// <summary>The sums that a model must keep within limits.</summary>
    public Budget[] Budgets { get; init; } = [];

    /// <summary>How likely each model is.</summary>
    public Chances Chances { get; init; } = new(Rules.Graph, []);

    /// <summary>The distances that the rules do not enforce yet.</summary>
    public Distance[] Distances { get; init; } = [];

    /// <summary>The sets of arcs. An edge has such a number for its own arc, and the next for the arc back.</summary>
    public ulong ArcSets { get; init; }

    /// <summary>The sets of an edge, seen from its other end.</summary>
    public ulong Reverse(ulong sets) => ChosenEdge.Reverse(sets, ArcSets);

    /// <summary>What a model must satisfy besides; null if the rules say it all.</summary>
    public GeneralSentence? General { get; init; }

    /// <summary>
    /// Whether each item may trade <paramref name="those"/> sets for <paramref name="these"/> at no loss.
    /// </summary>
    public bool AllowsTrade(ulong these, ulong those) =>
        Objective.NeverCostsMore(these, those) && Array.TrueForAll(Budgets, budget => budget.AllowsTrade(these, those));

    /// <summary>Whether each vertex and edge can check all that is asked of it alone.</summary>
    public bool IsLocal =>
        Rules.Tracks.IsEmpty && !Rules.HasTally && Budgets.Length == 0 && Distances.Length == 0 && General is null;
}
