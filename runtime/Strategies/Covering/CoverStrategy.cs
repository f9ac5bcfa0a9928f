using TreeDp.Model;

namespace TreeDp.Strategies.Covering;

/// <summary>
/// The strategy for "each vertex within a radius of a site", where a label for each distance would be many. It lists
/// who can serve whom, and solves that as a set cover, most of which falls to simple rules.
/// </summary>
internal sealed class CoverStrategy : IStrategy
{
    private const double LeastWork = 1e8;
    private const double MostWork = 3e10;
    private const int EntriesPerItem = 64;
    private const int FewEntries = 1 << 22;
    private const int BytesPerEntry = 32;

    /// <summary>With budgets there are only tables, and no labels would make these smaller.</summary>
    private const int WidestWithBudgets = 24;

    public string Name => "set cover";

    public double? Worth(Situation situation) =>
        situation.Resources.Allows(Optimizations.Covering) && Sites.Suits(situation.Problem)
            ? double.PositiveInfinity
            : null;

    public Outcome Run(Situation situation, WorkBudget budget)
    {
        var (problem, resources, _, _) = situation;
        long items = problem.Rules.Graph.VertexCount + problem.Rules.Graph.EdgeCount;
        long mostEntries = Math.Min(FewEntries + (EntriesPerItem * items), resources.MemoryLimit / BytesPerEntry);
        var chosen = new List<int>();
        if (
            Sites.Of(problem) is not { } sites
            || sites.Cover(mostEntries, resources.CancellationToken) is not { } cover)
        {
            return Outcome.GaveUp;
        }

        if (new CoverRules(sites.IsAsGood, budget, resources.CancellationToken).Reduce(cover, chosen) is not { } core)
        {
            return Outcome.NoModel;
        }

        if (problem.Budgets.Length > 0)
        {
            return WithBudgets(situation, sites, core, chosen, budget);
        }

        var share =
            core.Rows.Length == 0 ? budget : budget.Part(Math.Clamp(WorkOfLabels(problem, cover), LeastWork, MostWork));
        return new CoverSearch(situation, sites.Weights[0], share).Solve(core, long.MaxValue / 2) is { } rest
            ? new Solved(sites.ModelOf([.. chosen, .. rest]))
            : Outcome.GaveUp;
    }

    /// <summary>A rough forecast for the other way, in which a vertex has a label for each distance.</summary>
    private static double WorkOfLabels(Problem problem, SetCover cover)
    {
        var distance = problem.Distances[0];
        double sitesInReach = (double)cover.Size / cover.Rows.Length;
        double labels =
            1 + (distance.Lengths is null ? Math.Min(sitesInReach, distance.Flags[0].Radii.Max()) : sitesInReach);
        return problem.Rules.Apex * Math.Pow(labels, problem.Trees.First().Width + 1);
    }

    private static Outcome WithBudgets(
        Situation situation,
        Sites sites,
        SetCover core,
        List<int> chosen,
        WorkBudget budget)
    {
        var problem = CoverProblem.Of(core, sites.Weights[0], situation.Resources);
        if (problem.Trees.First().Width > WidestWithBudgets)
        {
            return Outcome.GaveUp;
        }

        var outcome = situation.SolvePart(
            problem with
            {
                Budgets = [.. situation.Problem.Budgets.Select(Rest)],
            },
            budget);
        return outcome is Solved solved
            ? new Solved(sites.ModelOf([.. chosen, .. CoverProblem.Chosen(core, solved.Model)]))
            : outcome;

        Budget Rest(Budget whole, int index)
        {
            long[] weights = sites.Weights[index + 1];
            Int128 spent = sites.Baselines[index + 1] + chosen.Sum(name => weights[name]);
            return new(
                CoverProblem.FormOf(core, weights, problem.Rules.Graph),
                whole.Floor - spent,
                whole.Ceiling - spent);
        }
    }
}
