using TreeDp.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Compilation;

/// <summary>Says what the sets of a vertex or an edge mean for the tracks of an automaton's shape.</summary>
internal sealed class TrackRules
{
    private readonly AutomatonShape shape;
    private readonly ReachShape[] reaches;

    /// <param name="shape">The shape.</param>
    /// <param name="optimizations">
    /// With <see cref="Optimizations.LoosePaths"/>, a set that the formula only wants small may hold vertices without
    /// a path. It needs no track then, since the formula holds of the true set if it holds of a larger one.
    /// </param>
    public TrackRules(AutomatonShape shape, Optimizations optimizations)
    {
        this.shape = shape;
        bool isLoose = optimizations.HasFlag(Optimizations.LoosePaths);
        reaches = [.. shape.Reaches.Where(reach => reach.IsPositive || !isLoose)];
        ulong grounded = 0;
        ulong directed = shape.Acyclic;
        foreach (var reach in reaches)
        {
            bool followsArcs = reach.StepSet is { } steps && ((shape.ArcSets >> steps) & 1) != 0;
            grounded |= 1UL << reach.Set;
            directed |= followsArcs || reach.StepFact is not null ? 1UL << reach.Set : 0;
        }

        Tracks = new(shape.Connected, shape.Forests | shape.Acyclic, grounded, directed);
    }

    public Tracks Tracks { get; }

    /// <summary>The tracks in which a vertex is a point, from the sets that the automaton reports for it.</summary>
    public ulong PointsOf(ulong reported) =>
        (reported & Tracks.All) | (shape.EdgeSets & shape.Forests & ~shape.Connected) | shape.Acyclic;

    /// <summary>The grounded tracks in which a vertex of these sets is a source.</summary>
    public ulong GroundsOf(ulong sets)
    {
        ulong grounds = 0;
        foreach (var reach in reaches)
        {
            grounds |= ((sets >> reach.Sources) & 1) << reach.Set;
        }

        return grounds & sets;
    }

    /// <summary>Whether a vertex in these sets and tracks can have a loop in those sets. A loop is a cycle.</summary>
    public bool AllowsLoop(ulong sets, ulong points, ulong loopSets) =>
        ((sets | loopSets) & Tracks.Forests) == 0 && (loopSets & shape.Connected & ~points) == 0;

    /// <summary>Whether an edge can be in these sets, if both its ends are points of those tracks.</summary>
    public bool AllowsEdge(ulong sets, ulong shared) =>
        (sets & shape.Connected & ~shared) == 0 && (sets & (sets >> 1) & shape.Acyclic) == 0;

    /// <summary>The tracks in which an arc with these sets and facts leads from its first end to its second.</summary>
    public ulong LinksOf(ulong sets, ulong facts, ulong shared)
    {
        ulong links = (sets | ~(shape.EdgeSets | shape.ArcSets)) & ~Tracks.Grounded;
        foreach (var reach in reaches)
        {
            links |= reach.Allows(sets, facts) ? 1UL << reach.Set : 0;
        }

        return links & shared;
    }
}
