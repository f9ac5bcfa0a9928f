using System.Numerics;
using TreeDp.Algebra;
using TreeDp.Compilation;
using TreeDp.CompilerServices;
using TreeDp.Engines;
using TreeDp.Engines.Sparse;
using TreeDp.Graphs;
using TreeDp.Model;
using TreeDp.Strategies;
using TreeDp.Strategies.Reporting;
using TreeDp.Strategies.Slicing;
using TreeDp.Strategies.Sums;

namespace TreeDp.Api;

/// <summary>A model with its value, in the numbers of the graph's vertices.</summary>
internal sealed record Answer(Assignment Model, long Value, SolveStatistics Statistics);

/// <summary>A formula on a graph, with nothing left that depends on the caller's types.</summary>
/// <param name="Automaton">Makes the automaton, anew for each solve.</param>
/// <param name="Graph">The graph.</param>
/// <param name="Givens">The given relations and numbers.</param>
/// <param name="Objective">The weighed sets.</param>
/// <param name="Budgets">The sums that are limited.</param>
/// <param name="Trees">Checks the caller's decomposition, or computes one.</param>
internal sealed record Input(
    Func<NumberedAutomaton> Automaton,
    Adjacency Graph,
    GivenGraph Givens,
    LinearForm Objective,
    Budget[] Budgets,
    TreeSource Trees)
{
    /// <inheritdoc cref="Problem.Distances"/>
    public Distance[] Distances { get; init; } = [];

    /// <inheritdoc cref="Problem.Chances"/>
    public Chances Chances { get; init; } = new(Graph, []);

    /// <inheritdoc cref="Problem.General"/>
    public GeneralSentence? General { get; init; }
}

/// <summary>The questions of the generated API, each as an algebra and a list of strategies.</summary>
internal sealed partial class Solver(Input input, SolveOptions options, CancellationToken cancellationToken)
{
    private LinearForm NoObjective => new(input.Graph, []);

    public Answer? Solve()
    {
        WarmUp.Planning.Start(options.Threads);
        using var inquiry = new Inquiry(input, options, options.Resources(cancellationToken));
        return inquiry.Ask(Portfolio.ForOptimum, SliceQuestion.Optimum) is Solved solved
            ? Present(solved.Model, inquiry.Journal, inquiry.Journal.FilledAt)
            : null;
    }

    public BigInteger CountOptimal()
    {
        if (input.Objective.TotalCost == 0)
        {
            return Count();
        }

        using var inquiry = AboutAllModels(input.Objective);
        var strategies = Portfolio.ForAllModels(SparseSum.Counting(input.Objective, Retention.None));
        var outcome = inquiry.Ask(strategies, SliceQuestion.CountOptimal);
        (outcome as Derivations)?.ThrowIfSaturated();
        return (outcome as Summed<BigInteger>)?.Sum ?? (outcome as Derivations)?.Count ?? 0;
    }

    public IEnumerable<Answer> Enumerate() =>
        List(
            input.Objective,
            new SparseSum<Cheapest>(new(input.Objective), Retention.Everything),
            derivations => new Ranking(derivations).List());

    public IEnumerable<Answer> Sample(Random random, bool optimalOnly)
    {
        var objective = optimalOnly ? input.Objective : NoObjective;
        var counting = SparseSum.Counting(objective, Retention.Ties);
        return List(objective, counting, derivations => Sampler.Draw(derivations, random));
    }

    private static Derivations? Derive(Inquiry inquiry, IStrategy sum)
    {
        var derivations = inquiry.Ask(Portfolio.ForAllModels(sum)) as Derivations;
        derivations?.ThrowIfSaturated();
        return derivations;
    }

    private IEnumerable<Answer> List(
        LinearForm objective,
        IStrategy sum,
        Func<Derivations, IEnumerable<Assignment>> read)
    {
        using var inquiry = AboutAllModels(objective);
        if (Derive(inquiry, sum) is { } derivations)
        {
            var started = inquiry.Journal.Now;
            foreach (var model in read(derivations))
            {
                yield return Present(model, inquiry.Journal, started);
                started = inquiry.Journal.Now;
            }
        }
    }

    private Inquiry AboutAllModels(LinearForm objective) =>
        new(
            input with
            {
                Objective = objective,
            },
            options,
            options.Resources(cancellationToken).Without(Summation.OnlyForOptimum));

    private Answer Present(Assignment model, Journal journal, TimeSpan started) =>
        new(model, input.Objective.Value(model), journal.Statistics(started));
}
