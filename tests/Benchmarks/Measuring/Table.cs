namespace TreeDp.Benchmarks.Measuring;

/// <summary>A Markdown table, printed row by row as the results come.</summary>
internal sealed class Table
{
    private readonly int[] widths;

    public Table(string title, params string[] columns)
    {
        widths = [.. columns.Select((column, i) => Math.Max(column.Length, i == 0 ? 20 : 9))];
        Console.WriteLine($"\n### {title}\n");
        Row([.. columns]);
        Row([.. widths.Select((width, i) => i == 0 ? new('-', width) : new string('-', width - 1) + ":")]);
    }

    public static string Time(double seconds) =>
        seconds < 1 ? $"{Digits(1000 * seconds)} ms" : $"{Digits(seconds)} s";

    public static string Time(TimeSpan? time) => time is null ? "" : Time(time.Value.TotalSeconds);

    public static string Ratio(double ratio) => $"{Digits(ratio)}×";

    /// <summary>About three significant digits.</summary>
    public static string Digits(double value) =>
        value switch
        {
            >= 100 => $"{value:N0}",
            >= 10 => $"{value:F1}",
            >= 1 => $"{value:F2}",
            _ => $"{value:F3}",
        };

    public static void Note(string text) => Console.WriteLine($"\n{text}");

    public void Row(params object?[] cells)
    {
        var padded = cells.Select((cell, i) => i == 0 ? $"{cell}".PadRight(widths[i]) : $"{cell}".PadLeft(widths[i]));
        Console.WriteLine($"| {string.Join(" | ", padded)} |");
    }
}
