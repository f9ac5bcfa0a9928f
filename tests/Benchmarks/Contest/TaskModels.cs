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
    /// Each member is the one of the least degree or follows it, so only neighbours of one vertex can conflict.
    /// </summary>
    private static void Clique(SatModel model)
    {
        var members = model.NewVertexSet();
        var first = model.NewVertexSet();
        var later = model.Arcs.Where(arc => Rank(arc.From).CompareTo(Rank(arc.To)) < 0).ToHashSet();
        model.AddAtMostOne(first.Values);
        model.ForEachVertex(v =>
        {
            var earlier = model.Neighbours[v].Where(u => later.Contains((u, v)));
            model.AddBoolOr([members[v].Not(), first[v], .. earlier.Select(u => first[u])]);
            int[] followers = [.. model.Neighbours[v].Where(u => later.Contains((v, u)))];
            foreach (var (a, b) in followers.SelectMany(a => followers.Where(b => a < b).Select(b => (a, b))))
            {
                if (!later.Contains((a, b)) && !later.Contains((b, a)))
                {
                    model.AddAtMostOne([members[a], members[b]]);
                }
            }
        });
        model.Maximize(model.Weight("S", members));

        (int, int) Rank(int v) => (model.Neighbours[v].Count(), v);
    }

    private static LinearExpr WeightOfEdges(SatModel model, Dictionary<(int From, int To), BoolVar> arcs)
    {
        var edges = model.NewEdgeSet();
        model.ForEachEdge((u, v) => model.Add(edges[(u, v)] == arcs[(u, v)] + arcs[(v, u)]));
        return model.Weight("F", edges);
    }
}
