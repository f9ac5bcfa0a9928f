using System.Numerics;
using TreeDp.Algebra;
using TreeDp.Engines.Sparse;
using TreeDp.Model;
using TreeDp.Strategies.Sums;

namespace TreeDp.Strategies.Slicing;

/// <summary>A question whose answer is the sum of the answers for slices.</summary>
/// <param name="Name">What a worker knows it by.</param>
/// <param name="Strategies">The ways to its answer for a whole problem.</param>
/// <param name="Read">Their answer as a term, unless it is that there is no model.</param>
/// <param name="Present">The sum as their answer, if there is a model.</param>
/// <param name="KeptShare">How much of each table stays to the end of a pass.</param>
internal sealed record SliceQuestion(
    string Name,
    Func<Problem, IStrategy[]> Strategies,
    Func<Outcome, Problem, Subtotal> Read,
    Func<Subtotal, Outcome> Present,
    double KeptShare = 0)
{
    /// <summary>Every double is a whole multiple of 2 to the minus this.</summary>
    private const int FractionBits = 1074;

    private const int MantissaBits = 53;

    public static SliceQuestion Optimum() =>
        new("optimum", _ => Portfolio.ForOptimum, ReadOptimum, sum => new Solved(sum.Model!), KeptShare: 0.1);

    public static SliceQuestion Count() =>
        new(
            "count",
            _ => Summation.Count.Strategies,
            (outcome, _) => new(0, ((Summed<BigInteger>)outcome).Sum),
            sum => new Summed<BigInteger>(sum.Weight));

    public static SliceQuestion CountOptimal() =>
        new(
            "optimal count",
            problem => Portfolio.ForAllModels(SparseSum.Counting(problem.Objective, Retention.None)),
            (outcome, _) => outcome is Derivations { HasModel: true } all ? new(all.Weight, all.Count) : Subtotal.Zero,
            sum => new Summed<BigInteger>(sum.Weight));

    public static SliceQuestion CountByCost() =>
        new(
            "count by cost",
            _ => Summation.CountByCost.Strategies,
            (outcome, _) => new(0, 1) { ByCost = ((Summed<List<(ulong, BigInteger)>>)outcome).Sum },
            sum => new Summed<List<(ulong, BigInteger)>>(sum.ByCost),
            KeptShare: 1);

    public static SliceQuestion Probability() =>
        new(
            "probability",
            _ => Summation.Probability.Strategies,
            (outcome, _) => new(0, ToWhole(((Summed<double>)outcome).Sum)),
            sum => new Summed<double>(ToChance(sum.Weight)));

    public static SliceQuestion? Named(string name) =>
        Array.Find([Optimum(), Count(), CountOptimal(), CountByCost(), Probability()], asked => asked.Name == name);

    private static Subtotal ReadOptimum(Outcome outcome, Problem problem)
    {
        var model = ((Solved)outcome).Model;
        return new(problem.Objective.CostOf(model), 1, model);
    }

    private static BigInteger ToWhole(double chance)
    {
        int exponent = chance == 0 ? 0 : Math.ILogB(chance) - MantissaBits;
        return new BigInteger(Math.ScaleB(chance, -exponent)) << (exponent + FractionBits);
    }

    private static double ToChance(BigInteger whole)
    {
        int dropped = (int)Math.Max(0, whole.GetBitLength() - 63);
        return Math.ScaleB((long)(whole >> dropped), dropped - FractionBits);
    }
}
