using Google.OrTools.Sat;

namespace TreeDp.Benchmarks.Contest;

/// <summary>CP-SAT's models for the tasks.</summary>
internal static class TaskModels
{
    public static Action<SatModel> Of(string task) =>
        task switch
        {
            "pmu-zero-injection" => ZeroInjection,
            "balanced-islands" => BalancedIslands,
            "best-sites" => model => PanelModels.BestSites(model, "Covered"),
            "budgeted-sites" => BudgetedSites,
            "hop-cover" => model => PanelModels.Within(model, model.Inputs.Number("r")),
            "radius-cover" => model =>
                PanelModels.Within(model, model.Inputs.Number("r"), (u, v) => model.Inputs.Number("len", u, v)),
            "worthwhile-network" => WorthwhileNetwork,
            "cheapest-backbone" => CheapestBackbone,
            "channels" => model => PanelModels.Channels(model, model.Inputs.Number("k"), gap: 2),
            "roman-guard" => RomanGuard,
            "clique" => Clique,
            _ => throw new InvalidDataException($"There is no CP-SAT model for the task {task}."),
        };

    /// <summary>Each bus with no injection makes one bus observed: itself or a neighbour.</summary>
    private static void ZeroInjection(SatModel model)
    {
        var units = model.NewVertexSet();
        var observers = model.Graph.Vertices.ToDictionary(v => v, v => model.AtOrBeside(units, v).ToList());
        foreach (int zero in model.Inputs.Set("Zero"))
        {
            var choices = model.Neighbours[zero].Append(zero).ToDictionary(v => v, _ => model.NewBoolVar(""));
            model.AddExactlyOne(choices.Values);
            foreach (var (v, choice) in choices)
            {
                observers[v].Add(choice);
            }
        }

        model.ForEachVertex(v => model.AddBoolOr(observers[v]));
        model.Minimize(model.Weight("S", units));
    }

    private static void BalancedIslands(SatModel model)
    {
        var side = model.NewVertexSet();
        long total = model.Graph.Vertices.Sum(v => model.Inputs.Number("load", v));
        int slack = model.Inputs.Number("slack");
        model.AddLinearConstraint(2 * model.Sum(side, "load"), total - slack, total + slack);

        // The sides can be swapped, so any vertex may be the first side's root.
        var isRoot = model.Among(model.Graph.Vertices.MaxBy(v => model.Neighbours[v].Count()));
        model.AddSharedFlow(model.NewParentArcs(v => side[v], isRoot), isRoot);
        model.AddConnected(v => side[v].Not());
        model.Minimize(model.Weight("Cut", model.NewCut(side)));
    }

    private static void BudgetedSites(SatModel model)
    {
        var sites = model.NewVertexSet();
        model.Add(model.Sum(sites, "cost") <= model.Inputs.Number("budget"));
        model.Maximize(model.Weight("Covered", model.NewCoveredSet(sites)));
    }

    private static void WorthwhileNetwork(SatModel model)
    {
        var served = model.NewVertexSet();
        var isSource = model.Among(model.Inputs.Set("Source"));
        var arcs = model.NewParentArcs(v => served[v], isSource);
        model.AddSharedFlow(arcs, isSource);
        model.Maximize(model.Weight("Served", served) - WeightOfEdges(model, arcs));
    }

    private static void CheapestBackbone(SatModel model)
    {
        int[] terminals = model.Inputs.Set("T");
        var visited = model.NewVertexSet();
        model.AddBoolAnd(terminals.Select(v => visited[v]));
        var arcs = model.NewParentArcs(v => visited[v], model.Among(terminals[0]));
        model.AddPaths(arcs, terminals);
        model.Scale = 1000;
        model.Minimize(WeightOfEdges(model, arcs));
    }

    private static void RomanGuard(SatModel model)
    {
        var ones = model.NewVertexSet();
        var twos = model.NewVertexSet();
        model.ForEachVertex(v => model.AddBoolOr([ones[v], .. model.AtOrBeside(twos, v)]));
        model.Minimize(model.Weight("f", ones) + 2 * model.Weight("f", twos));
    }

    /// <summary>
    /// A clique is a leader, its member of the least degree, and some of the leader's neighbours. That needs far fewer
    /// constraints than one for each pair that is no edge.
    /// </summary>
    private static void Clique(SatModel model)
    {
        var weight = model.Inputs.Weights("S").OfVertex;
        var arcs = model.Arcs.ToHashSet();
        var leaders = model.NewVertexSet();
        var total = LinearExpr.NewBuilder().Add(model.Weight("S", leaders));
        model.AddAtMostOne(leaders.Values);
        model.ForEachVertex(v =>
        {
            var followers = model
                .Neighbours[v]
                .Where(u => Rank(v).CompareTo(Rank(u)) < 0)
                .ToDictionary(u => u, _ => model.NewBoolVar(""));
            foreach (var (a, follows) in followers)
            {
                total.AddTerm(follows, (long)weight(a));
                model.Add(follows <= leaders[v]);
                foreach (int b in followers.Keys.Where(b => a < b && !arcs.Contains((a, b))))
                {
                    model.Add(follows + followers[b] <= leaders[v]);
                }
            }
        });
        model.Maximize(total);

        (int, int) Rank(int v) => (model.Neighbours[v].Count(), v);
    }

    private static LinearExpr WeightOfEdges(SatModel model, Dictionary<(int From, int To), BoolVar> arcs)
    {
        var edges = model.NewEdgeSet();
        model.ForEachEdge((u, v) => model.Add(edges[(u, v)] == arcs[(u, v)] + arcs[(v, u)]));
        return model.Weight("F", edges);
    }
}
