using TreeDp.Decomposition;
using TreeDp.Model;
using TreeDp.Strategies.Budgets;

namespace TreeDp.Strategies.Covering;

/// <summary>
/// The strategy for "each vertex near a site". It lists who can serve whom, and solves that as a set cover, most of
/// which falls to simple rules and to prices. That needs no label for each distance, and gains most where the graph is
/// wide or there is a budget.
/// </summary>
internal sealed class CoverStrategy(Func<Situation, bool> suits, Func<Problem, IService?> read) : IStrategy
{
    private const double MostWork = 1e11;
    private const double Share = 0.5;
    private const double GlancePerItem = 500;

    /// <summary>Tables that take less for each vertex and edge are filled before a set cover is priced.</summary>
    private const double QuickPerItem = 8000;
    private const int EntriesPerItem = 64;
    private const int FewEntries = 1 << 22;
    private const int BytesPerEntry = 64;

    public static CoverStrategy ByDistance { get; } =
        new(situation => DistanceService.Suits(situation.Problem), problem => new DistanceService(problem));

    /// <summary>For budgets and for vertices that may be left out, before transforms change the graph.</summary>
    public static CoverStrategy WithChoices { get; } =
        new(situation => HasChoices(situation) && NeighbourService.Suits(situation.Problem), NeighbourService.Of);

    /// <summary>For plain domination, once the presolve's glance has not found the tables to be small.</summary>
    public static CoverStrategy Plain { get; } =
        new(
            situation =>
                situation.Engine is null && !HasChoices(situation) && NeighbourService.Suits(situation.Problem),
            NeighbourService.Of);

    public string Name => "set cover";

    public double? Worth(Situation situation) =>
        situation.Resources.Allows(Optimizations.Covering) && suits(situation) && Sites.Suits(situation.Problem)
            ? MostWork
            : null;

    public Outcome Run(Situation situation, WorkBudget budget)
    {
        if (read(situation.Problem) is not { } service)
        {
            return Outcome.GaveUp;
        }

        var (problem, resources, _, _) = situation;
        long items = (long)problem.Rules.Graph.VertexCount + problem.Rules.Graph.EdgeCount;
        var rival = new RivalTables(
            situation,
            service.Labels,
            budget.Part(Math.Min(GlancePerItem * items, TreeSearch.ShortWork)));
        if (
            rival.Work < QuickPerItem * items
            || Sites.Of(problem, service) is not { } sites
            || sites.Cover(
                Math.Min(FewEntries + (EntriesPerItem * items), resources.MemoryLimit / BytesPerEntry),
                resources.CancellationToken)
                is not { } cover)
        {
            return Outcome.GaveUp;
        }

        var chosen = new List<int>();
        if (new CoverRules(sites.IsAsGood, budget, resources.CancellationToken).Reduce(cover, chosen) is not { } core)
        {
            return Outcome.NoModel;
        }

        if (Knapsacks.Of(problem.Budgets, sites, core.Columns, chosen) is not { } knapsacks)
        {
            return Outcome.GaveUp;
        }

        if (knapsacks.Limits.Any(limit => limit < 0))
        {
            return Outcome.NoModel;
        }

        if (core.Columns.Length == 0)
        {
            return Answer([]);
        }

        // A search that is not short gets a better tree, which also tells better how long tables would take.
        var search = new CoverSearch(situation, core, sites.Weights[0], knapsacks);
        double shortSearch = TreeSearch.ShortWork + (QuickPerItem * items);
        bool isFinished =
            search.TryFinish(rival.Tree, budget.Part(Math.Min(rival.Work, shortSearch)))
            || (
                rival.Work > shortSearch && TryFinish(new(situation, service.Labels, budget.Part(TreeSearch.ShortWork)))
            );
        return isFinished ? Answer(search.Best) : Outcome.GaveUp;

        bool TryFinish(RivalTables better) => search.TryFinish(better.Tree, budget.Part(Share * better.Work));

        Outcome Answer(List<int>? rest) =>
            rest is null ? Outcome.NoModel
            : sites.ModelOf([.. chosen, .. rest]) is { } model ? new Solved(model)
            : Outcome.GaveUp;
    }

    private static bool HasChoices(Situation situation) =>
        situation.Rules.MostGuesses > 2 || situation.Problem.Budgets.Length > 0;
}
