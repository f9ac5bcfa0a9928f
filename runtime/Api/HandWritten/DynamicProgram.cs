using TreeDp.Api.HandWritten;
using TreeDp.Decomposition;
using TreeDp.Planning;

namespace TreeDp;

/// <summary>
/// Runs dynamic programs that are written by hand, on the decomposition and traversal that formulas use.
/// </summary>
public static class DynamicProgram
{
    /// <summary>Nothing is known of the program, so its tables are taken to triple with each vertex.</summary>
    private static readonly CostModel Typical = new(3, 3, 10);

    /// <summary>
    /// Walks a very nice tree decomposition from its leaves to its root, and returns the state of the root, whose bag
    /// is empty.
    /// </summary>
    /// <param name="graph">The graph.</param>
    /// <param name="program">The four transitions.</param>
    /// <param name="leaf">Makes the state of an empty bag with nothing below it.</param>
    /// <param name="options">
    /// Its decomposition and progress are used. The memory of states is the program's own.
    /// </param>
    /// <param name="cancellationToken">Stops the walk between two steps.</param>
    public static TState Run<TVertex, TState>(
        Graph<TVertex> graph,
        IDynamicProgram<TVertex, TState> program,
        Func<TState> leaf,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default)
        where TVertex : notnull
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(program);
        ArgumentNullException.ThrowIfNull(leaf);
        var progress = (options ??= new()).Progress;
        progress?.Report(new() { Phase = SolvePhase.Decomposition });
        var tree = options.TreesFor(graph, cancellationToken).Find(Typical, new());
        Report(0);

        var resources = new Resources(Threads: 1, options.MemoryLimit, Optimizations.None, cancellationToken);
        var limits = new PlanningLimits(int.MaxValue, NewcomersAtJoin: true);
        using var plan =
            new Planner(graph.Adjacency, tree, rules: null, limits, resources.NewHeap()).TryBuild(out double bytes)
            ?? throw MemoryLimitException.TooWide(tree.Width, bytes, options.MemoryLimit);
        var walk = new NiceWalk<TVertex, TState>(graph, plan, plan.AssignSlots(), program, leaf);
        new Schedule(plan, new(plan, rules: null, [Typical]), resources, progress is null ? null : Report).Run(walk);
        return walk.Root;

        void Report(double fraction) =>
            progress?.Report(
                new()
                {
                    Phase = SolvePhase.Tables,
                    Fraction = fraction,
                    Width = tree.Width,
                });
    }
}
