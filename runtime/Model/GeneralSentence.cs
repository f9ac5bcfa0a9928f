using TreeDp.Graphs;
using TreeDp.Logic;

namespace TreeDp.Model;

/// <summary>
/// What a model must satisfy beyond its rules: the sentences that no state of single vertices can check, since they
/// quantify sets or relate vertices with no guard. They may read every leading set, and only sparse tables enforce
/// them.
/// </summary>
/// <param name="Build">Makes their automaton, anew for each pass.</param>
/// <param name="Ties">
/// The graph with an edge between all vertices that a given relation relates for them; null if it is the graph itself.
/// </param>
internal sealed record GeneralSentence(Func<Workspace, Node> Build, Adjacency? Ties);
