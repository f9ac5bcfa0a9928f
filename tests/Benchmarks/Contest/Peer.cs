using System.Globalization;
using Google.OrTools.Sat;

namespace TreeDp.Benchmarks.Contest;

/// <summary>CP-SAT's run on a case. Without a proof, it still knows a range that the optimum lies in.</summary>
internal sealed record PeerRun(string? Answer, double Seconds, double Least, double Most);

/// <summary>Runs CP-SAT, or recalls its runs from a file to which it adds the new ones.</summary>
internal sealed class Peer(string? file, bool mayRun, double limit)
{
    private const string Header = "problem\tgraph\tanswer\tseconds\tleast\tmost";
    private const string Unsolved = "?";

    private readonly ILookup<(string, string), PeerRun> saved = Instance
        .ReadTable(file ?? "")
        .ToLookup(
            row => (row["problem"], row["graph"]),
            row => new PeerRun(
                row["answer"] == Unsolved ? null : row["answer"],
                Parse(row["seconds"]),
                Parse(row["least"]),
                Parse(row["most"])));

    private bool isWarm;

    /// <summary>Null if CP-SAT is no peer for the case, or is skipped and has no run saved.</summary>
    public PeerRun? On(Case question)
    {
        var recalled = saved[(question.Problem, question.Graph)]
            .LastOrDefault(run => run.Answer is not null || run.Seconds >= limit);
        if (recalled is not null || !mayRun || question.Models.Length == 0)
        {
            return recalled;
        }

        if (!isWarm)
        {
            Clock.WarmUp(graph => CpSatModels.DominatingSet(graph, default));
            isWarm = true;
        }

        PeerRun? last = null;
        var timed = Clock.Median(limit, token => last = Solve(question, token));
        var run = (timed.Result ?? last! with { Answer = null }) with { Seconds = timed.Seconds };
        if (file is not null)
        {
            string line = $"{question.Problem}\t{question.Graph}\t{run.Answer ?? Unsolved}\t{run.Seconds:F5}";
            File.AppendAllLines(
                file,
                [.. File.Exists(file) ? [] : (string[])[Header], $"{line}\t{run.Least}\t{run.Most}"]);
        }

        return run;
    }

    private static PeerRun Solve(Case question, CancellationToken cancellationToken)
    {
        (double Least, double Most)[] ranges = [.. question.Models.Select(Range)];
        double least = ranges.Min(range => range.Least);
        double most = ranges.Min(range => range.Most);
        string answer = double.IsInfinity(least) ? Case.NoModel : $"{least}";
        return new(least == most ? answer : null, 0, least, most);

        (double, double) Range(Action<SatModel> build)
        {
            var model = new SatModel(question.Inputs);
            build(model);
            using var solver = new CpSolver();
            var status = CpSatModels.Search(solver, model, cancellationToken);
            double found = Math.Round(solver.ObjectiveValue) / model.Scale;
            double bound = Math.Round(solver.BestObjectiveBound) / model.Scale;
            return status switch
            {
                CpSolverStatus.Optimal => (found, found),
                CpSolverStatus.Feasible => (Math.Min(found, bound), Math.Max(found, bound)),
                CpSolverStatus.Infeasible => (double.PositiveInfinity, double.PositiveInfinity),
                CpSolverStatus.Unknown => (double.NegativeInfinity, double.PositiveInfinity),
                _ => throw new InvalidOperationException($"CP-SAT ended with {status}: {model.Validate()}"),
            };
        }
    }

    private static double Parse(string number) => double.Parse(number, CultureInfo.InvariantCulture);
}
