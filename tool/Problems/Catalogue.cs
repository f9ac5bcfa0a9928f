using System.Reflection;
using TreeDp.Tool.Commands;

namespace TreeDp.Tool.Problems;

/// <summary>A problem that is compiled into the tool.</summary>
internal sealed record CatalogueEntry(string Name, Type Generated, string Summary)
{
    public string Formula => Generated.GetCustomAttribute<MsoProblemAttribute>()!.Formula;
}

/// <summary>The problems that have a name.</summary>
internal static partial class Catalogue
{
    public static CatalogueEntry[] Entries { get; } =
    [
        new("3-coloring", typeof(ThreeColoring), "three colours, never the same at both ends of an edge"),
        new("vertex-cover", typeof(VertexCover), "the fewest vertices that touch every edge"),
        new("independent-set", typeof(IndependentSet), "the most vertices with no edge between them"),
        new("dominating-set", typeof(DominatingSet), "the fewest vertices that every other vertex is next to"),
        new("feedback-vertex-set", typeof(FeedbackVertexSet), "the fewest vertices that break every cycle"),
        new("triangle-minor", typeof(TriangleMinor), "three disjoint connected sets that all touch each other"),
        new("connected-dominating-set", typeof(ConnectedDominatingSet), "the smallest dominating set in one piece"),
        new("connected-vertex-cover", typeof(ConnectedVertexCover), "the smallest vertex cover in one piece"),
        new(
            "independent-dominating-set",
            typeof(IndependentDominatingSet),
            "the smallest dominating set with no edge inside"),
        new("odd-cycle-transversal", typeof(OddCycleTransversal), "the fewest vertices that leave a bipartite graph"),
        new(
            "disjoint-connected-sets",
            typeof(DisjointConnectedSets),
            "two disjoint connected sets, around the given Red and Green"),
        new("steiner-tree", typeof(SteinerTree), "the cheapest edges that join the given terminals T"),
        new("hamiltonian-cycle", typeof(HamiltonianCycle), "the cheapest cycle through every vertex"),
        new("longest-cycle", typeof(LongestCycle), "the longest cycle"),
        new("max-cut", typeof(MaxCut), "a side S with the most edges to the other side"),
        new("matching", typeof(Matching), "the most edges that share no end"),
        new("spanning-tree", typeof(SpanningTree), "the cheapest tree through every vertex"),
        new(
            "perfect-dominating-set",
            typeof(PerfectDominatingSet),
            "the smallest set that every other vertex has exactly one neighbour in"),
        new(
            "distance-2-dominating-set",
            typeof(Distance2DominatingSet),
            "the fewest vertices that all are within two steps of"),
        new("max-coverage", typeof(MaxCoverage), "at most k sites S that cover the most vertices C"),
        new("budgeted-coverage", typeof(BudgetedCoverage), "sites S within a budget that cover the most vertices C"),
        new("hop-cover", typeof(HopCover), "the fewest vertices that all are within r steps of"),
        new("radius-cover", typeof(RadiusCover), "the fewest vertices that all are within the length r of"),
        new("k-coloring", typeof(Coloring), "colours from 1 to k, never the same at both ends of an edge"),
        new(
            "roman-domination",
            typeof(RomanDomination),
            "the fewest guards, with two next to each vertex that has none"),
        new(
            "prize-collecting-steiner",
            typeof(PrizeCollectingSteiner),
            "the vertices whose prizes most outweigh the edges F that join them to a Source"),
        new(
            "radial-network",
            typeof(RadialNetwork),
            "the cheapest arcs that feed each vertex from one Source, one way"),
        new(
            "balanced-islands",
            typeof(BalancedIslands),
            "the cheapest cut into two connected parts whose loads differ by at most slack"),
    ];

    public static CatalogueEntry Find(string name)
    {
        if (Array.Find(Entries, entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } found)
        {
            return found;
        }

        string[] names = [.. Entries.Select(entry => entry.Name)];
        string hint =
            Usage.Suggestion(name, names) is { Length: > 0 } near ? near
            : Path.Exists(name) ? " The problem comes before the graph."
            : name.Contains('(', StringComparison.Ordinal) ? " A formula comes after --formula."
            : Array.Find(names, known => known.Contains(name, StringComparison.OrdinalIgnoreCase)) is { } longer
                ? Usage.Suggestion(longer, names)
            : "";
        throw new InvalidDataException($"There is no problem '{name}'.{hint} 'treedp problems' lists them.");
    }

    [MsoProblem("exists partition R, G, B: forall u, v: E(u, v) -> !(R(u) & R(v) | G(u) & G(v) | B(u) & B(v))")]
    private static partial class ThreeColoring;

    [MsoProblem("min S: forall u, v: E(u, v) -> S(u) | S(v)")]
    private static partial class VertexCover;

    [MsoProblem("max S: forall u, v: E(u, v) -> !(S(u) & S(v))")]
    private static partial class IndependentSet;

