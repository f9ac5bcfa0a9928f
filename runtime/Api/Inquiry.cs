using TreeDp.Compilation;
using TreeDp.Model;
using TreeDp.Strategies;
using TreeDp.Strategies.Reporting;
using TreeDp.Strategies.Slicing;

namespace TreeDp.Api;

/// <summary>
/// One question about one input, from its tabulation to the answer or the refusal. It owns the tables.
/// </summary>
internal sealed class Inquiry(Input input, SolveOptions options, Resources resources) : IDisposable
{
    private Portfolio? portfolio;
    private Outcome? outcome;

    public Journal Journal { get; } = new(options.Progress, options.Trace);

    /// <summary>Tries the strategies, and returns the answer of the first that has one.</summary>
    /// <param name="strategies">The strategies.</param>
    /// <param name="inSlices">Gives the same question for slices, if their answers add up.</param>
    /// <exception cref="MemoryLimitException">All have given up.</exception>
    public Outcome Ask(IStrategy[] strategies, Func<SliceQuestion>? inSlices = null)
    {
        var problem = Compile(input, resources, Journal);
        if (options.AllowsSlices && inSlices is not null)
        {
            strategies = SliceSum.After(strategies, inSlices(), options.Cluster);
        }

        if (problem.Distances.Length > 0 && !strategies.Contains(Portfolio.LabelDistances))
        {
            strategies = [Portfolio.LabelDistances, .. strategies];
        }

        portfolio = new(problem, resources, Journal);
        outcome = portfolio.Run(strategies, new());
        if (Journal.Width is null && NeedsWidth(outcome, options))
        {
            Journal.Decomposing(problem.Trees.First);
        }

        Journal.AnnounceWidth();
        return outcome is Unfinished { Bytes: var bytes }
            ? throw MemoryLimitException.TooWide(
                Journal.Width!.Value,
                Math.Max(bytes, Journal.PredictedBytes),
                options.MemoryLimit)
            : outcome;
    }

    public void Dispose()
    {
        (outcome as IDisposable)?.Dispose();
        portfolio?.Dispose();
    }

    /// <summary>Tabulates the automaton.</summary>
    /// <exception cref="MemoryLimitException">A single vertex or edge has too many states.</exception>
    public static Problem Compile(Input input, Resources resources, Journal journal)
    {
        resources.CancellationToken.ThrowIfCancellationRequested();
        var started = journal.Now;
        try
        {
            var automaton = input.Automaton();
            var tabulator = new Tabulator(automaton, input.Givens, resources);
            var rules = tabulator.Tabulate(input.Objective, input.Budgets, input.Distances);
            journal.Record("tabulation", $"{rules.MostLabels} labels", 0, started);
            return new(rules, input.Objective, Noting(input.Trees, journal))
            {
                Budgets = input.Budgets,
                Distances = input.Distances,
                Chances = input.Chances,
                ArcSets = automaton.Shape.ArcSets,
                General = input.General,
            };
        }
        catch (OutgrownException outgrown)
        {
            throw MemoryLimitException.TooManyLabels(input.Trees.First().Width, outgrown.Bytes, resources.MemoryLimit);
        }
    }

    /// <summary>With no tables too, a caller's decomposition is checked, and the width is told.</summary>
    public static bool NeedsWidth(Outcome outcome, SolveOptions options) =>
        outcome != Outcome.NoModel || options.Decomposition is not null || options.Progress is not null;

    /// <summary>The same trees, whose width the journal is told.</summary>
    public static TreeSource Noting(TreeSource trees, Journal journal) =>
        trees with
        {
            Find = (costs, budget) =>
            {
                var tree = trees.Find(costs, budget);
                journal.Width = Math.Max(tree.Width, 0);
                return tree;
            },
        };
}
