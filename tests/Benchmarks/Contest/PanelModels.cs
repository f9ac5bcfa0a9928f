using Google.OrTools.Sat;

namespace TreeDp.Benchmarks.Contest;

/// <summary>CP-SAT's models for the problems of the panel.</summary>
internal static class PanelModels
{
    public static void DominatingSet(SatModel model) => model.Minimize(model.Weight("S", model.NewDominatingSet()));

    public static void VertexCover(SatModel model) => model.Minimize(model.Weight("S", NewVertexCover(model)));

    public static void DoubleDomination(SatModel model) =>
        model.Minimize(model.Weight("S", NewDoubleDominatingSet(model)));

    public static void IndependentDominatingSet(SatModel model)
    {
        var set = model.NewDominatingSet();
        model.ForEachEdge((u, v) => model.AddAtMostOne([set[u], set[v]]));
        model.Minimize(model.Weight("S", set));
    }

    /// <summary>A set cover by the balls of a radius.</summary>
    public static void Within(SatModel model, long radius, Func<int, int, long>? length = null)
    {
        var set = model.NewVertexSet();
        model.ForEachVertex(v =>
            model.AddBoolOr(Shapes.Ball(model.Neighbours, v, radius, length ?? ((_, _) => 1)).Select(u => set[u])));
        model.Minimize(model.Weight("S", set));
    }

    public static void Packing(SatModel model)
    {
        var set = model.NewVertexSet();
        model.ForEachVertex(v => model.AddAtMostOne(model.AtOrBeside(set, v)));
        model.Maximize(model.Weight("S", set));
    }

    public static void SpinGlass(SatModel model)
    {
        var side = model.NewVertexSet();
        var cut = model.NewCut(side);
        model.ForEachEdge(
            (u, v) =>
            {
                model.Add(cut[(u, v)] <= side[u] + side[v]);
                model.Add(cut[(u, v)] + side[u] + side[v] <= 2);
            });
        model.Add(side.Values.First() == 0);
        model.Maximize(model.Weight("C", cut));
    }

    /// <summary>Each vertex is removed or on one of two sides, so that cliques can be found among the sides.</summary>
    public static void OddCycleTransversal(SatModel model)
    {
        var (removed, left, right) = (model.NewVertexSet(), model.NewVertexSet(), model.NewVertexSet());
        model.ForEachVertex(v => model.AddExactlyOne([removed[v], left[v], right[v]]));
        model.ForEachEdge((u, v) => model.AddAtMostOne([left[u], left[v]]));
        model.ForEachEdge((u, v) => model.AddAtMostOne([right[u], right[v]]));
        model.Minimize(model.Weight("S", removed));
    }

    /// <summary>An arborescence with one flow: a flow for each terminal would not even be loaded in time.</summary>
    public static void SteinerTree(SatModel model)
    {
        var members = model.NewVertexSet();
        int[] terminals = model.Inputs.Set("T");
        var isRoot = model.Among(terminals[0]);
        var arcs = model.NewParentArcs(v => members[v], isRoot);
        model.AddBoolAnd(terminals.Select(v => members[v]));
        model.AddSharedFlow(arcs, isRoot);
        var lengths = model.Inputs.Weights("F");
        model.Minimize(
            LinearExpr.WeightedSum(arcs.Values, arcs.Keys.Select(arc => (long)lengths.OfEdge(arc.From, arc.To))));
    }

    /// <summary>The cheapest clashes: edges whose ends have channels that are less than a gap apart.</summary>
    public static void Channels(SatModel model, int count, int gap)
    {
        var channels = Enumerable.Range(0, count).Select(_ => model.NewVertexSet()).ToArray();
        var clash = model.NewEdgeSet();
        model.ForEachVertex(v => model.AddExactlyOne(channels.Select(channel => channel[v])));
        foreach (var band in Enumerable.Range(0, Math.Max(1, count - gap + 1)).Select(i => channels.Skip(i).Take(gap)))
        {
            model.ForEachEdge(
                (u, v) => model.Add(LinearExpr.Sum(band.Select(set => set[u] + set[v])) <= 1 + clash[(u, v)]));
        }

        model.Minimize(model.Weight("Clash", clash));
    }

    public static void BestSites(SatModel model, string covered)
    {
        var sites = model.NewVertexSet();
        model.Add(LinearExpr.Sum(sites.Values) <= model.Inputs.Number("k"));
        model.Maximize(model.Weight(covered, model.NewCoveredSet(sites)));
    }

    public static void Bisection(SatModel model)
    {
        var side = model.NewVertexSet();
        model.Add(LinearExpr.Sum(side.Values) == model.Inputs.Number("k"));
        model.Minimize(model.Weight("C", model.NewCut(side)));
    }

