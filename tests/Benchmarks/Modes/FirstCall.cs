namespace TreeDp.Benchmarks.Modes;

/// <summary>
/// The first solve after the graph is loaded, with all the loading and compiling of code that it causes.
/// </summary>
internal static class FirstCall
{
    private const int Processes = 5;

    public static void Run(Settings settings)
    {
        foreach (var instance in settings.Instances)
        {
            var table = new Table(
                $"First call, {instance.Name}",
                "problem",
                "answer",
                "TreeDp",
                "decompose",
                "CP-SAT",
                "times faster");
            foreach (var problem in settings.Problems)
            {
                var request = new FreshProcess.Request(problem.Name, instance.File, settings.Limit());
                var ours = FreshProcess.Median(Processes, request);
                var theirs = FreshProcess.Median(Processes, request with { UsesCpSat = true });
                table.Row(
                    problem.Name,
                    ours.WitnessHolds && theirs.WitnessHolds
                        ? Verdict.Agree(instance.Known(problem.Name), ours.Answer, theirs.Answer)
                        : Verdict.Wrong("a witness does not hold"),
                    Table.Time(ours.Seconds),
                    Table.Time(ours.DecompositionTime),
                    Table.Time(theirs.Seconds),
                    Table.Ratio(theirs.Seconds / ours.Seconds));
            }
        }
    }
}
