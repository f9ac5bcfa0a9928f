using TreeDp.Api;
using TreeDp.Decomposition;
using TreeDp.Engines.Dense;
using TreeDp.Engines.Sparse;
using TreeDp.Model;
using TreeDp.Strategies.Bounds;
using TreeDp.Transforms.Presolving;

namespace TreeDp.Strategies;

/// <summary>
/// Finds one optimal model. Ways that may be far quicker are tried first, each for a share of the time of the sure way.
/// </summary>
internal sealed class Optimizer(Job job, bool isPresolved = false)
{
    private const double FirstProbePerEdge = 200;
    private const double MostProbeTime = 1e9;
    private const double MostPresolveTime = 1e9;
    private const double ShareOfProbe = 0.1;
    private const double ShareOfBounds = 0.2;
    private const double ShareOfSparse = 0.2;
    private const double ShareOfPresolve = 0.2;

    /// <summary>
    /// A solve of fewer nanoseconds than this repays neither shortcuts nor a long search for its decomposition.
    /// </summary>
    private const double LongSolve = 1.5e8,
        FirstSearch = 2e7;

    /// <summary>
    /// Nor does one that is long only because its graph is large: both take longer than this for each vertex and edge.
    /// </summary>
    private const double LongPerItem = 5000;

    /// <summary>The first presolve of a process takes about this long to compile.</summary>
    private const double ShortestPresolved = 1e8;

    /// <summary>With more labels than this, most cells of a dense table are often out of reach.</summary>
    private const double FewLabels = 3.5;

    private readonly bool suitsDense = job.Levers.HasFlag(Levers.DenseTables) && DenseEngine.Suits(job.Rules);
    private readonly Probe? probe =
        !job.Rules.IsRefuted && job.Levers.HasFlag(Levers.Probe) && Probe.Suits(job.Rules, job.Objective)
            ? new(job.Rules, job.CancellationToken)
            : null;

    private bool IsSettled =>
        probe?.Outcome == false || (probe?.Outcome == true && Probe.Decides(job.Rules, job.Objective));

    public Assignment? Run()
    {
        probe?.Search(FirstProbePerEdge * (job.Rules.Graph.EdgeCount + 500.0));
        if (IsSettled || job.Rules.IsRefuted || (!suitsDense && job.Needs?.Refutes() == true))
        {
            job.SkipTables(needsWidth: IsSettled && probe!.Outcome == true);
            return ReadProbe();
        }

        (suitsDense ? Phases.Dense(job.Objective) : Phases.Sparse).Start(job.Threads);
        var costs = suitsDense
            ? DenseEngine.CostModels(job.Rules, job.Objective)
            : SparseEngine.CostModels(job.Rules);
        double worthPresolving = WorthPresolving();
        var engine = Prepare(costs, Math.Min(FirstSearch, ShareOfPresolve * worthPresolving));
        double time = engine.Forecast.Nanoseconds;
        if (time > worthPresolving)
        {
            // The search was cut short for the presolve's sake, so it starts again either way.
            job.Narrow(time > ShortestPresolved || job.Levers.HasFlag(Levers.Eager) ? Presolve(time) : job.Rules);
            return new Optimizer(job, isPresolved: true).Run();
        }

        job.Announce(time, engine.Bytes);
        probe?.Search(Math.Min(ShareOfProbe * time, MostProbeTime));
        if (IsSettled)
        {
            return ReadProbe();
        }

        if (time > Math.Max(LongSolve, LongPerItem * (job.Rules.Graph.VertexCount + job.Rules.Graph.EdgeCount))
            || job.Levers.HasFlag(Levers.EagerBounds))
        {
            if (job.Levers.HasFlag(Levers.Bounds)
                && Deepening.Suits(job)
                && !SparseEngine.IsHopeless(engine, job)
                && Deepening.Search(job, ShareOfBounds * Math.Max(time, LongSolve)) is { } cheap)
            {
                return cheap;
            }

            job.StartOver();
            engine = Prepare(costs, double.PositiveInfinity);
            job.Announce(engine.Forecast.Nanoseconds, engine.Bytes);
        }

        if (engine is DenseEngine dense && TryDense(dense, costs, out var model))
        {
            return model;
        }

        return (engine as SparseEngine ?? FreshSparse()).Fill(Keeps.Witness).ReadBest();
    }

    /// <summary>The nanoseconds that a solve must take to repay the presolve.</summary>
    private double WorthPresolving() =>
        isPresolved || !suitsDense || !job.Levers.HasFlag(Levers.Presolve) || !Presolver.Suits(job.Rules)
            ? double.PositiveInfinity
        : job.Levers.HasFlag(Levers.Eager) ? 0
        : Presolver.ExpectedNanoseconds(job.Rules) / ShareOfPresolve;

    private Rules Presolve(double time) =>
        Presolver.Run(
            job.Rules,
            job.Objective,
            Math.Min(ShareOfPresolve * Math.Max(time, LongSolve), MostPresolveTime),
            job.CancellationToken);

    private Engine Prepare(CostModel[] costs, double mostSearch)
    {
        job.Decompose(job.Rules.Average(costs) with { MostSearch = mostSearch });
        return suitsDense ? new DenseEngine(job, costs) : new SparseEngine(job);
    }

    private bool TryDense(DenseEngine dense, CostModel[] costs, out Assignment? model)
    {
        if (job.Rules.Average(costs).Labels > FewLabels
            && dense.Forecast.Nanoseconds > LongSolve / 10
            && dense.Bytes <= job.MemoryLimit)
        {
            try
            {
                job.IsTrying = true;
                model = FreshSparse().Fill(Keeps.Witness, ShareOfSparse * dense.Forecast.Nanoseconds).ReadBest();
                return true;
            }
            catch (OutgrownException)
            {
                job.StartOver();
                dense = new(job, costs);
            }
            finally
            {
                job.IsTrying = false;
            }
        }

        try
        {
            return dense.TrySolve(out model);
        }
        catch (OutgrownException)
        {
            // Few of the states may live.
            model = null;
            return false;
        }
    }

    private SparseEngine FreshSparse()
    {
        job.StartOver();
        return new(job);
    }

    private Assignment? ReadProbe()
    {
        job.TablesAreFull(0, 0);
        return IsSettled && probe!.Outcome == true ? probe.ReadModel() : null;
    }
}
