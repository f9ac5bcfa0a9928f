using TreeDp.Engines;
using TreeDp.Model;
using TreeDp.Planning.Bounds;
using TreeDp.Transforms;

namespace TreeDp.Strategies.Within;

/// <summary>
/// The searcher for a lower bound. It leaves out tracks and the tally, and runs a <see cref="DualAscent"/> in stages:
/// each has more time than the last, and so wider relaxations.
/// </summary>
internal sealed class BoundSearch : ISearcher
{
    private const double FirstSeconds = 0.3;
    private const double Growth = 6;

    /// <summary>The rounds that a stage is planned for. It has more if they turn out to be quick.</summary>
    private const int Rounds = 120;
    private const int MostRounds = 400;
    private const int MostSplits = 3;

    /// <summary>How far prices move in the first and the last round of a stage, as a share of a typical cost.</summary>
    private const double FirstStep = 0.3,
        LastStep = 0.03;

    /// <summary>Prices that start from those of the stars have less far to go.</summary>
    private const double StepAfterStars = 0.2;

    /// <summary>About the nanoseconds of a solve for each vertex and edge, however narrow the graph is.</summary>
    private const double SetUpPerItem = 1200;

    /// <summary>A guess must fit one set, and the sum of all costs a whole number.</summary>
    private const int MostGuesses = 64;
    private const double MostTotalCost = 1L << 62;

    /// <summary>About the bytes for each item in each relaxation.</summary>
    private const int BytesPerItem = 64;

    private readonly Search search;
    private readonly Standing standing;
    private readonly Random random = new(0);
    private readonly IEnumerator<bool> steps;
    private readonly List<PricedSplit> splits = [];
    private readonly double setUp;
    private int mostWidth;

    public BoundSearch(Search search)
    {
        this.search = search;
        standing = search.Standing;
        mostWidth = search.MostWidth;
        setUp = SetUpPerItem * (search.Problem.Rules.Apex + search.Problem.Rules.Graph.EdgeCount + 100.0);
        steps = Steps().GetEnumerator();
    }

    public string Name => "split vertices";

    public bool Advance() => steps.MoveNext() && steps.Current;

    public void Dispose()
    {
        steps.Dispose();
        DropSplits();
    }

    /// <summary>The same rules, in which guess g is in set g alone, so that any guess can be given a price.</summary>
    private static Rules WithOwnSets(Rules rules) =>
        rules.WithGuesses(
            (alphabet, g) => alphabet.Guesses[g] with { State = g, Sets = 1UL << g, LoopSets = 0, Tracks = 0 });

    private IEnumerable<bool> Steps()
    {
        var (problem, resources) = (search.Problem, search.Resources);
        var rules = problem.Rules.Tracks.IsEmpty ? problem.Rules : Narrowing.WithoutTracks(problem.Rules, resources);
        problem = problem with { Rules = rules.HasTally ? Narrowing.WithoutTally(rules, resources) : rules };
        var items = new Items(problem);
        if (
            problem.Rules.IsRefuted
            || problem.Rules.MostGuesses > MostGuesses
            || problem.Objective.TotalCost > MostTotalCost
            || items.Count > Math.Min(resources.MemoryLimit, int.MaxValue) / BytesPerItem)
        {
            yield break;
        }

        var ascent = new DualAscent(items);
        var stars = PriceStars(problem, ascent.TypicalCost);
        var priceable = problem with { Rules = WithOwnSets(problem.Rules) };
        double seconds = Math.Max(FirstSeconds, 2e-9 * Rounds * setUp);
        for (; mostWidth > 0 && !ascent.HasConverged; seconds *= Growth)
        {
            // A stage that would leave too little for the next takes all the time.
            double time = Growth * seconds > search.Deadline.Remaining ? search.Deadline.Remaining : seconds;
            int width = Split(items, priceable, 1e9 * time / Rounds, stars);
            foreach (bool goesOn in splits.Count > 0 ? Ascend(ascent, time, stars is null ? 1 : StepAfterStars) : [])
            {
                yield return goesOn;
            }

            mostWidth = splits.Count > 0 ? mostWidth : width - 1;
            yield return true;
        }
    }

