using System.Numerics;
using TreeDp.Algebra;
using TreeDp.Engines;
using TreeDp.Engines.Dense.Sums;
using TreeDp.Engines.Passes;
using TreeDp.Engines.Sparse;
using TreeDp.Model;

namespace TreeDp.Strategies.Sums;

/// <summary>
/// A question about all models, with the ways to its answer. Each may also end in <see cref="Outcome.NoModel"/>.
/// </summary>
/// <param name="Strategies">What a portfolio tries.</param>
/// <param name="Unsound">The levers that would lose models which matter to it.</param>
internal sealed record Summation(IStrategy[] Strategies, Optimizations Unsound)
{
    /// <summary>These keep an optimum, but lose other models.</summary>
    public const Optimizations OnlyForOptimum =
        Optimizations.DenseTables
        | Optimizations.LabelOrder
        | Optimizations.DominatedGuesses
        | Optimizations.LoosePaths
        | Optimizations.RepresentativePartitions
        | Optimizations.Bounds;

    private const Optimizations UnsoundForSums = OnlyForOptimum & ~Optimizations.DenseTables;

    /// <summary>Ends in a <see cref="Summed{T}"/> of <see cref="BigInteger"/>.</summary>
    public static Summation Count =>
        field ??= Of(now => new DenseCount(now.Problem, now.Resources), SparseCount, UnsoundForSums);

    /// <summary>Ends in a <see cref="Summed{T}"/> of <see cref="double"/>.</summary>
    public static Summation Probability =>
        field ??= Of(now => new DenseProbability(now.Problem), SparseProbability, UnsoundForSums);

    /// <summary>Ends in <see cref="Memberships{T}"/> of <see cref="Magnitude"/>.</summary>
    public static Summation Marginals =>
        field ??= Of(now => new DenseMarginals(now.Problem), SparseMarginals, UnsoundForSums);

    /// <summary>Ends in <see cref="Memberships{T}"/> of costs.</summary>
    /// <remarks>Ordered labels let a model have several runs, which a least cost does not mind.</remarks>
    public static Summation WhatIf =>
        field ??= Of(now => new DenseWhatIf(now.Problem), SparseWhatIf, UnsoundForSums & ~Optimizations.LabelOrder);

    /// <summary>Ends in a <see cref="Summed{T}"/> of a list of costs with their counts.</summary>
    public static Summation CountByCost =>
        field ??= new(Portfolio.ForAllModels(new SparseAnswer(SparseCountByCost)), OnlyForOptimum);

    private static Summation Of(Func<Situation, DenseSum> dense, SparseQuestion sparse, Optimizations unsound) =>
        new(
            [
                .. Portfolio.KeepingAllModels,
                new DenseSumPlan(TreeSearch.Short, dense),
                new SparseSumTrial(sparse, isEarly: true),
                new DenseSumPlan(TreeSearch.Long, dense),
                TreeSearch.Whole,
                new SparseSumTrial(sparse, isEarly: false),
                new DenseAnswer(),
                new SparseAnswer(sparse),
            ],
            unsound);

    private static Outcome SparseCount(SparseEngine engine, WorkBudget budget, PassListener listener) =>
        engine.Sum(default(Count), budget, listener, root => new Summed<BigInteger>(root.Count));

    private static Outcome SparseProbability(SparseEngine engine, WorkBudget budget, PassListener listener) =>
        engine.Sum(
            new Probability(engine.Problem.Chances),
            budget,
            listener,
            root => new Summed<double>(Algebra.Probability.Unpack(root.Weight)));

    private static Outcome SparseMarginals(SparseEngine engine, WorkBudget budget, PassListener listener) =>
        engine
            .With(engine.Problem.Chances.Impossibility())
            .Record(
                ceiling: 0,
                budget,
                listener,
                (graph, heap) => PassDown.Over<Likelihood, Magnitude>(graph, new(engine.Problem.Chances), heap));

    private static Outcome SparseWhatIf(SparseEngine engine, WorkBudget budget, PassListener listener) =>
        engine.Record(
            Costs.Saturated,
            budget,
            listener,
            (graph, heap) => PassDown.Over<Cheapest, ulong>(graph, new(engine.Problem.Objective), heap));

    /// <remarks>Listing the derivations is the quick part.</remarks>
    private static Outcome SparseCountByCost(SparseEngine engine, WorkBudget budget, PassListener listener) =>
        engine.Record(
            Costs.Saturated,
            budget,
            new(null, (_, _) => { }),
            (graph, heap) =>
            {
                var counts = new Histograms(graph, engine.Problem.Objective, heap).OfModels(listener.InHundredths());
                listener.Filled(0, graph.NodeCount);
                return new Summed<List<(ulong, BigInteger)>>(counts);
            });
}
