using System.Numerics;
using TreeDp.Model;

namespace TreeDp.Strategies.Slicing;

/// <summary>The answer for some slices: the least cost of their models, and what those of that cost weigh.</summary>
/// <param name="cost">That cost.</param>
/// <param name="weight">Their number, or their chance as a whole number; 0 if there is no model.</param>
/// <param name="model">One of them, if the question asks for it and its cost is not saturated.</param>
internal sealed class Subtotal(ulong cost, BigInteger weight, Assignment? model = null) : Outcome
{
    public static Subtotal Zero { get; } = new(Costs.Saturated, 0);

    public ulong Cost => cost;

    public BigInteger Weight => weight;

    public Assignment? Model => model;

    /// <summary>The number of models of each cost, ascending, if the question asks for that.</summary>
    public List<(ulong Cost, BigInteger Count)> ByCost { get; init; } = [];

    /// <summary>Whether no further slice can change the answer.</summary>
    public bool IsFinal => model is not null && cost == 0;

    public override string Summary => "solved";

    /// <summary>The sum is exact, so it does not depend on the order of the slices.</summary>
    public Subtotal Plus(Subtotal other) =>
        other.Weight.IsZero || cost < other.Cost ? this
        : weight.IsZero || other.Cost < cost ? other
        : new(cost, weight + other.Weight, model) { ByCost = Merge(ByCost.Concat(other.ByCost)) };

    private static List<(ulong, BigInteger)> Merge(IEnumerable<(ulong Cost, BigInteger Count)> counts) =>
        [
            .. counts
                .AggregateBy(entry => entry.Cost, BigInteger.Zero, (sum, entry) => sum + entry.Count)
                .Select(merged => (merged.Key, merged.Value))
                .Order(),
        ];
}
