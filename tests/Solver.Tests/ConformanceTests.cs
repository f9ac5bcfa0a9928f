namespace TreeDp.Tests.Solver;

/// <summary>Small cases whose answers were found elsewhere.</summary>
public sealed class ConformanceTests
{
    private const int Listed = 20;

    public static TheoryData<string> Files =>
        ["conformance/core.jsonl", "conformance/extended.jsonl", "contract/numbers.jsonl", "contract/mso.jsonl"];

    [DataTheory]
    [MemberData(nameof(Files))]
    public void Every_line_gives_its_value_and_counts(string file)
    {
        foreach (var (line, problem) in Case.Compile(Case.Read(file)))
        {
            Judge.Run(problem, line.Instance, Setting.Default, call => AskEverything(call, line));
            Judge.Run(problem, line.Instance, Setting.Eager, call => AskNumbers(call, line));
        }
    }

    [DataTheory]
    [MemberData(nameof(Files))]
    public void The_brute_force_of_these_tests_gives_them_too(string file)
    {
        var cheap = Case.Read(file).FindAll(line => line.Problem.Assignments(line.Instance) <= 1024);
        Assert.True(cheap.Count > 200);
        foreach (var line in cheap)
        {
            var values = new Semantics(line.Problem, line.Instance).AllValues();
            int optimal = values.Count(value => value == values[0]);
            Judge.Same(
                $"{line.Problem.Text}\n{line.Instance}\n",
                (line.Value, line.Models, line.Optimal ?? optimal),
                (values.Length == 0 ? null : (long)values[0], values.Length, optimal));
        }
    }

    private static void AskNumbers(Call call, Case line)
    {
        Judge.Same("Solve", line.Value, call.Optimum());
        Judge.Same("Count", line.Models, call.Count());
        Judge.Same("CountOptimal", line.Optimal, line.Optimal is null ? null : call.CountOptimal());
    }

    private static void AskEverything(Call call, Case line)
    {
        AskNumbers(call, line);
        long[] best = call.Best(Listed);
        Judge.Same("Enumerate", BigInteger.Min(Listed, line.Models), best.Length);
        Judge.Same("Enumerate's first", line.Value, best.Cast<long?>().FirstOrDefault());
        Judge.Same(
            "Sample",
            line.Value,
            call.Verified(call.Sample(1, optimalOnly: true).Take(1)).SingleOrDefault()?.Value);
    }
}
