using TreeDp.Decomposition;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Dense.Sums;

/// <summary>A question about all models, as dense tables answer it for one problem.</summary>
/// <param name="rules">The rules whose runs are summed.</param>
internal abstract class DenseSum(Rules rules)
{
    public Rules Rules => rules;

    /// <summary>What the tables cost, for each alphabet.</summary>
    public CostModel[] CostModels => field ??= DenseEngine.CostModels(rules, CellSize * Passes);

    public virtual int CellSize => sizeof(double);

    /// <summary>Whether a pass down follows, for which all tables are kept.</summary>
    public virtual bool PassesDown => false;

    /// <summary>The share of the memory that is for tables which stay, if it is done in slices.</summary>
    public virtual double KeptShare => 0;

    /// <summary>How many times the work of one pass up it takes.</summary>
    protected virtual double Passes => PassesDown ? 3 : 1;

    /// <summary>The nanoseconds that it is expected to take.</summary>
    public virtual double Time(SumEngine engine) => engine.Forecast.Nanoseconds;

    /// <summary>The same for sparse tables, given what the states of each step take there.</summary>
    public virtual double SparseTime(Plan plan, double[] ofSteps) => Passes * ofSteps.Sum();

    /// <summary>Gives up where only sparse tables are exact.</summary>
    public abstract Outcome Run(SumEngine engine, Heap heap, Action<double>? advanced);
}
