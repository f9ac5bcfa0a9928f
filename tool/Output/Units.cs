namespace TreeDp.Tool.Output;

/// <summary>Quantities as a person reads them.</summary>
internal static class Units
{
    /// <summary>Each is 1024 times the one before.</summary>
    public const string Prefixes = "KMGT";

    private const double Minute = 60;
    private const double Hour = 60 * Minute;
    private const double Day = 24 * Hour;
    private const double Year = 365 * Day;

    public static string Count(int count, string one, string? many = null) =>
        $"{count} {(count == 1 ? one : many ?? one + "s")}";

    public static string Size(Graph<string> graph) =>
        $"{Count(graph.VertexCount, "vertex", "vertices")}, {Count(graph.EdgeCount, "edge")}";

    public static string Time(double seconds) =>
        seconds switch
        {
            < 0.001 => "under 1 ms",
            < 1 => $"{seconds * 1000:0} ms",
            < 2 * Minute => $"{seconds:0.0} s",
            < 2 * Hour => $"{seconds / Minute:0} min",
            < 2 * Day => $"{seconds / Hour:0} h",
            < Year => $"{seconds / Day:0} days",
            _ => "over a year",
        };

    public static string Memory(double bytes) =>
        Math.Floor(Math.Log2(Math.Max(bytes, 1)) / 10) is var power && power < 1 ? "under 1 KB"
        : power <= Prefixes.Length ? $"{bytes / Math.Pow(1024, power):0.#} {Prefixes[(int)power - 1]}B"
        : "over 1000 TB";
}
