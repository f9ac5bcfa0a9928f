using TreeDp.Model;
using TreeDp.Strategies.Budgets;

namespace TreeDp.Strategies.Covering;

/// <summary>The outcome of an attempt that has found the cheapest cover, or any that gives no model.</summary>
internal sealed class Covered(CoverModel cover) : Outcome
{
    public CoverModel Cover => cover;

    public override string Summary => "covered";
}

/// <summary>Solves set covers for one problem, for as long as its tables would not be quicker.</summary>
internal sealed class CoverSolver
{
    private const double Share = 0.5;
    private const double GlancePerItem = 500;

    /// <summary>Tables that take less for each vertex and edge are filled before a set cover is priced.</summary>
    private const double QuickPerItem = 8000;

    /// <summary>So little that small covers, too, go the ways of a long search.</summary>
    private const double EagerWork = 2e4;
    private const int EntriesPerItem = 64;
    private const int FewEntries = 1 << 22;
    private const int BytesPerEntry = 64;

    private readonly Situation situation;
    private readonly double labels;
    private readonly long items;
    private readonly RivalTables glance;
    private RivalTables? better;
    private WorkBudget budget;

    /// <param name="situation">The solve.</param>
    /// <param name="labels">See <see cref="RivalTables"/>.</param>
    /// <param name="budget">The work for all covers.</param>
    public CoverSolver(Situation situation, double labels, WorkBudget budget)
    {
        this.situation = situation;
        this.labels = labels;
        this.budget = budget;
        items = (long)situation.Rules.Graph.VertexCount + situation.Rules.Graph.EdgeCount;
        glance = new(situation, labels, budget.Part(Math.Min(GlancePerItem * items, TreeSearch.ShortWork)));
    }

    public bool IsWorthwhile => glance.Work >= QuickPerItem * items;

    private double ShortSearch => TreeSearch.ShortWork + (QuickPerItem * items);

    /// <summary>Gives all further covers together only a share of what labels for the distances would take.</summary>
    public void Hurry() => budget = budget.Part((QuickPerItem * items) + (Share * glance.SparseWork));

    /// <returns><see cref="Covered"/>, no model, or that it gave up.</returns>
    public Outcome Solve(CoverReading reading, bool[] isExclusive)
    {
        var resources = situation.Resources;
        var columns = new GuessColumns(reading, isExclusive, resources.CancellationToken);
        long mostEntries = Math.Min(FewEntries + (EntriesPerItem * items), resources.MemoryLimit / BytesPerEntry);
        if (new CoverRows(reading, columns).List(mostEntries, resources.CancellationToken) is not { } cover)
        {
            return Outcome.GaveUp;
        }

        var chosen = new List<int>();
        if (Reduce(cover, columns, chosen) is not { } core)
        {
            return Outcome.NoModel;
        }

        if (Knapsacks.Of(columns, chosen) is not { } knapsacks)
        {
            return Outcome.GaveUp;
        }

        if (knapsacks.IsOverdrawn)
        {
            return Outcome.NoModel;
        }

        if (core.Columns.Length == 0)
        {
            return Answer([]);
        }

        var search = new CoverSearch(situation, core, columns.Vertices, columns.Weights[0], knapsacks);
        if (situation.Journal.Approaching is { } tell)
        {
            long spent = columns.BaseCost + chosen.Sum(name => columns.Weights[0][name]);
            search.Advanced = () => tell(new(reading.Problem, Read(search.Best)?.Model, (ulong)(spent + search.Bound)));
        }

        if (TryBriefly(search))
        {
            return Answer(search.Best);
        }

        if (search.Bound == 0 && knapsacks.Limits is not [] && CoverForNothing(core, columns, [.. chosen]) is { } all)
        {
            return new Covered(new(reading, columns, all));
        }

        // A long proof is wasted on a cover that will not give a model.
        if (reading is { IsStrict: false, Problem.Distances: not [] } && Read(search.Best) is { Conflicts: not [] } bad)
        {
            return new Covered(bad);
        }

        return TryAtLength(search) ? Answer(search.Best) : Outcome.GaveUp;

        CoverModel? Read(List<int>? rest) => rest is null ? null : new(reading, columns, [.. chosen, .. rest]);

        Outcome Answer(List<int>? rest) => Read(rest) is { } read ? new Covered(read) : Outcome.NoModel;
    }

    private SetCover? Reduce(SetCover cover, GuessColumns columns, List<int> chosen) =>
        new CoverRules(columns.IsAsGood, budget, situation.Resources.CancellationToken).Reduce(cover, chosen);

    /// <summary>
    /// Adds columns that cost nothing and keep to the budgets, if it finds such a cover. Where a budget may pay for
    /// all that is wanted, no row has a price to guide a beam; but the least that such a cover spends has them.
    /// </summary>
    private List<int>? CoverForNothing(SetCover core, GuessColumns columns, List<int> chosen)
    {
        bool[] isDear = Array.ConvertAll(core.Columns, name => columns.Weights[0][name] > 0);
        if (Reduce(core.Without(new bool[core.Rows.Length], isDear), columns, chosen) is not { } rest
            || Knapsacks.Of(columns, chosen) is not { IsOverdrawn: false } left)
        {
            return null;
        }

        var search = new CoverSearch(situation, rest, columns.Vertices, left.Amounts[0], left.WithoutFirst())
        {
            Enough = left.Limits[0],
        };
        return TryAtLength(search) && search.Best is { } found ? [.. chosen, .. found] : null;
    }

    private bool TryBriefly(CoverSearch search)
    {
        double work = situation.Resources.Allows(Optimizations.Eager) ? EagerWork : Math.Min(glance.Work, ShortSearch);
        return search.TryFinish((better ?? glance).Tree, budget.Part(work));
    }

    /// <summary>A search that is not short gets a better tree, which also tells better how long tables take.</summary>
    private bool TryAtLength(CoverSearch search)
    {
        if (glance.Work <= ShortSearch)
        {
            return false;
        }

        better ??= new(situation, labels, budget.Part(TreeSearch.ShortWork));
        return search.TryFinish(better.Tree, budget.Part(Share * better.Work));
    }
}
