using TreeDp.Model;
using TreeDp.Transforms;
using TreeDp.Transforms.Regions;

namespace TreeDp.Strategies.Within;

/// <summary>
/// Improves a model by solving one region after another exactly (Hamze and de Freitas; Selby). Regions are as large as
/// some amount of work allows, and that amount grows when they bring nothing.
/// </summary>
internal sealed class RegionWalk
{
    /// <summary>About the nanoseconds that it takes to set a region up, for each of its vertices and edges.</summary>
    private const double SetUpPerItem = 700;

    /// <summary>The same for each vertex and edge of the whole graph.</summary>
    private const double ScanPerItem = 30;
    private const double LeastWork = 1e6;

    /// <summary>A budget makes a region's tables be filled about so many times.</summary>
    private const double PassesForBudgets = 8;

    /// <summary>Tables with partitions need about this many times the work to be of any use.</summary>
    private const double WorkOfTracks = 6;

    /// <summary>A region that takes this many times the work that it was meant to is given up.</summary>
    private const double Overrun = 4;
    private const int LargestNarrowRegion = 20_000;

    /// <summary>
    /// With costs up to this, many models tie; and with costs this many times larger, noise breaks only ties.
    /// </summary>
    private const int SmallCost = 16,
        NoiseScale = 64;

    /// <summary>A region is small and comes with its tree, so most shortcuts would cost more than they save.</summary>
    private static readonly IStrategy[] Strategies =
    [
        LazyCondition.Tally,
        new Rewrite(new EdgeTallies()),
        new Rewrite(new LateEndPoints()),
        new Rewrite(new Waivers()),
        new Refutation(),
        new Budgets.BudgetPricing(),
        TreeSearch.Short,
        new DenseSolve(),
        new SparseSolve(),
    ];

    private readonly Search search;
    private readonly Problem problem;
    private readonly Func<Choices, Candidate?> judge;
    private readonly Random random;
    private readonly RegionPicker picker;
    private readonly RegionShape[] shapes;
    private readonly List<int> changed = [];
    private readonly int vertexCount;

    /// <param name="search">What it may use.</param>
    /// <param name="problem">The problem whose regions are solved.</param>
    /// <param name="judge">Checks a model of the whole, and tells its cost.</param>
    /// <param name="random">The source of chance.</param>
    public RegionWalk(Search search, Problem problem, Func<Choices, Candidate?> judge, Random random)
    {
        this.judge = judge;
        this.search = search;
        this.problem = problem;
        this.random = random;
        picker = new(problem, random, search.Resources.CancellationToken);
        vertexCount = problem.Rules.Apex;
        double items = vertexCount + problem.Rules.Graph.EdgeCount;
        double passes = problem.Budgets.Length > 0 ? PassesForBudgets : 1;
        int reach = Math.Min(vertexCount, Math.Max(LargestNarrowRegion, vertexCount / 32));
        double narrowWork = passes * (LeastWork + (SetUpPerItem * items * reach / Math.Max(vertexCount, 1)));
        bool hasTracks = !problem.Rules.Tracks.IsEmpty;
        double labels = Math.Max(problem.Rules.MostLabels, 2);
        double firstWidth = Math.Clamp(Math.Log(SetUpPerItem, labels), 1, search.MostWidth);
        var ball = new RegionShape(
            (seed, size, model) => picker.Ball(seed, size, model),
            new(Math.Min(8, search.MostWidth), vertexCount, IsWidth: false),
            passes * (LeastWork + (ScanPerItem * items)));
        var narrow = new RegionShape(
            (seed, width, model) => picker.Narrow(seed, reach, width, model),
            new(hasTracks ? Math.Max(firstWidth / 2, 1) : firstWidth, search.MostWidth, IsWidth: true),
            narrowWork * (hasTracks ? WorkOfTracks : 1))
        {
            LeastShare = hasTracks ? 0.03 : 0.15,
        };
        var tiles = new RegionShape(
            (seed, width, model) => picker.Tiles(seed, reach, width, model),
            new(firstWidth, search.MostWidth, IsWidth: true),
            narrowWork);

        // A track ties its fixed points together, so a narrow region works only while few vertices are points.
        shapes = hasTracks ? [ball, narrow] : [narrow, tiles, ball];
    }

    /// <summary>Whether the last region was the whole problem, and was solved.</summary>
    public bool HasSolvedAll { get; private set; }

    /// <summary>Another model that is no worse, and often better; null if this region has brought none.</summary>
    /// <param name="from">A model, but perhaps for the verdict on its tally.</param>
    /// <param name="cost">Its cost, or <see cref="Costs.Saturated"/> if it is no model.</param>
    public Candidate? Step(Choices from, ulong cost)
    {
        var shape = shapes.MinBy(shape => shape.Dues)!;
        double started = search.Deadline.Elapsed;
        var region = shape.Draw(ChooseSeed(from), from);
        var part = new RegionProblem(problem, from, region, search.Resources);
        bool isAll = region.Vertices.Length == vertexCount && region.IsClosed?.Contains(true) != true;
        var budget = new WorkBudget(Overrun * shape.Work);
        var outcome =
            part.Width > search.MostWidth
                ? Outcome.GaveUp
                : search
                    .For(part.Problem)
                    .SolvePart(isAll ? part.Problem : WithTiesBroken(part.Problem), budget, Strategies);
        HasSolvedAll = isAll && outcome is not Unfinished;

        var choices = outcome is Solved solved ? part.Restore(solved.Model) : null;
        bool isNews = choices is not null && (isAll || !choices.IsSameAs(from));
        var found = isNews ? judge(choices!) ?? throw Candidate.Misfit() : null;
        ulong gain = found?.Cost < cost ? cost - found.Cost : 0;
        changed.AddRange(gain > 0 ? region.Vertices.Where(v => found!.Choices.Guesses[v] != from.Guesses[v]) : []);

        shape.Resize(outcome is Unfinished ? double.PositiveInfinity : budget.Spent);
        shape.Learn(gain, (double)region.Vertices.Length / vertexCount, search.Deadline.Remaining);
        shape.Charge(gain, search.Deadline.Elapsed - started, shapes);
        return found?.Cost <= cost ? found : null;
    }

    /// <summary>A vertex that has changed lately, or else one that costs something, if that is soon found.</summary>
    private int ChooseSeed(Choices model)
    {
        const int Lately = 32;
        if (changed.Count > 0 && random.Next(3) == 0)
        {
            changed.RemoveRange(0, Math.Max(changed.Count - Lately, 0));
            int place = random.Next(changed.Count);
            int recent = changed[place];
            changed.RemoveAt(place);
            return recent;
        }

        int seed = random.Next(vertexCount);
        for (int tries = random.Next(2) * vertexCount; tries > 0 && IsFreeOfCost(seed); tries--)
        {
            seed = random.Next(vertexCount);
        }

        return seed;

        bool IsFreeOfCost(int vertex) =>
            problem.Objective.WeighsEdges
                ? problem.Rules.Tracks.All != 0 && model.GuessAt(vertex).Tracks == 0
                : problem.Objective.CostOfVertex(vertex, model.GuessAt(vertex)) == 0;
    }

    /// <summary>Adds a little noise to the costs, since the tables would always break a tie the same way.</summary>
    private Problem WithTiesBroken(Problem part) =>
        problem.Objective.LargestCost <= SmallCost && random.Next(2) == 0
            ? part with
            {
                Objective = LinearForm.Combine([part.Objective, LinearForm.Noise(part, random)], [NoiseScale, 1]),
            }
            : part;
}
