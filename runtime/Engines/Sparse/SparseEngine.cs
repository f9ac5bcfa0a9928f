using TreeDp.Algebra;
using TreeDp.Decomposition;
using TreeDp.Model;
using TreeDp.Planning;
using TreeDp.Planning.Bounds;

namespace TreeDp.Engines.Sparse;

/// <summary>What a pass over sparse tables is to compute and keep.</summary>
internal sealed record Request<TAlgebra>(TAlgebra Algebra, Retention Retention, Pruning Pruning);

/// <summary>The engine whose tables hold only the states that live.</summary>
internal sealed class SparseEngine(Problem problem, Plan plan, CostModel[] models, Resources resources)
    : Engine(problem, plan, new(plan, problem.Rules, models), resources)
{
    private const double NanosecondsPerState = 25;
    private const double BytesPerState = 24;

    /// <summary>
    /// By how much one more point in a track multiplies the rows of a group, as seen on real networks, if links are
    /// chosen or forced.
    /// </summary>
    private const double ChosenGrowth = 2,
        ForcedGrowth = 1.3;

    private const double ShareOfLivingPairs = 0.35;

    // Few states may live even in a wide table, so no forecast refuses a solve. But a hopeless one gets only a few
    // seconds of work, since joins can be slow long before they are large.
    private const double HopelessWorkPerByte = 1.5;
    private const double MostHopelessWork = 4e9;
    private const double HopelessWorkPerStep = 2e4;

    public static PlanningLimits Limits => new(Newcomers: 3, NewcomersAtJoin: false);

    public override double Bytes => Forecast.Cells * BytesPerState;

    /// <summary>One for each alphabet.</summary>
    public static CostModel[] CostModels(Rules rules) =>
        Array.ConvertAll(
            rules.Alphabets,
            alphabet =>
            {
                double labels = 0,
                    pairs = 0;
                foreach (var guess in alphabet.Guesses)
                {
                    double growth = guess.Tracks == 0 ? 1
                        : rules.Promises ? ForcedGrowth
                        : ChosenGrowth,
                        rows = 0;
                    for (int value = 0; value < guess.Counters.Count; value++)
                    {
                        // Where counters tell of links, a vertex with none yet or with its last one is alone in its
                        // block.
                        rows += guess.Sealed is { } seals && (value == 0 || seals[value] != 0) ? 1 : growth;
                    }

                    labels = labels + rows;
                    pairs = pairs + (rows * rows * (guess.Sealed is null ? 1 : ShareOfLivingPairs));
                }

                return new CostModel(labels, pairs, NanosecondsPerState);
            });

    public override Outcome Solve(WorkBudget budget, PassListener listener) =>
        Solve(Problem.Objective, ByRequiredEdges(), budget, listener);

    public override Engine With(LinearForm objective) =>
        new SparseEngine(Problem with { Objective = objective }, Plan, models, Resources);

    public override Outcome Explore(
        ulong ceiling,
        WorkBudget budget,
        PassListener listener,
        Func<IFullTables, Heap, Outcome> read)
    {
        var request = new Request<Cheapest>(
            new(Problem.Objective),
            Retention.Everything,
            ByRequiredEdges() with
            {
                MostCost = ceiling,
            });
        return Fill(
            request,
            budget,
            listener,
            (derivations, heap) => derivations.HasModel ? read(derivations, heap) : Outcome.NoModel);
    }

    /// <summary>Finds a model that is optimal, under any objective, among those that the pruning leaves.</summary>
    public Outcome Solve(LinearForm objective, Pruning pruning, WorkBudget budget, PassListener listener)
    {
        var request = new Request<Cheapest>(new(objective), Retention.Witness, pruning);
        return Fill(request, budget, listener, (derivations, _) => Outcome.Of(derivations.ReadBest()));
    }

    /// <summary>Fills the tables with every state that can be part of a model.</summary>
    /// <returns>The <see cref="Derivations"/>, unless it gives up.</returns>
    public Outcome Fill<TAlgebra>(TAlgebra algebra, Retention retention, WorkBudget budget, PassListener listener)
        where TAlgebra : struct, IAlgebra =>
        Fill(
            new Request<TAlgebra>(algebra, retention, ByRequiredEdges()),
            budget,
            listener,
            (derivations, _) => derivations);

    /// <summary>Sums up all models, and reads the answer from the root if there is one. No table is kept.</summary>
    public Outcome Sum<TAlgebra>(
        TAlgebra algebra,
        WorkBudget budget,
        PassListener listener,
        Func<Derivations, Outcome> read)
        where TAlgebra : struct, IAlgebra =>
        Fill(
            new Request<TAlgebra>(algebra, Retention.None, ByRequiredEdges()),
            budget,
            listener,
            (derivations, _) => derivations.HasModel ? read(derivations) : Outcome.NoModel);

    private Outcome Fill<TAlgebra>(
        Request<TAlgebra> request,
        WorkBudget budget,
        PassListener listener,
        Func<Derivations, Heap, Outcome> read)
        where TAlgebra : struct, IAlgebra
    {
        double patience = Math.Min(HopelessWorkPerByte * Resources.MemoryLimit, MostHopelessWork);
        var allowed = IsHopeless ? budget.Part(patience + (HopelessWorkPerStep * Plan.Count)) : budget;

        // The states of a general sentence are numbered as they occur, which only one thread can do repeatably.
        var threads = Problem.General is null ? Resources : Resources with { Threads = 1 };
        var schedule = new Schedule(Plan, Forecast, threads, listener.Advanced);
        return Pass(heap =>
        {
            var tables = new SparseTables<TAlgebra>(
                Problem,
                Plan,
                request,
                schedule,
                Resources.Optimizations,
                allowed,
                heap);
            schedule.Run(tables);
            var derivations = tables.Finish();
            listener.Filled(derivations.LargestTable, derivations.TotalStates);
            return read(derivations, heap);
        });
    }

    private Pruning ByRequiredEdges() =>
        RequiredEdges.For(Problem.Rules, Resources) is { } required
            ? new(required, RequiredEdges.CountSettled(Plan), null, 0)
            : new(null, null, null, 0);
}
