using System.Numerics;
using TreeDp.Generators.Checking;

namespace TreeDp.Tool.Solving;

/// <summary>The chance that the formula holds.</summary>
internal sealed record Chance(double Value) : Result
{
    public override string Summary => $"probability {Value:G11}";
}

/// <summary>How many solutions have each value, ascending.</summary>
internal sealed record Distribution(List<ValueCount> Counts) : Result
{
    public BigInteger Total => Counts.Aggregate(BigInteger.Zero, (total, row) => total + row.Count);

    public override string Summary =>
        $"{new Tally(Total, OptimalOnly: false).Summary}, with {Output.Units.Count(Counts.Count, "value")}";
}

/// <param name="Whole">The value as the tables added it up.</param>
/// <param name="Value">The same in the user's unit.</param>
internal sealed record ValueCount(long Whole, Amount Value, BigInteger Count);

/// <summary>The chance that each vertex, edge or arc is in each set.</summary>
internal sealed record Marginals(List<ValuedSet<double>> Sets, bool IsRandom) : Result
{
    public override string Summary =>
        IsRandom ? "chances, given that the formula holds" : "shares of all solutions";
}

/// <summary>The best value with each vertex, edge or arc in each set, and with it out.</summary>
internal sealed record WhatIf(List<ValuedSet<Alternatives>> Sets, Goal Goal) : Result
{
    public override string Summary =>
        Sets.SelectMany(set => set.Items).Select(item => item.Value).Take(1).ToList() is [var any]
            ? new Solution(any.Best(Goal), Goal, []).Summary
            : "a solution exists";
}

/// <summary>The best value with an item in a set, and with it out; null where there is no solution.</summary>
internal sealed record Alternatives(Amount? In, Amount? Out)
{
    /// <summary>How much worse it is to leave the item out than to take it; infinite if one is impossible.</summary>
    public double Advantage(Goal goal) =>
        (In, Out) is ({ } inside, { } outside) ? (goal == Goal.Max ? -1 : 1) * outside.Minus(inside)
        : In is null ? double.NegativeInfinity
        : double.PositiveInfinity;

    public Amount Best(Goal goal) => (Advantage(goal) >= 0 ? In : Out)!.Value;
}

/// <summary>A declared set, with a value for each item that could be in it.</summary>
internal sealed record ValuedSet<T>(DeclaredSet Set, List<ValuedItem<T>> Items);

/// <param name="Ends">A vertex, or the ends of an edge or arc.</param>
internal sealed record ValuedItem<T>(string[] Ends, T Value);
