namespace TreeDp.Tests.Solver.Harness;

/// <summary>Puts questions to the solver. A failure names the formula, the instance and the setting.</summary>
internal static class Judge
{
    private const int MostListed = 150;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    /// <summary>Compares every answer with brute force, and shrinks the instance if one is wrong.</summary>
    /// <returns>The number of models.</returns>
    public static int AgainstBruteForce(CompiledProblem problem, Instance instance, IEnumerable<Setting> settings)
    {
        var values = new Semantics(problem.Specification, instance).AllValues();
        foreach (var setting in settings)
        {
            if (Attempt(problem, instance, setting, call => AskEverything(call, values)) is { } fault)
            {
                var smallest =
                    fault is OperationCanceledException
                        ? instance
                        : Shrink(instance, simpler => Retry(simpler) is not null);
                Fail(problem, smallest, setting, smallest == instance ? fault : Retry(smallest) ?? fault);
            }

            Exception Retry(Instance simpler) =>
                Attempt(
                    problem,
                    simpler,
                    setting,
                    call => AskEverything(call, new Semantics(problem.Specification, simpler).AllValues()));
        }

        return values.Length;
    }

    public static void Run(CompiledProblem problem, Instance instance, Setting setting, Action<Call> test)
    {
        if (Attempt(problem, instance, setting, test) is { } fault)
        {
            Fail(problem, instance, setting, fault);
        }
    }

    /// <summary>The optimum, after a check of its witness; null if there is no model.</summary>
    public static long? Optimum(this Call call) => call.Verified([call.Solve()]).SingleOrDefault()?.Value;

    /// <summary>The solutions that are not null, each checked against the formula.</summary>
    public static List<Solution> Verified(this Call call, IEnumerable<Solution> solutions)
    {
        var models = solutions.Where(solution => solution is not null).ToList();
        models.ForEach(new Semantics(call.Problem.Specification, call.Instance).Verify);
        return models;
    }

    /// <summary>The values of the first models, after a check that they are models and differ.</summary>
    public static long[] Best(this Call call, int count)
    {
        var listed = call.Verified(call.Enumerate().Take(count));
        Assert.Distinct(listed.Select(solution => solution.ToString()));
        return [.. listed.Select(solution => solution.Value)];
    }

    public static void Same<T>(string question, T expected, T actual) =>
        Assert.True(Equals(expected, actual), $"{question}: expected <{expected}>, got <{actual}>.");

    private static void AskEverything(Call call, Int128[] values)
    {
        Same("Solve", values.Length == 0 ? null : (long?)values[0], call.Optimum());
        Same("Count", values.Length, call.Count());
        Same("CountOptimal", values.Count(value => value == values[0]), call.CountOptimal());
        Same("Enumerate", string.Join(" ", values.Take(MostListed)), string.Join(" ", call.Best(MostListed)));

        int draws = values.Length == 0 ? 0 : 3;
        Same("Sample", draws, call.Verified(call.Sample(1, optimalOnly: false).Take(3)).Count);
        Same(
            "Sample of the optimal",
            draws,
            call.Verified(call.Sample(2, optimalOnly: true).Take(3)).Count(solution => solution.Value == values[0]));
    }

    private static Instance Shrink(Instance instance, Func<Instance, bool> fails) =>
        instance.Simpler().FirstOrDefault(fails) is { } simpler ? Shrink(simpler, fails) : instance;

    private static Exception Attempt(CompiledProblem problem, Instance instance, Setting setting, Action<Call> test)
    {
        using var timeout = new CancellationTokenSource(Patience);
        return Record.Exception(() =>
            test(problem.On(instance, setting.For(instance)) with { Cancellation = timeout.Token }));
    }

    private static void Fail(CompiledProblem problem, Instance instance, Setting setting, Exception fault) =>
        Assert.Fail(
            $"{problem.Specification.Text}\n{instance}\n{setting}\n"
                + $"{(fault is Xunit.Sdk.XunitException ? fault.Message : fault)}");
}
