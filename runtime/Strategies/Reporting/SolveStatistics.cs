using System.Diagnostics;

namespace TreeDp;

/// <summary>What a solve cost.</summary>
[DebuggerDisplay("{ToString(),nq}")]
public sealed class SolveStatistics
{
    internal SolveStatistics() { }

    /// <summary>
    /// The width of the graph's decomposition: its largest bag, less one. Tables can be narrower, where edges did not
    /// matter.
    /// </summary>
    public int Width { get; internal init; }

    /// <summary>The number of states in the largest table.</summary>
    public long LargestTable { get; internal init; }

    /// <summary>The number of states in all tables.</summary>
    public long TotalStates { get; internal init; }

    /// <summary>The time to compute or check the decomposition.</summary>
    public TimeSpan DecompositionTime { get; internal init; }

    /// <summary>The time to fill the tables.</summary>
    public TimeSpan TableTime { get; internal init; }

    /// <summary>The time to read this solution from the tables.</summary>
    public TimeSpan WitnessTime { get; internal init; }

    /// <summary>The trace: each strategy that was tried, in the order in which they ended.</summary>
    public IReadOnlyList<SolveAttempt> Attempts { get; internal init; } = [];

    private TimeSpan Time => DecompositionTime + TableTime + WitnessTime;

    /// <summary>The width, the states and the time of all phases.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"width {Width}, {Wording.Count(TotalStates, "state", "states")}, {Time.TotalMilliseconds:0.###} ms");
}
