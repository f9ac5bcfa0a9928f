namespace TreeDp.Benchmarks.Modes;

/// <summary>Loads a million edges and a tenth of that from each format, in fresh processes.</summary>
internal static class Reading
{
    private const int Edges = 1_000_000;

    public static void Run(Settings settings)
    {
        var table = new Table("Reading", "format", "file", "time", "peak memory", "time grows", "memory grows");
        foreach (var (small, large) in new RingFiles(Edges / 10).All.Zip(new RingFiles(Edges).All))
        {
            if (settings.WantsGraph(large.Name))
            {
                var (tenth, _) = Load(small.Lines());
                var (run, bytes) = Load(large.Lines());
                table.Row(
                    run.Answer == $"{Edges}" ? large.Name : Verdict.Wrong($"{large.Name} gave {run.Answer} edges"),
                    $"{bytes >> 20} MB",
                    Table.Time(run.Seconds),
                    $"{run.PeakBytes >> 20} MB",
                    Table.Ratio(run.Seconds / tenth.Seconds),
                    Table.Ratio((double)run.PeakBytes / tenth.PeakBytes));
            }
        }
    }

    private static (FreshProcess.Result Run, long Bytes) Load(string[] lines)
    {
        string file = Path.GetTempFileName();
        try
        {
            File.WriteAllLines(file, lines);
            return (FreshProcess.Median(1, new(Problem: null, file, Limit: 60)), new FileInfo(file).Length);
        }
        finally
        {
            File.Delete(file);
        }
    }
}
