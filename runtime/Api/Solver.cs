using System.Numerics;
using TreeDp.Compilation;
using TreeDp.Decomposition;
using TreeDp.Engines.Reading;
using TreeDp.Engines.Sparse;
using TreeDp.Graphs;
using TreeDp.Model;
using TreeDp.Strategies;
using TreeDp.Transforms;

namespace TreeDp.Api;

/// <summary>A model with its value, in the numbers of the graph's vertices.</summary>
internal sealed record Answer(Assignment Model, long Value, SolveStatistics Statistics);

/// <summary>A formula on a graph, with nothing left that depends on the caller's types.</summary>
/// <param name="Automaton">Makes the automaton, anew for each solve.</param>
/// <param name="Graph">The graph.</param>
/// <param name="Givens">The given relations.</param>
/// <param name="Objective">The weighed sets.</param>
/// <param name="Decompose">Checks the caller's decomposition, or computes one for a cost model.</param>
internal sealed record Input(
    Func<NumberedAutomaton> Automaton,
    Adjacency Graph,
    List<Relation> Givens,
    Objective Objective,
    Func<CostModel, EliminationTree> Decompose);

/// <summary>
/// Answers each question: tabulates the automaton, decomposes the graph, and picks the kind of table.
/// </summary>
internal sealed class Solver(Input input, SolveOptions options, CancellationToken cancellationToken)
{
    /// <summary>These keep an optimum, but lose other models.</summary>
    private const Levers OnlyForOptimum =
        Levers.LabelOrder | Levers.DominatedGuesses | Levers.RepresentativePartitions;

    public Answer? Solve()
    {
        Phases.Planning.Start(options.Threads);
        var problem = Rewriter.ForOptimum(
            Formulate(input.Objective, options.Levers),
            options.Levers,
            cancellationToken);
        using var job = new Job(problem, options, options.Levers, cancellationToken);
        return WithinLimit(job, job => new Optimizer(job).Run()) is { } model
            ? Present(job, problem.Restore?.Invoke(model) ?? model, TimeSpan.Zero)
            : null;
    }

    public BigInteger CountOptimal()
    {
        using var job = StartKeepingAllModels(input.Objective);
        return WithinLimit(job, job => Derive(job, Keeps.Counts))?.OptimalCount ?? 0;
    }

    public IEnumerable<Answer> Enumerate() =>
        List(input.Objective, Keeps.Everything, derivations => new Ranking(derivations).List());

    public IEnumerable<Answer> Sample(Random random, bool optimalOnly) =>
        List(
            optimalOnly ? input.Objective : new(input.Graph, []),
            Keeps.Counts | Keeps.Ties,
            derivations => Sampler.Draw(derivations, random));

    private IEnumerable<Answer> List(
        Objective objective,
        Keeps keeps,
        Func<Derivations, IEnumerable<Assignment>> read)
    {
        using var job = StartKeepingAllModels(objective);
        if (WithinLimit(job, job => Derive(job, keeps)) is { } derivations)
        {
            var started = job.WitnessClock;
            foreach (var model in read(derivations))
            {
                yield return Present(job, model, started);
                started = job.WitnessClock;
            }
        }
    }

    private Job StartKeepingAllModels(Objective objective)
    {
        var levers = options.Levers & ~OnlyForOptimum;
        return new(
            Rewriter.ForAllModels(Formulate(objective, levers), levers, cancellationToken),
            options,
            levers,
            cancellationToken);
    }

    private Formulation Formulate(Objective objective, Levers levers)
    {
        cancellationToken.ThrowIfCancellationRequested();
        try
        {
            var tabulator = new Tabulator(
                input.Automaton(),
                input.Graph,
                input.Givens,
                levers,
                options.MemoryLimit,
                cancellationToken);
            return new(tabulator.Tabulate(objective), objective, input.Decompose);
        }
        catch (OutgrownException outgrown)
        {
            throw MemoryLimitException.TooManyLabels(
                input.Decompose(Job.NoTables).Width,
                outgrown.Bytes,
                options.MemoryLimit);
        }
    }

    private static Derivations? Derive(Job job, Keeps keeps)
    {
        if (job.Rules.IsRefuted || job.Needs?.Refutes() == true)
        {
            job.SkipTables(needsWidth: false);
            return null;
        }

        job.Decompose(job.Rules.Average(SparseEngine.CostModels(job.Rules)));
        var engine = new SparseEngine(job);
        job.Announce(engine.Forecast.Nanoseconds, engine.Bytes);
        return engine.Fill(keeps);
    }

    private T WithinLimit<T>(Job job, Func<Job, T> work)
    {
        try
        {
            return work(job);
        }
        catch (OutgrownException outgrown)
        {
            throw MemoryLimitException.TooWide(
                job.Width,
                Math.Max(outgrown.Bytes, job.PredictedBytes),
                options.MemoryLimit);
        }
    }

    private Answer Present(Job job, Assignment model, TimeSpan started) =>
        new(model, input.Objective.Value(model), job.Statistics(job.WitnessClock - started));
}
