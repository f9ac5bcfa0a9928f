using Google.OrTools.Sat;

namespace TreeDp.Benchmarks.Problems;

/// <summary>The textbook models. Each is built and solved to proven optimality, or cancelled.</summary>
internal static class CpSatModels
{
    public static Answer VertexCover(Graph<int> graph, CancellationToken cancellationToken)
    {
        var model = new CpModel();
        var chosen = Variables(model, graph);
        foreach (var (u, v) in graph.Edges)
        {
            model.AddBoolOr([chosen[u], chosen[v]]);
        }

        model.Minimize(LinearExpr.Sum(chosen.Values));
        return Solve(model, [chosen], cancellationToken);
    }

    public static Answer IndependentSet(Graph<int> graph, CancellationToken cancellationToken)
    {
        var model = new CpModel();
        var chosen = Variables(model, graph);
        ForbidEdges(model, graph, chosen);
        model.Maximize(LinearExpr.Sum(chosen.Values));
        return Solve(model, [chosen], cancellationToken);
    }

    public static Answer Coloring(Graph<int> graph, CancellationToken cancellationToken)
    {
        var model = new CpModel();
        Dictionary<int, BoolVar>[] colors =
        [
            Variables(model, graph),
            Variables(model, graph),
            Variables(model, graph),
        ];
        foreach (int v in graph.Vertices)
        {
            model.AddExactlyOne(colors.Select(color => color[v]));
        }

        Array.ForEach(colors, color => ForbidEdges(model, graph, color));
        return Solve(model, colors, cancellationToken);
    }

    public static Answer DominatingSet(Graph<int> graph, CancellationToken cancellationToken) =>
        DominatingSet(graph, _ => 1, forced: null, cancellationToken);

    public static Answer DominatingSet(
        Graph<int> graph,
        Func<int, long> weight,
        (int Vertex, bool IsIn)? forced,
        CancellationToken cancellationToken)
    {
        var model = new CpModel();
        var chosen = Variables(model, graph);
        var neighbours = Shapes.Neighbours(graph);
        foreach (int v in graph.Vertices)
        {
            model.AddBoolOr(neighbours[v].Append(v).Select(u => chosen[u]));
        }

        if (forced is var (vertex, isIn))
        {
            model.Add(chosen[vertex] == (isIn ? 1 : 0));
        }

        model.Minimize(LinearExpr.WeightedSum(chosen.Values, chosen.Keys.Select(weight)));
        return Solve(model, [chosen], cancellationToken);
    }

    /// <summary>Each round adds a short cycle at each vertex from among those that the last optimum leaves.</summary>
    public static Answer FeedbackVertexSet(Graph<int> graph, CancellationToken cancellationToken)
    {
        var model = new CpModel();
        var chosen = Variables(model, graph);
        model.Minimize(LinearExpr.Sum(chosen.Values));
        var answer = new Answer(0, [new HashSet<int>()]);
        while (
            Shapes
                .ShortCycles(graph, without: answer.Sets[0])
                .DistinctBy(cycle => string.Join(' ', cycle.Order()))
                .ToList()
                is [_, ..] cycles)
        {
            cycles.ForEach(cycle => model.AddBoolOr(cycle.Select(v => chosen[v])));
            answer = Solve(model, [chosen], cancellationToken);
        }

        return answer;
    }

    /// <summary>Searches with 8 workers until there is a proof or the token is cancelled.</summary>
    public static CpSolverStatus Search(CpSolver solver, CpModel model, CancellationToken cancellationToken)
    {
        solver.StringParameters = "num_workers:8";

        // A stop that arrives before the search has begun is lost, so it is repeated.
        using var stopper = new Timer(_ => solver.StopSearch());
        using var registration = cancellationToken.Register(() => stopper.Change(0, 50));
        return solver.Solve(model);
    }

    private static Dictionary<int, BoolVar> Variables(CpModel model, Graph<int> graph) =>
        graph.Vertices.ToDictionary(v => v, _ => model.NewBoolVar(""));

    private static void ForbidEdges(CpModel model, Graph<int> graph, Dictionary<int, BoolVar> set)
    {
        foreach (var (u, v) in graph.Edges)
        {
            model.AddBoolOr([set[u].Not(), set[v].Not()]);
        }
    }

    private static Answer Solve(CpModel model, Dictionary<int, BoolVar>[] sets, CancellationToken cancellationToken)
    {
        using var solver = new CpSolver();
        var status = Search(solver, model, cancellationToken);
        cancellationToken.ThrowIfCancellationRequested();
        return status switch
        {
            CpSolverStatus.Optimal => new(
                (long)Math.Round(solver.ObjectiveValue),
                [.. sets.Select(set => set.Keys.Where(v => solver.BooleanValue(set[v])).ToHashSet())]),
            CpSolverStatus.Infeasible => Answer.None,
            _ => throw new InvalidOperationException($"CP-SAT ended with {status}."),
        };
    }
}
