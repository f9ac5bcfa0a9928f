using System.Numerics;
using TreeDp.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Compilation;

/// <summary>Turns the budgets and distances that an automaton declares into those of a problem.</summary>
internal static class Constraints
{
    /// <exception cref="OverflowException">A sum can pass 64 bits.</exception>
    public static Budget[] Budgets(AutomatonShape shape, GivenGraph givens) =>
        [.. shape.Budgets.Select(budget => ToBudget(budget, shape, givens))];

    /// <summary>All flags around the same sources, by the same lengths, share a distance.</summary>
    public static Distance[] Distances(AutomatonShape shape, GivenGraph givens) =>
        [
            .. from distance in shape.Distances
            group distance.ToFlag(givens) by (distance.Sources, distance.Lengths) into flags
            select new Distance(flags.Key.Sources, flags.Key.Lengths, [.. flags]),
        ];

    private static Budget ToBudget(BudgetShape budget, AutomatonShape shape, GivenGraph givens)
    {
        var ofNumbers =
            from sum in budget.OfNumbers
            from digit in shape.NumberBits!.Expand(sum.Number, sum.Set)
            select (digit.Set, Weight: (Func<int, BigInteger>)(x => sum.Weight(x) * digit.Factor));
        var total = new Total();
        var sets = new List<WeighedSet>();
        foreach (var weights in budget.OfVertices.Concat(ofNumbers).GroupBy(sum => sum.Set, sum => sum.Weight))
        {
            long[] ofVertex = givens.OfVertices(x => total.Add(Sum(weights.Select(weight => weight(x)))));
            sets.Add(new(weights.Key, OfEdges: false, Maximize: false, ofVertex));
        }

        foreach (var weights in budget.OfEdges.GroupBy(sum => (sum.Set, sum.OfArcs), sum => sum.Weight))
        {
            var (set, ofArcs) = weights.Key;
            long[] ofArc = givens.OfArcs((x, y) =>
            {
                var weight = Sum(weights.Select(weight => weight(x, y)));
                return ofArcs || x <= y ? total.Add(weight) : (long)weight;
            });
            sets.AddRange(
                ofArcs
                    ? WeighedSet.OfArcs(givens.Graph, set, maximize: false, ofArc)
                    : [new(set, OfEdges: true, Maximize: false, ofArc)]);
        }

        return new(new(givens.Graph, [.. sets]), budget.Least, budget.Most);
    }

    private static BigInteger Sum(IEnumerable<BigInteger> weights) => weights.Aggregate(BigInteger.Add);

    /// <summary>Checks that all positive weights together fit 64 bits, and all negative ones.</summary>
    private sealed class Total
    {
        private long lowest;
        private long highest;

        public long Add(BigInteger weight)
        {
            ref long extreme = ref weight < 0 ? ref lowest : ref highest;
            extreme = (long)(extreme + weight);
            return (long)weight;
        }
    }
}