    /// <summary>Where vertices count their neighbours, the prices of single stars are a cheap and good start.</summary>
    private Relaxation? PriceStars(Problem problem, double typicalCost)
    {
        if (
            problem is not { Rules.MostValues: > 1, Budgets: [], Objective.TotalCost: > 0 }
            || !Relaxation.Suits(problem.Rules, search.Resources.MemoryLimit))
        {
            return null;
        }

        var stars = new Relaxation(problem.Rules, problem.Objective);
        var budget = new WorkBudget(0.4e9 * search.Deadline.Remaining);
        return PriceSearch.TryImprove(stars, typicalCost, budget, search.Resources.CancellationToken) ? stars : null;
    }

    /// <summary>Makes as many relaxations, and as wide ones, as can all be solved in so much work.</summary>
    /// <returns>Their width. There are none if their plans do not fit the memory.</returns>
    private int Split(Items items, Problem priceable, double work, Relaxation? stars)
    {
        DropSplits();
        int count = (int)Math.Clamp(work / setUp, 1, MostSplits);
        int width = WidthFor(priceable, Math.Max((work / count) - setUp, setUp));
        var times = new int[priceable.Rules.Apex];
        while (splits.Count < count && Plan(priceable, width, times) is (var split, { } engine))
        {
            splits.Add(new(items, split, engine, 1.0 / count, stars));
        }

        if (splits.Count < count)
        {
            DropSplits();
        }

        return width;
    }

    /// <summary>The width at which the tables take about so much work, found from the forecasts of a few.</summary>
    private int WidthFor(Problem priceable, double work)
    {
        const int Trials = 2;
        const double WorkPerCell = 0.5;
        double growth = Math.Log(Math.Max(priceable.Rules.MostLabels, 2));
        double cells = Math.Min(work / WorkPerCell / (priceable.Rules.Apex + 1), search.Resources.MemoryLimit / 16.0);
        int width = Math.Clamp((int)(Math.Log(cells) / growth), 1, mostWidth);
        for (int trial = 0; trial < Trials; trial++)
        {
            // A trial takes as long as some rounds, and a large graph may have time for only a few.
            bool hasTime = 1e9 * search.Deadline.Remaining > Rounds * setUp / 2;
            if (!hasTime || Plan(priceable, width, new int[priceable.Rules.Apex]).Engine is not { } engine)
            {
                break;
            }

            using var plan = engine.Plan;
            double room = Math.Min(
                work / engine.Forecast.Nanoseconds,
                search.Resources.MemoryLimit / 2.0 / engine.Bytes);
            width = Math.Clamp(width + (int)Math.Floor(0.25 + (Math.Log(room) / growth)), 1, mostWidth);
        }

        return width;
    }

    /// <param name="priceable">The problem.</param>
    /// <param name="width">The width to keep to.</param>
    /// <param name="times">How often each vertex was split before. Those that were are spared.</param>
    private (SplitVertices Split, Engine? Engine) Plan(Problem priceable, int width, int[] times)
    {
        int[] vertices = [.. Enumerable.Range(0, times.Length)];
        random.Shuffle(vertices);
        float[] eagerness = Array.ConvertAll(times, count => (1 + random.NextSingle()) / (1 + (2 * count)));
        var split = new SplitVertices(priceable, width, vertices, eagerness, search.Resources);
        foreach (int vertex in split.Originals.Where((vertex, copy) => split.Judges[vertex] != copy).Distinct())
        {
            times[vertex]++;
        }

        // This weight only tells the forecast how large the cells will be.
        var typical = new LinearForm(split.Problem.Rules.Graph, [new(0, false, false, [1 << 16])]);
        return (split, (search.For(split.Problem with { Objective = typical }).Plan(new()) as Planned)?.Engine);
    }

    /// <summary>Moves the prices in ever smaller steps. It drops the relaxations if their tables do not fit.</summary>
    private IEnumerable<bool> Ascend(DualAscent ascent, double seconds, double reach)
    {
        double start = search.Deadline.Elapsed;
        ascent.Start([.. splits]);
        for (double round = 0, progress = 0; progress < 1 && !ascent.HasConverged; round++)
        {
            ascent.SetCosts();
            if (splits.Select(split => split.Solve()).FirstOrDefault(outcome => outcome is not Solved) is { } failure)
            {
                standing.Raise(failure == Outcome.NoModel ? null : 0);
                DropSplits();
                yield break;
            }

            standing.Raise(ascent.Bound());
            progress = Math.Max(round / MostRounds, (search.Deadline.Elapsed - start) / seconds);
            ascent.Move(reach * FirstStep * Math.Pow(LastStep / FirstStep, progress));
            yield return true;
        }
    }

    private void DropSplits()
    {
        splits.ForEach(split => split.Dispose());
        splits.Clear();
    }
}
