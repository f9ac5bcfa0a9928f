using System.Globalization;

namespace TreeDp;

/// <summary>One line of a solve's trace: a strategy that was tried, and what came of it.</summary>
/// <remarks>The words are for people, and may change from release to release.</remarks>
public sealed class SolveAttempt
{
    internal SolveAttempt(string strategy, string outcome, long work, TimeSpan time, int depth)
    {
        Strategy = strategy;
        Outcome = outcome;
        Work = work;
        Time = time;
        Depth = depth;
    }

    /// <summary>The name of the strategy, such as "dense tables".</summary>
    public string Strategy { get; }

    /// <summary>How it ended, such as "solved" or "gave up".</summary>
    public string Outcome { get; }

    /// <summary>The work that it counted, in steps of about a nanosecond.</summary>
    public long Work { get; }

    /// <summary>The time that it took.</summary>
    public TimeSpan Time { get; }

    /// <summary>
    /// 0 for the problem itself; one more for a part of it, which the next line of less depth solved.
    /// </summary>
    public int Depth { get; }

    /// <summary>The attempt as one line of a table.</summary>
    public override string ToString()
    {
        string name = new string(' ', 2 * Depth) + Strategy;
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{name,-24} {Outcome,-20} {Work,16:N0} steps {Time.TotalMilliseconds,10:N1} ms");
    }
}
