using System.ComponentModel;

namespace TreeDp.CompilerServices;

/// <summary>
/// A set of vertices, each of which needs a path inside the set from a source. The runtime enforces that; the
/// automaton checks that the set holds all the vertices that have one.
/// </summary>
/// <param name="set">The number of the set.</param>
/// <param name="sources">The number of the set of sources.</param>
/// <param name="isPositive">Whether the formula can gain from a vertex being in the set.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ReachShape(int set, int sources, bool isPositive)
{
    internal int Set => set;

    internal int Sources => sources;

    internal bool IsPositive => isPositive;

    internal int? StepSet { get; private init; }

    internal int? StepFact { get; private init; }

    /// <summary>The same, for paths along a set of edges or arcs.</summary>
    public ReachShape AlongSet(int steps) => new(set, sources, isPositive) { StepSet = steps };

    /// <summary>
    /// The same, for paths along the arcs of which one of the <see cref="AutomatonShape.EdgeFacts"/> holds.
    /// </summary>
    public ReachShape AlongFact(int fact) => new(set, sources, isPositive) { StepFact = fact };

    /// <summary>Whether a path may take an arc that is in these sets and has these facts.</summary>
    internal bool Allows(ulong sets, ulong facts) =>
        (StepSet is not { } steps || ((sets >> steps) & 1) != 0)
        && (StepFact is not { } fact || ((facts >> fact) & 1) != 0);
}
