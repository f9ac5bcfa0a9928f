using System.Numerics;
using TreeDp.Algebra;
using TreeDp.Model;
using TreeDp.Strategies.Slicing;
using TreeDp.Strategies.Sums;

namespace TreeDp.Api;

// The questions whose answer sums up all models.
internal sealed partial class Solver
{
    /// <remarks>Rounding may take a sum a little past 1.</remarks>
    public double Probability() =>
        Math.Min((Ask(Summation.Probability, SliceQuestion.Probability) as Summed<double>)?.Sum ?? 0, 1);

    /// <summary>The chances of the models with each choice; null if no model has one.</summary>
    public Memberships<Magnitude>? Marginals() => Ask(Summation.Marginals) as Memberships<Magnitude>;

    /// <summary>The least cost of a model with each choice; null if there is no model.</summary>
    public Memberships<ulong>? WhatIf() => Ask(Summation.WhatIf) as Memberships<ulong>;

    public SortedDictionary<long, BigInteger> CountByValue()
    {
        var counts = new SortedDictionary<long, BigInteger>();
        if (input.Objective.TotalCost == 0)
        {
            return Count() is { IsZero: false } all ? new() { [0] = all } : counts;
        }

        var outcome = Ask(Summation.CountByCost, SliceQuestion.CountByCost);
        foreach (var (cost, count) in (outcome as Summed<List<(ulong, BigInteger)>>)?.Sum ?? [])
        {
            counts.Add(input.Objective.ValueAt(cost), count);
        }

        return counts;
    }

    private BigInteger Count() => (Ask(Summation.Count, SliceQuestion.Count) as Summed<BigInteger>)?.Sum ?? 0;

    private Outcome Ask(Summation question, Func<SliceQuestion>? inSlices = null)
    {
        using var inquiry = new Inquiry(input, options, options.Resources(cancellationToken).Without(question.Unsound));
        return inquiry.Ask(question.Strategies, inSlices);
    }
}