    [MsoProblem("min S: forall v: !S(v) -> exists u: E(v, u) & S(u)")]
    private static partial class DominatingSet;

    [MsoProblem("min S: exists forest F: forall v: !S(v) -> F(v)")]
    private static partial class FeedbackVertexSet;

    [MsoProblem(
        """
            exists connected R, G, B:
            forall v: !(R(v) & G(v) | R(v) & B(v) | G(v) & B(v));
            exists u, v: E(u, v) & R(u) & G(v);
            exists u, v: E(u, v) & R(u) & B(v);
            exists u, v: E(u, v) & G(u) & B(v)
            """
    )]
    private static partial class TriangleMinor;

    [MsoProblem("min connected S: forall v: !S(v) -> exists u: E(v, u) & S(u)")]
    private static partial class ConnectedDominatingSet;

    [MsoProblem("min connected S: forall u, v: E(u, v) -> S(u) | S(v)")]
    private static partial class ConnectedVertexCover;

    [MsoProblem(
        """
            min S:
            forall u, v: E(u, v) -> !(S(u) & S(v));
            forall v: !S(v) -> exists u: E(v, u) & S(u)
            """
    )]
    private static partial class IndependentDominatingSet;

    [MsoProblem("min S: exists L: forall u, v: E(u, v) & !S(u) & !S(v) -> !(L(u) <-> L(v))")]
    private static partial class OddCycleTransversal;

    [MsoProblem(
        """
            given Red, Green: exists connected A, B:
            forall v: Red(v) -> A(v);
            forall v: Green(v) -> B(v);
            forall v: !(A(v) & B(v))
            """
    )]
    private static partial class DisjointConnectedSets;

    [MsoProblem("given T: min connected edges F: count(v: T(v)) > 1 -> forall v: T(v) -> exists u: F(v, u)")]
    private static partial class SteinerTree;

    [MsoProblem("min connected edges F: forall v: !F(v, v) & count(u: F(v, u)) = 2")]
    private static partial class HamiltonianCycle;

    [MsoProblem("max connected edges F: forall v: !F(v, v) & (count(u: F(v, u)) > 0 -> count(u: F(v, u)) = 2)")]
    private static partial class LongestCycle;

    [MsoProblem("exists S: max edges C: forall u, v: E(u, v) -> (C(u, v) <-> !(S(u) <-> S(v)))")]
    private static partial class MaxCut;

    [MsoProblem("max edges M: forall v: !M(v, v) & count(u: M(v, u)) < 2")]
    private static partial class Matching;

    [MsoProblem("min connected forest edges F: count(v: true) > 1 -> forall v: exists u: F(v, u)")]
    private static partial class SpanningTree;

    [MsoProblem("min S: forall v: !S(v) -> count(u: E(v, u) & S(u)) = 1")]
    private static partial class PerfectDominatingSet;

    [MsoProblem("min S: forall v: !S(v) -> exists u: E(v, u) & (S(u) | exists w: E(u, w) & S(w))")]
    private static partial class Distance2DominatingSet;

    [MsoProblem(
        """
            given int k: exists S: max C:
            forall v: C(v) <-> S(v) | exists u: E(v, u) & S(u);
            size(S) <= k
            """
    )]
    private static partial class MaxCoverage;

    [MsoProblem(
        """
            given int cost/1, int budget: exists S: max C:
            forall v: C(v) <-> S(v) | exists u: E(v, u) & S(u);
            sum(S, cost) <= budget
            """
    )]
    private static partial class BudgetedCoverage;

    [MsoProblem("given int r: min S: forall v: dist(v, S) <= r")]
    private static partial class HopCover;

    [MsoProblem("given int len/2, int r: min S: forall v: dist(v, S, len) <= r")]
    private static partial class RadiusCover;

    [MsoProblem("given int k: exists int c in 1..k: forall u, v: E(u, v) -> c(u) != c(v)")]
    private static partial class Coloring;

    [MsoProblem("min int f in 0..2: forall v: f(v) = 0 -> exists u: E(v, u) & f(u) = 2")]
    private static partial class RomanDomination;

    [MsoProblem("given Source: max Served: min edges F: forall v: Served(v) -> reach(v, Source, F)")]
    private static partial class PrizeCollectingSteiner;

    [MsoProblem(
        """
            given Source: min acyclic arcs Feeds:
            forall v: Source(v) -> count(u: Feeds(u, v)) = 0;
            forall v: !Source(v) -> count(u: Feeds(u, v)) = 1
            """
    )]
    private static partial class RadialNetwork;

    [MsoProblem(
        """
            given int load/1, int slack: exists partition connected A, B: min edges Cut:
            abs(sum(A, load) - sum(B, load)) <= slack;
            forall u, v: E(u, v) -> (Cut(u, v) <-> !(A(u) <-> A(v)))
            """
    )]
    private static partial class BalancedIslands;
}