    public static void TwoRoutes(SatModel model)
    {
        var first = NewRoute(model.Inputs.Set("P"));
        var second = NewRoute(model.Inputs.Set("Q"));
        var shared = model.NewVertexSet();
        model.ForEachVertex(v => model.Add(first[v] + second[v] <= 1 + shared[v]));
        model.Minimize(model.Weight("A", first) + model.Weight("B", second) + model.Weight("Shared", shared));

        Dictionary<int, BoolVar> NewRoute(int[] terminals)
        {
            var route = model.NewVertexSet();
            model.AddBoolAnd(terminals.Select(v => route[v]));
            model.AddPaths(model.NewParentArcs(v => route[v], model.Among(terminals[0])), terminals);
            return route;
        }
    }

    public static void ConnectedDomination(SatModel model)
    {
        var set = model.NewVertexSet();
        int[] towns = model.Inputs.Set("T");
        Array.ForEach(towns, v => model.AddBoolOr(model.AtOrBeside(set, v)));

        // Some member is at or beside the town of the least degree, so the root may be too.
        int town = towns.MinBy(v => model.Neighbours[v].Count());
        var roots = model.Neighbours[town].Append(town).ToDictionary(v => v, ILiteral (_) => model.NewBoolVar(""));
        model.AddExactlyOne(roots.Values);
        model.AddSharedFlow(model.NewParentArcs(v => set[v], IsRoot), IsRoot);
        model.Minimize(model.Weight("S", set));

        ILiteral IsRoot(int v) => roots.GetValueOrDefault(v, model.FalseLiteral());
    }

    public static void TotalDomination(SatModel model)
    {
        var set = model.NewVertexSet();
        model.ForEachVertex(v => model.AddBoolOr(model.Beside(set, v)));
        model.Minimize(model.Weight("S", set));
    }

    public static void SlackSentences(SatModel model)
    {
        var set = model.NewDominatingSet();
        var crowded = model.NewVertexSet();
        model.Add(LinearExpr.Sum(set.Values) <= model.Inputs.Number("k"));
        model.ForEachVertex(v => model.Add(LinearExpr.Sum(model.Beside(set, v)) >= 2 * crowded[v]));
        model.AddBoolOr(crowded.Values);
        model.Minimize(model.Weight("S", set));
    }

    public static void ImpossibleBudget(SatModel model)
    {
        var set = NewVertexCover(model);
        model.Add(LinearExpr.Sum(set.Values) <= model.Inputs.Number("k"));
        model.Minimize(model.Weight("S", set));
    }

    public static void ImpossibleSentence(SatModel model)
    {
        var set = NewDoubleDominatingSet(model);
        var alone = model.NewVertexSet();
        model.ForEachVertex(v =>
            model.AddBoolAnd(model.AtOrBeside(set, v).Select(member => member.Not())).OnlyEnforceIf(alone[v]));
        model.AddBoolOr(alone.Values);
        model.Minimize(model.Weight("S", set));
    }

    public static void IndependentParts(SatModel model) =>
        model.Minimize(
            model.Weight("A", NewVertexCover(model))
                + model.Weight("B", model.NewDominatingSet())
                + model.Weight("C", NewDoubleDominatingSet(model)));

    public static void TwoBudgets(SatModel model)
    {
        var sites = model.NewVertexSet();
        var urban = model.Sum(sites, "T");
        model.Add(urban <= model.Inputs.Number("a"));
        model.Add(LinearExpr.Sum(sites.Values) - urban <= model.Inputs.Number("b"));
        model.Maximize(model.Weight("C", model.NewCoveredSet(sites)));
    }

    public static void PartialCover(SatModel model)
    {
        var sites = model.NewVertexSet();
        model.Add(LinearExpr.Sum(model.NewCoveredSet(sites).Values) >= model.Inputs.Number("k"));
        model.Minimize(model.Weight("S", sites));
    }

    public static void Matching(SatModel model)
    {
        var edges = model.NewEdgeSet();
        model.ForEachVertex(v => model.AddAtMostOne(model.Into(edges, v)));
        model.Maximize(model.Weight("F", edges));
    }

    public static void DisjointCycles(SatModel model)
    {
        var edges = model.NewEdgeSet();
        var visited = model.NewVertexSet();
        model.ForEachVertex(v => model.Add(LinearExpr.Sum(model.Into(edges, v)) == 2 * visited[v]));
        model.Maximize(model.Weight("F", edges));
    }

    private static Dictionary<int, BoolVar> NewVertexCover(SatModel model)
    {
        var set = model.NewVertexSet();
        model.ForEachEdge((u, v) => model.AddBoolOr([set[u], set[v]]));
        return set;
    }

    private static Dictionary<int, BoolVar> NewDoubleDominatingSet(SatModel model)
    {
        var set = model.NewVertexSet();
        model.ForEachVertex(v => model.Add(2 * set[v] + LinearExpr.Sum(model.Beside(set, v)) >= 2));
        return set;
    }
}
