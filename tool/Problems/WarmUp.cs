using TreeDp.Generators;

namespace TreeDp.Tool.Problems;

/// <summary>
/// Most of a short run goes into loading and compiling code. A second core runs, on a toy, the code that the first will
/// need next.
/// </summary>
internal static class WarmUp
{
    private const int Side = 4;

    private static bool hasStarted;

    /// <summary>Whether the process may work on more than one thread before it solves.</summary>
    public static bool MayUseThreads { get; private set; } = Environment.ProcessorCount > 1;

    public static void Limit(int threads) => MayUseThreads = Math.Min(threads, Environment.ProcessorCount) > 1;

    /// <summary>Reads a formula while the command line is parsed, unless that may set a limit on threads.</summary>
    public static void Parser(string[] args)
    {
        if (MayUseThreads && args.Length > 2 && !args.Any(arg => arg.StartsWith("--threads", StringComparison.Ordinal)))
        {
            const string Toy = "min S: forall x: S(x) | exists y: E(x, y) & !S(y)";
            _ = args.Any(arg => arg.StartsWith("--formula", StringComparison.Ordinal))
                ? Task.Run(() => (object)FormulaCompiler.Check(Toy))
                : Task.Run(() => (object)FormulaCompiler.SignatureOf(Toy));
        }
    }

    /// <summary>Runs the first toy of a process. Neither its result nor its failure matters.</summary>
    public static void Start(Action toy)
    {
        if (MayUseThreads && !Interlocked.Exchange(ref hasStarted, true))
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
