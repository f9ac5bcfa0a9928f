using System.CommandLine;
using System.Globalization;
using TreeDp.Tool.Output;
using TreeDp.Tool.Problems;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Commands;

/// <summary>--threads, --memory, --timeout and --trace.</summary>
internal sealed class LimitOptions
{
    private readonly Option<string> threads = new("--threads")
    {
        HelpName = "N",
        Description = "The most threads to use [default: one for each core]",
    };
    private readonly Option<string> memory = new("--memory")
    {
        HelpName = "SIZE",
        Description =
            "The most memory for tables, such as 500M or 4G "
            + "[default: half of the machine's, or 37.5% of a container's limit]",
    };
    private readonly Option<string> timeout = new("--timeout")
    {
        HelpName = "SECONDS",
        Description = "Give up on a graph after this long",
    };

    private readonly Option<bool> trace = new("--trace")
    {
        Description = "List each strategy that is tried, with its outcome, work and time, on standard error",
    };

    public LimitOptions(Command command, bool withTrace = true, bool withTimeout = true)
    {
        command.Add(threads);
        command.Add(memory);
        if (withTimeout)
        {
            command.Add(timeout);
        }

        if (withTrace)
        {
            command.Add(trace);
        }
    }

    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : null;

    public static double? Seconds(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is not { } time ? null
        : Number(time) is > 0 and double seconds ? seconds
        : throw Bad(option, time, "a positive number of seconds");

    /// <summary>Whether --threads or --memory is given.</summary>
    public bool LimitsResources(ParseResult parsed) =>
        (parsed.GetValue(threads) ?? parsed.GetValue(memory)) is not null;

    public Limits Read(ParseResult parsed)
    {
        var defaults = new SolveOptions();
        int mostThreads =
            parsed.GetValue(threads) is not { } count ? defaults.Threads
            : int.TryParse(count, out int most) && most > 0 ? most
            : throw Bad(threads, count, "a whole number, 1 or more");
        WarmUp.Limit(mostThreads);
        return new(
            mostThreads,
            parsed.GetValue(memory) is not { } size
                ? defaults.MemoryLimit
                : Bytes(size) ?? throw Bad(memory, size, "a size with a unit, such as 500M or 4G"),
            Seconds(parsed, timeout))
        {
            Traces = parsed.GetValue(trace),
        };
    }

    private static long? Bytes(string size)
    {
        string text = size.ToUpperInvariant().Replace("IB", "", StringComparison.Ordinal).TrimEnd('B');
        int power = text is [.., var unit] ? Units.Prefixes.IndexOf(unit, StringComparison.Ordinal) + 1 : 0;
        return Number(power > 0 ? text[..^1] : text) * Math.Pow(1024, power) is >= 1 and double bytes
            ? (long)bytes
            : null;
    }

    private static InvalidDataException Bad(Option option, string value, string expected) =>
        new($"{option.Name} takes {expected}, not '{value}'.");
}
