using TreeDp.Answers;
using TreeDp.Dense;
using TreeDp.Memory;
using TreeDp.Sparse;

namespace TreeDp.Solving;

/// <summary>Finds one optimal model. Ways that may be far quicker are tried first, each for a share of the time of the sure way.</summary>
internal sealed class Optimizer(Job job)
{
    private const double ShareOfProbe = 0.1;
    private const double MostProbeNanoseconds = 1e9;
    private const double FirstProbeNanosecondsPerEdge = 200;
    private readonly Probe? probe = !job.Rules.IsRefuted && job.Levers.HasFlag(Levers.Probe) && Probe.Suits(job.Rules, job.Objective) ? new(job.Rules, job.CancellationToken) : null;

    private bool IsRefuted => job.Rules.IsRefuted || probe?.Outcome == false;

    private bool IsSettled => IsRefuted || (probe?.Outcome == true && Probe.Decides(job.Rules, job.Objective));

    public Assignment? Run()
    {
        probe?.Search(FirstProbeNanosecondsPerEdge * (job.Rules.Graph.EdgeCount + 500.0));
        if (IsSettled)
        {
            job.SkipTables(needsWidth: !IsRefuted);
            return Settled();
        }

        bool suitsDense = job.Levers.HasFlag(Levers.DenseTables) && DenseEngine.Suits(job.Rules);
        (suitsDense ? Phases.Dense(job.Objective) : Phases.Sparse).Start(job.Threads);
        var costs = suitsDense ? DenseEngine.CostModel(job.Rules, job.Objective) : SparseEngine.CostModel(job.Rules);
        job.Decompose(costs);
        Engine engine = suitsDense ? new DenseEngine(job, costs) : new SparseEngine(job, costs);
        job.Announce(engine.Forecast.Nanoseconds, engine.Bytes);
        probe?.Search(Math.Min(ShareOfProbe * engine.Forecast.Nanoseconds, MostProbeNanoseconds));
        if (IsSettled)
        {
            return Settled();
        }

        if (engine is DenseEngine dense)
        {
            try
            {
                if (dense.TrySolve(out var model))
                {
                    return model;
                }
            }
            catch (OutgrownException)
            {
                // Few of the states may live.
            }

            job.StartOver();
            engine = new SparseEngine(job, SparseEngine.CostModel(job.Rules));
        }

        var derivations = new Derivations(job, ((SparseEngine)engine).Fill(Keeps.Witness));
        return derivations.HasModel ? derivations.Read((_, _) => 0) : null;
    }

    private Assignment? Settled()
    {
        job.TablesAreFull(0, 0);
        return IsRefuted ? null : probe!.ReadModel();
    }
}
