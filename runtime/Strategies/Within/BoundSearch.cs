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
    private const double FirstSeconds = 0.5;
    private const double Growth = 8;
    private const int Rounds = 100;

    /// <summary>
    /// How far prices move in the first and in the last round of a stage, as a share of a typical cost.
    /// </summary>
    private const double FirstStep = 0.5,
        LastStep = 0.02;

    /// <summary>About the nanoseconds of a solve for each vertex and edge, however narrow the graph is.</summary>
    private const double WorkPerItem = 150;

    /// <summary>A guess must fit one set, and the sum of all costs a whole number.</summary>
    private const int MostGuesses = 64;
    private const double MostTotalCost = 1L << 62;

    private readonly Search search;
    private readonly Standing standing;
    private readonly Random random = new(0);
    private readonly IEnumerator<bool> steps;
    private readonly List<PricedSplit> splits = [];
    private int mostWidth;

    public BoundSearch(Search search)
    {
        this.search = search;
        standing = search.Standing;
        mostWidth = search.MostWidth;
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
            (alphabet, g) => alphabet.Guesses[g] with { State = g, Sets = 1UL << g, LoopSets = 0, Tracks = 0 }
        );

    private IEnumerable<bool> Steps()
    {
        var problem = search.Problem;
        var rules = problem.Rules.Tracks.IsEmpty
            ? problem.Rules
            : Narrowing.WithoutTracks(problem.Rules, search.Resources);
        problem = problem with { Rules = rules.HasTally ? Narrowing.WithoutTally(rules, search.Resources) : rules };
        var items = new Items(problem);
        if (
            problem.Rules.IsRefuted
            || problem.Rules.MostGuesses > MostGuesses
            || problem.Objective.TotalCost > MostTotalCost
            || items.Count > Math.Min(search.Resources.MemoryLimit / 64, int.MaxValue / 16)
        )
        {
            yield break;
        }

        var ascent = new DualAscent(items);
        var stars = PriceStars(problem, ascent.TypicalCost);
        var priceable = problem with { Rules = WithOwnSets(problem.Rules) };
        for (double seconds = FirstSeconds; mostWidth > 0; seconds *= Growth)
        {
            double left = search.Deadline.Remaining;
            bool isLast = 2 * Growth * seconds > left && seconds > FirstSeconds;
            double work = 1e9 * (isLast ? left : Math.Min(seconds, left / 4)) / Rounds;
            int width = Split(items, priceable, work, stars);
            foreach (bool goesOn in splits.Count > 0 ? Ascend(items, ascent, width) : [true])
            {
                yield return goesOn;
            }

            if (ascent.HasConverged || (problem.Objective.TotalCost == 0 && problem.Budgets.Length == 0 && isLast))
            {
                yield break;
            }
        }
    }

    /// <summary>
    /// Where vertices count their neighbours, the prices of single stars are a good start, and cheap.
    /// </summary>
    private Relaxation? PriceStars(Problem problem, double typicalCost)
    {
        if (
            problem.Rules.MostValues == 1
            || problem.Budgets.Length > 0
            || problem.Objective.TotalCost == 0
            || !Relaxation.Suits(problem.Rules, search.Resources.MemoryLimit)
        )
        {
            return null;
        }

        var stars = new Relaxation(problem.Rules, problem.Objective);
        var budget = new WorkBudget(0.4e9 * search.Deadline.Remaining);
        return PriceSearch.TryImprove(stars, typicalCost, budget, search.Resources.CancellationToken) ? stars : null;
    }

    /// <summary>Makes as many relaxations, and as wide ones, as can all be solved in so much work.</summary>
    private int Split(Items items, Problem priceable, double work, Relaxation? stars)
    {
        DropSplits();
        var graph = priceable.Rules.Graph;
        double setUp = WorkPerItem * (graph.VertexCount + graph.EdgeCount + 1);
        int count = (int)Math.Clamp(work / setUp / 2, 1, 3);
        double each = Math.Max(work / count, 2 * setUp);
        var times = new int[graph.VertexCount];
        int width = Math.Min(2, mostWidth);
        while (width < mostWidth)
        {
            var (_, trial) = Plan(priceable, width, new int[graph.VertexCount]);
            trial?.Plan.Dispose();
            double time =
                trial?.Bytes <= search.Resources.MemoryLimit ? trial.Forecast.Nanoseconds : double.PositiveInfinity;
            if (time > each || trial!.Plan.Tree.Width < width)
            {
                width -= time > each && width > 1 && (time > 1.5 * each) ? 1 : 0;
                break;
            }

            width = Math.Min(
                mostWidth,
                width + Math.Max(1, (int)(Math.Log(each / time) / Math.Log(priceable.Rules.MostLabels + 1)))
            );
        }

        while (splits.Count < count && Plan(priceable, width, times) is (var split, { } engine))
        {
            splits.Add(new(items, split, engine, 1.0 / count, stars));
        }

        if (splits.Count < count)
        {
            DropSplits();
            mostWidth = width - 1;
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
        float[] eagerness = Array.ConvertAll(times, count => (1 + random.NextSingle()) / (1 + 2 * count));
        var split = new SplitVertices(priceable, width, vertices, eagerness, search.Resources);
        foreach (int vertex in split.Originals.Where((vertex, copy) => split.Judges[vertex] != copy).Distinct())
        {
            times[vertex]++;
        }

        // The weights only tell the forecast how large the cells will be.
        var weighed = split.Problem with
        {
            Objective = new(split.Problem.Rules.Graph, [new(0, false, false, [1 << 16])]),
        };
        return (split, (search.For(weighed).Plan(new()) as Planned)?.Engine);
    }

    private IEnumerable<bool> Ascend(Items items, DualAscent ascent, int width)
    {
        PricedSplit[] all = [.. splits];
        var copies = new int[items.Count];
        Array.ForEach(all, split => Array.ForEach(split.ItemOf, item => copies[item]++));
        var (start, left) = (search.Deadline.Elapsed, search.Deadline.Remaining);
        for (int round = 0; round < Rounds; round++)
        {
            ascent.SetCosts(all);
            foreach (var split in all)
            {
                var outcome = split.Solve(new());
                if (outcome == Outcome.NoModel)
                {
                    standing.Refute();
                }

                if (outcome is not Solved)
                {
                    mostWidth = width - 1;
                    yield break;
                }
            }

            var bound = ascent.Bound(all);
            if ((double)bound > (1 + 1e-9) * items.Problem.Objective.TotalCost)
            {
                standing.Refute();
            }

            standing.Raise(standing.IsRefuted ? 0 : ulong.CreateSaturating(bound));
            double progress = Math.Max((double)round / Rounds, (search.Deadline.Elapsed - start) / left);
            ascent.Move(
                all,
                copies,
                (stars(all) ? 0.2 : 1) * FirstStep * Math.Pow(LastStep / FirstStep, progress) / all.Length
            );
            yield return !ascent.HasConverged;
        }

        static bool stars(PricedSplit[] all) => all[0].Shares.Contains(0);
    }

    private void DropSplits()
    {
        splits.ForEach(split => split.Dispose());
        splits.Clear();
    }
}
