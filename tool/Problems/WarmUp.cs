namespace TreeDp.Tool.Problems;

/// <summary>
/// Most of a short run is the JIT. A second core runs, on a toy, the code that the first will need next.
/// </summary>
internal static class WarmUp
{
    private const int Side = 4;

    private static bool hasStarted;

    /// <summary>Runs the first toy of a process. Neither its result nor its failure matters.</summary>
    public static void Start(Action toy)
    {
        if (Environment.ProcessorCount > 1 && !Interlocked.Exchange(ref hasStarted, true))
        {
            _ = Task.Run(toy);
        }
    }

    /// <summary>Solves the problem on a small grid, with empty givens.</summary>
    public static void Engine(Type generated) =>
        Start(() =>
        {
            var edges = new List<(string, string)>();
            for (int v = 0; v < Side * (Side - 1); v++)
            {
                edges.Add(($"{v}", $"{v + 1}"));
                edges.Add(($"{v}", $"{v + Side}"));
            }

            var solve = generated.GetMethod("Solve")!.MakeGenericMethod(typeof(string));
            object?[] arguments = Array.ConvertAll(
                solve.GetParameters(),
                parameter =>
                    parameter.ParameterType == typeof(IEnumerable<string>) ? (object)Array.Empty<string>() : null);
            arguments[0] = Graph.FromEdges(edges);
            solve.Invoke(null, arguments);
        });
}
