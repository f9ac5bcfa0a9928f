using System.Diagnostics;
using TreeDp.Decomposition;
using TreeDp.Model;
using TreeDp.Planning;
using TreeDp.Strategies.Bounds;
using TreeDp.Transforms;

namespace TreeDp.Api;

/// <summary>What the engines of one solve share: its rules, its tree, its memory, and its clock.</summary>
internal sealed class Job(
    Formulation formulation,
    SolveOptions options,
    Levers levers,
    CancellationToken cancellationToken
) : IDisposable
{
    /// <summary>Tells the decomposer that no table will be filled.</summary>
    public static readonly CostModel NoTables = new(1, 1, 0);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Rules whole = formulation.Rules;
    private Formulation problem = formulation;
    private Needs? needs;
    private SolveProgress forecast = new();
    private TimeSpan decompositionTime;
    private TimeSpan tableTime;
    private long largestTable;
    private long totalStates;

    public Rules Rules => problem.Rules;

    /// <summary>What the tables minimise. Where every model is optimal, any objective may take its place.</summary>
    public Objective Objective { get; set; } = formulation.Objective;

    public Needs? Needs =>
        needs ??= Rules.MostValues > 1 && levers.HasFlag(Levers.LookAhead) ? new(Rules, cancellationToken) : null;

    public Levers Levers => levers;

    public int Threads => options.Threads;

    public long MemoryLimit => options.MemoryLimit;

    public CancellationToken CancellationToken => cancellationToken;

    public EliminationTree Tree { get; private set; } = null!;

    /// <summary>The width of the last tree for the caller's whole graph.</summary>
    public int Width { get; private set; }

    public Heap Heap { get; private set; } = NewHeap(options, cancellationToken);

    /// <summary>Whether the tables at hand may be abandoned, so that their progress means nothing.</summary>
    public bool IsTrying { get; set; }

    /// <summary>What the tables were expected to need.</summary>
    public double PredictedBytes => forecast.PredictedBytes;

    public void Decompose(CostModel model)
    {
        if (Tree is null)
        {
            options.Progress?.Report(new() { Phase = SolvePhase.Decomposition });
        }

        var started = clock.Elapsed;
        Tree = problem.Decompose(model);
        Width = Rules == whole ? Math.Max(Tree.Width - problem.ExtraWidth, 0) : Width;
        decompositionTime += clock.Elapsed - started;
    }

    /// <summary>
    /// Goes on with rules on a part of the edges. The tree so far competes with new ones, unless it is the caller's.
    /// </summary>
    public void Narrow(Rules rules)
    {
        int[] order = Tree.Order;
        problem = rules == whole ? problem : problem with { Rules = rules, Decompose = Decompose };
        needs = null;
        StartOver();

        EliminationTree Decompose(CostModel model) =>
            options.Decomposition is null
                ? Decomposer.Decompose(rules.Graph, model, order, Threads, cancellationToken)
                : EliminationTree.FromOrder(rules.Graph, order, cancellationToken).WithScopes(cancellationToken);
    }

    /// <summary>
    /// The answer is known without tables. A caller's decomposition is still checked, and a listener still told the
    /// width.
    /// </summary>
    public void SkipTables(bool needsWidth)
    {
        if (needsWidth || options.Decomposition is not null || options.Progress is not null)
        {
            Decompose(NoTables);
            Announce(0, 0);
        }
    }

    public Plan Plan(Appetite appetite) =>
        new Planner(Rules.Graph, Tree, Rules, appetite, Heap).Build(cancellationToken);

    public void Announce(double nanoseconds, double bytes)
    {
        forecast = new()
        {
            Phase = SolvePhase.Tables,
            Width = Width,
            PredictedSeconds = nanoseconds / 1e9,
            PredictedBytes = bytes,
        };
        options.Progress?.Report(forecast);
    }

    public Schedule Schedule(Plan plan, Forecast work) =>
        new(
            plan,
            work,
            options.Threads,
            levers.HasFlag(Levers.Eager),
            options.Progress is null || IsTrying ? null : fraction => Report(SolvePhase.Tables, fraction),
            cancellationToken);

    /// <summary>Frees all that an abandoned attempt has left, its plan too.</summary>
    public void StartOver()
    {
        Heap.Dispose();
        Heap = NewHeap(options, cancellationToken);
    }

    public void TablesAreFull(long largest, long total)
    {
        largestTable = largest;
        totalStates = total;
        tableTime = clock.Elapsed - decompositionTime;
        if (!IsTrying)
        {
            Report(SolvePhase.Witness, 0);
        }
    }

    /// <summary>The time that has passed since the tables were full.</summary>
    public TimeSpan WitnessClock => clock.Elapsed - decompositionTime - tableTime;

    public SolveStatistics Statistics(TimeSpan witnessTime) =>
        new()
        {
            Width = Width,
            LargestTable = largestTable,
            TotalStates = totalStates,
            DecompositionTime = decompositionTime,
            TableTime = tableTime,
            WitnessTime = witnessTime,
        };

    public void Dispose() => Heap.Dispose();

    /// <summary>
    /// A part of the limit is left for the blocks that the system's allocator holds on to after they are freed.
    /// </summary>
    private static Heap NewHeap(SolveOptions options, CancellationToken cancellationToken) =>
        new(options.MemoryLimit - (options.MemoryLimit / 8), cancellationToken);

    private void Report(SolvePhase phase, double fraction) =>
        options.Progress?.Report(
            new()
            {
                Phase = phase,
                Fraction = fraction,
                Width = Width,
                PredictedSeconds = forecast.PredictedSeconds,
                PredictedBytes = forecast.PredictedBytes,
            });
}
