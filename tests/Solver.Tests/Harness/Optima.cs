namespace TreeDp.Tests.Solver.Harness;

/// <summary>Checks levers that keep only an optimum, on graphs large enough for them to act.</summary>
internal static class Optima
{
    /// <summary>A small graph is judged by brute force, and a larger one by the solver without levers.</summary>
    public static void Check(Random random, CompiledProblem problem, Setting[] settings, int mostVertices)
    {
        var small = RandomInstances.Small(random, problem.Specification, mostAssignments: 300);
        Expect(small, new Semantics(problem.Specification, small).AllValues() is [var best, ..] ? (long)best : null);

        var graph = RandomInstances.PartialKTree(
            random,
            random.Next(6, mostVertices + 1),
            width: random.Next(2, 4),
            density: random.Pick(0.3, 0.7, 1));
        var large = RandomInstances.Furnish(random, problem.Specification, graph);
        large = random.Chance(0.5) ? large : large with { Weights = [] };
        long? plain = null;
        Judge.Run(problem, large, Setting.Plain, call => plain = call.Optimum());
        Expect(large, plain);

        void Expect(Instance instance, long? optimum) =>
            Array.ForEach(
                settings,
                setting => Judge.Run(problem, instance, setting, call => Judge.Same("Solve", optimum, call.Optimum())));
    }
}
