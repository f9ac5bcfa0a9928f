using TreeDp.Algebra;
using TreeDp.Engines.Dense.Slices;
using TreeDp.Engines.Sparse;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Dense.Sums;

/// <summary>Dense tables that are planned for a sum over all models.</summary>
internal sealed class SumEngine(Problem problem, DenseSum sum, Plan plan, Resources resources)
    : DenseEngine(problem, plan, sum.CostModels, resources)
{
    /// <summary>The tables that the pass down has beside those of the pass up, at about their largest size.</summary>
    private const int TablesOfPassDown = 3;

    /// <summary>A sparse step that takes fewer nanoseconds is not worth a closer look.</summary>
    private const double LongStep = 5e4;

    /// <summary>The forecast is for states that share their guesses, and where dense tables suit few do.</summary>
    private const double SparseOverhead = 6;

    private double? cells;

    public DenseSum Question => sum;

    /// <summary>The slices in which its tables are filled; null if they are whole.</summary>
    public SlicedPass? Slicing { get; init; }

    /// <summary>The most cells at any one time, with one plane.</summary>
    public double Cells =>
        cells ??= Slicing?.Slices.Cells
            ?? (sum.PassesDown ? Sizes.TotalCells + ((double)TablesOfPassDown * Sizes.LargestTable) : PeakCells());

    public override double Bytes => Cells * sum.CellSize;

    /// <summary>The nanoseconds that the sum is expected to take.</summary>
    public double Time => sum.Time(this) * (Slicing?.Repetition ?? 1);

    private TableLayout Sizes => field ??= new(Plan, Forecast, sum.Rules, Resources);

    /// <summary>The nanoseconds that sparse tables would take, without the guesses that edges rule out.</summary>
    public double SparseTime()
    {
        var rules = Problem.Rules;
        var forecast = new Forecast(Plan, rules, SparseEngine.CostModels(rules));
        var living =
            rules.Restricts && Resources.Allows(Optimizations.LookAhead) ? new LivingShares(rules, Plan) : null;
        var times = new double[Plan.Count];
        for (int index = 0; index < times.Length; index++)
        {
            Resources.CancellationToken.ThrowIfCancellationRequested();
            double time = SparseOverhead * forecast.OfCells(index);
            times[index] = time > LongStep && living is not null ? time * living.Of(index) : time;
        }

        return sum.SparseTime(Plan, times);
    }

    public Outcome Sum(WorkBudget budget, PassListener listener)
    {
        double time = Time;
        var outcome = time > budget.Remaining ? Outcome.GaveUp : Pass(heap => sum.Run(this, heap, listener.Advanced));
        budget.Spend(time > budget.Remaining || outcome is Unfinished { Bytes: > 0 } ? 0 : time);
        if (outcome is not Unfinished)
        {
            listener.Filled(Sizes.LargestTable, Sizes.TotalCells);
        }

        return outcome;
    }

    public Schedule NewSchedule(Action<double>? advanced, int passes) =>
        new(Plan, Forecast, Resources, advanced) { Passes = passes };

    /// <summary>Like <see cref="NewTables"/>, for a pass up alone. That may be done in slices.</summary>
    public IPassUp<TCell, TCells> NewPassUp<TCell, TCells, TWeights>(
        TWeights weights,
        bool weighsEdges,
        Schedule schedule,
        Heap heap,
        int planes = 1)
        where TCell : unmanaged
        where TCells : struct, ICellAlgebra<TCell>
        where TWeights : struct, IWeights<ulong>
    {
        var tables = NewTables<TCell, TCells, TWeights>(weights, weighsEdges, schedule, heap, planes);
        return Slicing is null ? tables : new SlicedTables<TCell, TCells>(tables, Slicing, schedule, heap);
    }

    /// <exception cref="OutgrownException">They do not fit.</exception>
    public SumTables<TCell, TCells> NewTables<TCell, TCells, TWeights>(
        TWeights weights,
        bool weighsEdges,
        Schedule schedule,
        Heap heap,
        int planes = 1)
        where TCell : unmanaged
        where TCells : struct, ICellAlgebra<TCell>
        where TWeights : struct, IWeights<ulong>
    {
        var sources = new SourceLists(sum.Rules);
        double pooled = Slicing is null ? Cells * planes : 0;
        return new(sum.Rules, NewGeometry, Sizes, schedule, pooled, Resources, heap) { KeepsAll = sum.PassesDown };

        StepGeometry NewGeometry() =>
            new StepGeometry<TWeights>(weights, sum.Rules, Plan, sources, heap) { WeighsEdges = weighsEdges };
    }

    private double PeakCells()
    {
        double live = 0;
        double peak = 0;
        for (int index = 0; index < Plan.Count; index++)
        {
            peak = Math.Max(peak, live += Sizes.Cells[index]);
            foreach (int input in Plan[index].InputSteps)
            {
                live -= Sizes.Cells[input];
            }
        }

        return peak;
    }
}
