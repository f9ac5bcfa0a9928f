using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines;

/// <summary>Hears how a pass over the tables goes.</summary>
/// <param name="Advanced">Receives the part of the work that is done, if anyone wants that.</param>
/// <param name="Filled">Receives the states in the largest table and in all, once they are full.</param>
internal sealed record PassListener(Action<double>? Advanced, Action<long, long> Filled)
{
    /// <summary>Passes on only those parts of the work that are a hundredth more than the last.</summary>
    public Action<double>? InHundredths()
    {
        double reported = 0;
        return Advanced is null ? null : done => (done >= reported + 0.01 ? Advanced : null)?.Invoke(reported = done);
    }
}

/// <summary>A kind of table, with a plan to fill it for one problem. Each pass has memory of its own.</summary>
internal abstract class Engine(Problem problem, Plan plan, Forecast forecast, Resources resources)
{
    /// <summary>A forecast that passes the memory limit this many times over leaves hardly any hope.</summary>
    private const double HopelessFactor = 1 << 24;

    public Problem Problem => problem;

    public Plan Plan => plan;

    public Forecast Forecast => forecast;

    /// <summary>The memory that the tables are expected to need.</summary>
    public abstract double Bytes { get; }

    public bool IsHopeless => Bytes > HopelessFactor * resources.MemoryLimit;

    protected Resources Resources => resources;

    /// <summary>Fills the tables, and reads an optimal model from them.</summary>
    public abstract Outcome Solve(WorkBudget budget, PassListener listener);

    /// <summary>The same plan for another objective.</summary>
    public abstract Engine With(LinearForm objective);

    /// <summary>Fills whole tables and keeps them, so that graphs of the nearly optimal models can be read.</summary>
    /// <param name="ceiling">The most that those models will cost.</param>
    /// <param name="budget">The work that the tables may take.</param>
    /// <param name="listener">Hears of them.</param>
    /// <param name="read">Is given the tables, if there is a model, and their heap.</param>
    public abstract Outcome Explore(
        ulong ceiling,
        WorkBudget budget,
        PassListener listener,
        Func<IFullTables, Heap, Outcome> read);

    /// <summary>Like <see cref="Explore"/>, but reads the graph of all derivations that the tables have.</summary>
    public Outcome Record(
        ulong ceiling,
        WorkBudget budget,
        PassListener listener,
        Func<DerivationGraph, Heap, Outcome> read) =>
        Explore(
            ceiling,
            budget,
            listener,
            (tables, heap) => read(new(problem.Rules, plan, tables, Costs.Saturated, budget, heap), heap));

    /// <summary>Runs a pass on a new heap, which is freed unless the outcome is disposable and so owns it.</summary>
    /// <remarks>This is where a kernel that has run out of memory or work turns into a value.</remarks>
    protected Outcome Pass(Func<Heap, Outcome> pass)
    {
        var heap = resources.NewHeap(taken: plan.Bytes);
        Outcome? outcome = null;
        try
        {
            return outcome = pass(heap);
        }
        catch (OutgrownException outgrown)
        {
            return new Unfinished(outgrown.Bytes);
        }
        finally
        {
            (outcome is IDisposable ? null : heap)?.Dispose();
        }
    }
}
