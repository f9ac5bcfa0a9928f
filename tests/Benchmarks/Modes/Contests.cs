using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using TreeDp.Benchmarks.Contest;

namespace TreeDp.Benchmarks.Modes;

/// <summary>TreeDp against CP-SAT on formulas that are compiled as the benchmark runs.</summary>
internal sealed class Contests(Settings settings, double limit)
{
    private const double WarmUpSeconds = 0.75;

    private readonly Dictionary<string, CompiledFormula> compiled = [];
    private readonly Peer peer = new(
        settings.Get(Settings.SavedOption),
        !settings.Get(Settings.NoCpSatOption),
        limit);

    public static void RunPanel(Settings settings) =>
        new Contests(settings, settings.Limit(10)).Run(Panel.Cases(settings));

    public static void RunTasks(Settings settings) =>
        new Contests(settings, settings.Limit()).Run(Tasks.Cases(settings));

    public static void RunSiting(Settings settings) =>
        new Contests(settings, settings.Limit(10)).Run(Siting.Cases(settings));

    /// <summary>The answer, if all who know it agree and it lies within CP-SAT's bounds.</summary>
    private static string Judge(Case question, string? ours, PeerRun? theirs)
    {
        string[] answers = [.. new[] { question.ListedAnswer, theirs?.Answer, ours }.OfType<string>()];
        if (answers is not [var first, ..])
        {
            return "";
        }

        if (!answers.All(answer => AreEqual(first, answer)))
        {
            return Verdict.Wrong($"TreeDp {ours}, CP-SAT {theirs?.Answer}, listed {question.ListedAnswer}");
        }

        return theirs is { Answer: null } && (Number(first) < theirs.Least || Number(first) > theirs.Most)
            ? Verdict.Wrong($"{first}, CP-SAT from {theirs.Least} to {theirs.Most}")
            : first;
    }

    /// <summary>Whole numbers are compared exactly, and others to a relative 10⁻⁹.</summary>
    private static bool AreEqual(string a, string b) =>
        a == b
        || (
            !(BigInteger.TryParse(a, out _) && BigInteger.TryParse(b, out _))
            && Math.Abs(Number(a) / Number(b) - 1) <= 1e-9);

    private static double Number(string answer) =>
        answer == Case.NoModel ? double.PositiveInfinity : double.Parse(answer, CultureInfo.InvariantCulture);

    private static string Share(List<Row> rows, Func<Row, bool> counts) => $"{rows.Count(counts)} of {rows.Count}";

    private static double Mean(IEnumerable<Row> rows) => Clock.GeometricMean(rows.Select(row => row.Ratio!.Value));

    private static void Summarise(List<Row> rows)
    {
        var table = new Table(
            "Geometric means",
            "problem".PadRight(26),
            "TreeDp",
            "times faster",
            "solved by TreeDp",
            "by CP-SAT",
            "CP-SAT faster");
        var problems = rows.GroupBy(row => row.Case.Problem).ToList();
        problems.ForEach(problem => Line(problem.Key, [.. problem]));
        Line("all", rows);
        var means = problems
            .Where(problem => problem.Any(row => row.IsRaced))
            .Select(problem => (problem.Key, Mean: Mean(problem.Where(row => row.IsRaced))));
        if (means.OrderBy(problem => problem.Mean).ToList() is [var worst, ..])
        {
            Table.Note($"The worst problem is {worst.Key}, at {Table.Ratio(worst.Mean)}.");
        }

        Table.Note($"Wrong answers: {Verdict.WrongAnswers}. A case that is not solved counts as the limit.");

        void Line(string name, List<Row> all)
        {
            var raced = all.FindAll(row => row.IsRaced);
            table.Row(
                name,
                Table.Time(Clock.GeometricMean(all.Select(row => row.Ours.Seconds))),
                raced.Count > 0 ? Table.Ratio(Mean(raced)) : "",
                Share(all, row => row.Ours.GaveUp is null),
                Share(raced, row => row.Theirs!.GaveUp is null),
                Share(raced, row => row.Ratio < 1));
        }
    }

    private void Run(IEnumerable<Case> cases)
    {
        List<Row> rows = [.. cases.GroupBy(question => question.Problem).SelectMany(RunProblem)];
        Summarise(rows is [] ? throw new InvalidDataException("No problem matches.") : rows);
    }

    private List<Row> RunProblem(IGrouping<string, Case> cases)
    {
        var table = new Table(cases.Key, "graph", "answer", "TreeDp", "peer".PadLeft(16), "times faster");
        var rows = new List<Row>();
        foreach (var question in cases)
        {
            var ours = settings.Get(Settings.NoTreeDpOption) ? new(null, limit, "skipped") : RunTreeDp(question);
            var run = peer.On(question);
            double? seconds = run is { Answer: null }
                ? double.PositiveInfinity
                : run?.Seconds ?? question.ListedSeconds;
            Timed<string>? theirs = seconds switch
            {
                null => null,
                _ when seconds > limit => new(null, limit, "timeout"),
                _ => new(run?.Answer, seconds.Value),
            };
            var row = new Row(question, ours, theirs);
            table.Row(
                question.Graph,
                Judge(question, ours.Result, run),
                ours,
                run is null && theirs is not null ? $"{theirs} (listed)" : theirs,
                row.Ratio is { } ratio ? Table.Ratio(ratio) : "");
            rows.Add(row);
        }

        return rows;
    }

    private Timed<string> RunTreeDp(Case question)
    {
        Func<CancellationToken, string> solve;
        bool isCold = !compiled.ContainsKey(question.Formula);
        try
        {
            var formula = isCold ? CompiledFormula.Of(question.Formula) : compiled[question.Formula];
            solve = formula.Bind(question.Method, question.Inputs, settings.Options());
            compiled[question.Formula] = formula;
        }
        catch (NotSupportedException refusal)
        {
            return new(null, limit, $"does not compile: {refusal.Message}");
        }

        for (var watch = Stopwatch.StartNew(); isCold && watch.Elapsed.TotalSeconds < WarmUpSeconds;)
        {
            Clock.Once(WarmUpSeconds, solve);
        }

        return Clock.Median(limit, solve);
    }

    private sealed record Row(Case Case, Timed<string> Ours, Timed<string>? Theirs)
    {
        public double? Ratio => Theirs?.Seconds / Ours.Seconds;

        public bool IsRaced => Theirs is not null && Case.Models.Length > 0;
    }
}
