namespace TreeDp.Benchmarks.Measuring;

/// <summary>Checks answers, and remembers whether one was wrong.</summary>
internal static class Verdict
{
    public static int WrongAnswers { get; private set; }

    /// <summary>The answer, if each witness holds and all who know it agree.</summary>
    public static string Of(Problem problem, Instance instance, params Answer?[] answers) =>
        answers.All(answer => answer is null || problem.Accepts(instance.Graph, answer))
            ? Agree(instance.Known(problem.Name), answers)
            : Wrong("a witness does not hold");

    /// <summary>The results, as text, must equal each other and what is expected. Null is unknown.</summary>
    public static string Agree(string? expected, params object?[] results)
    {
        string[] texts = [.. results.OfType<object>().Select(result => $"{result}").Distinct()];
        return texts switch
        {
            [] => "",
            [var only] when only == (expected ?? only) => only,
            _ => Wrong(string.Join(" against ", texts) + (expected is null ? "" : $", expected {expected}")),
        };
    }

    public static string Wrong(string reason)
    {
        WrongAnswers++;
        return $"WRONG: {reason}";
    }
}
