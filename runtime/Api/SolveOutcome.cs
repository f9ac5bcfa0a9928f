namespace TreeDp;

/// <summary>What a solve with a time limit has shown.</summary>
public enum SolveStatus
{
    /// <summary>The time ran out with no model, and no proof that there is none.</summary>
    Unknown,

    /// <summary>There is a model, and a better one is not ruled out.</summary>
    Feasible,

    /// <summary>There is a model, and it is proved that none is better.</summary>
    Optimal,

    /// <summary>It is proved that there is no model.</summary>
    Infeasible,
}

/// <summary>The result of <c>SolveWithin</c>. The optimum lies between the solution's value and the bound.</summary>
/// <typeparam name="TSolution">The problem's type of solution.</typeparam>
/// <typeparam name="TValue">The type of the objective's value.</typeparam>
public sealed class SolveOutcome<TSolution, TValue>
    where TSolution : class
    where TValue : struct
{
    internal SolveOutcome(SolveStatus status, TSolution? solution, TValue bound)
    {
        Status = status;
        Solution = solution;
        Bound = bound;
    }

    /// <summary>What was shown.</summary>
    public SolveStatus Status { get; }

    /// <summary>The best model that was found; null if there is none.</summary>
    public TSolution? Solution { get; }

    /// <summary>
    /// No model has a better value than this. It is the solution's value if that is optimal, and the worst value of its
    /// type if there is no model.
    /// </summary>
    public TValue Bound { get; }

    /// <summary>The status and the bound.</summary>
    public override string ToString() =>
        Status == SolveStatus.Infeasible ? $"{Status}" : FormattableString.Invariant($"{Status}, bound {Bound}");
}
