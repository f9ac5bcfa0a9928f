namespace TreeDp.Tests.Solver.Harness;

/// <summary>Checks levers that keep only an optimum, on graphs large enough for them to act.</summary>
internal static class Optima
{
    /// <summary>A small graph is judged by brute force, and a larger one by the solver without levers.</summary>
    public static void Check(Random random, CompiledProblem problem, Setting[] settings, int mostVertices)
    {
        CheckSmall(random, problem, settings, mostAssignments: 300);
        var graph = RandomInstances.PartialKTree(
            random,
            random.Next(6, mostVertices + 1),
            width: random.Next(2, 4),
            density: random.Pick(0.3, 0.7, 1));
        var large = RandomInstances.Furnish(random, problem.Specification, graph);
        large = random.Chance(0.5) ? large : large with { Weights = [] };
        long? plain = null;
        Judge.Run(problem, large, Setting.Plain, call => plain = call.Optimum());
        Expect(problem, large, settings, plain);
    }

    /// <summary>The first half alone.</summary>
    public static void CheckSmall(Random random, CompiledProblem problem, Setting[] settings, int mostAssignments)
    {
        var small = RandomInstances.Small(random, problem.Specification, mostAssignments);
        var values = new Semantics(problem.Specification, small).AllValues();
        Expect(problem, small, settings, values is [var best, ..] ? (long)best : null);
    }

    private static void Expect(CompiledProblem problem, Instance instance, Setting[] settings, long? optimum) =>
        Array.ForEach(
            settings,
            setting => Judge.Run(problem, instance, setting, call => Judge.Same("Solve", optimum, call.Optimum())));
}
