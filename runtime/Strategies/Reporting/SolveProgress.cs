namespace TreeDp;

/// <summary>The phases of a solve, in order.</summary>
public enum SolvePhase
{
    /// <summary>The graph is decomposed.</summary>
    Decomposition,

    /// <summary>The tables are filled.</summary>
    Tables,

    /// <summary>The answer is read from the tables.</summary>
    Witness,

    /// <summary><c>SolveWithin</c> improves a model and a bound, since whole tables would take too long.</summary>
    Search,
}

/// <summary>
/// How far a solve has come. The width and the predictions are known from <see cref="SolvePhase.Tables"/> on.
/// </summary>
public sealed class SolveProgress
{
    internal SolveProgress() { }

    /// <summary>The phase that is running.</summary>
    public SolvePhase Phase { get; internal init; }

    /// <summary>The part of the phase's predicted work that is done, from 0 to 1.</summary>
    public double Fraction { get; internal init; }

    /// <summary>The width of the decomposition.</summary>
    public int Width { get; internal init; }

    /// <summary>
    /// In <see cref="TreeDecomposition.ComputeExact"/>, a proved lower bound on the treewidth; else 0.
    /// </summary>
    public int WidthLowerBound { get; internal init; }

    /// <summary>
    /// In <see cref="TreeDecomposition.ComputeExact"/>, the narrowest decomposition so far; else null.
    /// </summary>
    public TreeDecomposition? Decomposition { get; internal init; }

    /// <summary>In <see cref="SolvePhase.Search"/>, the value of the best model so far, if there is one.</summary>
    public double? Value { get; internal init; }

    /// <summary>In <see cref="SolvePhase.Search"/>, the best proven limit on the optimum so far; else null.</summary>
    public double? Bound { get; internal init; }

    /// <summary>A rough prediction of the time to fill all tables.</summary>
    public double PredictedSeconds { get; internal init; }

    /// <summary>A rough prediction of the memory for tables.</summary>
    public double PredictedBytes { get; internal init; }

    /// <summary>
    /// A rough prediction of the number of slices, once it is clear that they are needed; else 0.
    /// <see cref="PredictedSeconds"/> is then the time for all of them. Both are infinite if there is no hope.
    /// </summary>
    public double PredictedSlices { get; internal init; }
}
