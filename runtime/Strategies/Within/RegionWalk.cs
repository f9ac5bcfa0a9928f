using TreeDp.Model;
using TreeDp.Transforms.Regions;

namespace TreeDp.Strategies.Within;

/// <summary>
/// Improves a model by solving one region after another exactly (Hamze and de Freitas; Selby). Regions are as large as
/// some amount of work allows, and that amount grows when they bring nothing.
/// </summary>
internal sealed class RegionWalk
{
    /// <summary>About the nanoseconds that it takes to set a region up, for each of its vertices and edges.</summary>
    private const double SetUpPerItem = 300;

    /// <summary>The same for each vertex and edge of the whole graph.</summary>
    private const double ScanPerItem = 30;
    private const double LeastWork = 1e6;

    /// <summary>A region that takes this many times the work that it was meant to is given up.</summary>
    private const double Overrun = 4;
    private const int LargestNarrowRegion = 20_000;

    /// <summary>With costs up to this, many models tie.</summary>
    private const int SmallCost = 16;

    private readonly Search search;
    private readonly Problem problem;
    private readonly Random random;
    private readonly RegionPicker picker;
    private readonly Shape narrow;
    private readonly Shape ball;
    private readonly List<int> changed = [];
    private readonly int vertexCount;
    private readonly double items;

    public RegionWalk(Search search, Problem problem, Random random)
    {
        this.search = search;
        this.problem = problem;
        this.random = random;
        picker = new(problem, random, search.Resources.CancellationToken);
        vertexCount = problem.Rules.Apex;
        items = vertexCount + problem.Rules.Graph.EdgeCount;
        narrow = new() { Size = 2, Work = LeastWork + (SetUpPerItem * items * NarrowSize / Math.Max(vertexCount, 1)) };
        ball = new() { Size = Math.Min(8, search.MostWidth), Work = LeastWork + (ScanPerItem * items) };
    }

    /// <summary>Whether the last region was the whole problem, and was solved.</summary>
    public bool HasSolvedAll { get; private set; }

    private int NarrowSize => Math.Min(vertexCount, Math.Max(LargestNarrowRegion, vertexCount / 32));

    /// <summary>A model that is no worse, and often better; null if this region has brought none.</summary>
    /// <param name="from">A model, but perhaps for the verdict on its tally.</param>
    /// <param name="cost">Its cost, or <see cref="Costs.Saturated"/> if it is no model.</param>
    public Candidate? Step(Choices from, ulong cost)
    {
        var shape = ChooseShape();
        double started = search.Deadline.Elapsed;
        int seed = ChooseSeed(from);
        var region =
            shape == narrow
                ? picker.Narrow(seed, NarrowSize, Math.Min((int)shape.Size, search.MostWidth))
                : picker.Ball(seed, (int)shape.Size, from);
        var part = new RegionProblem(problem, from, region, search.Resources);
        bool isAll = region.Vertices.Length == vertexCount && region.IsClosed?.Contains(true) != true;
        var budget = new WorkBudget(Overrun * shape.Work);
        var outcome =
            part.Width > search.MostWidth
                ? Outcome.GaveUp
                : search.For(part.Problem).SolvePart(isAll ? part.Problem : WithTiesBroken(part.Problem), budget);
        HasSolvedAll = isAll && outcome is not Unfinished;

        var found = outcome is Solved solved ? Check(part.Restore(solved.Model)) : null;
        found = found?.Cost <= cost ? found : null;
        if (found?.Cost < cost)
        {
            changed.AddRange(region.Vertices.Where(v => found.Choices.Guesses[v] != from.Guesses[v]));
        }

        Resize(shape, outcome is Unfinished ? double.PositiveInfinity : budget.Spent);
        Learn(
            shape,
            found?.Cost < cost,
            (double)region.Vertices.Length / vertexCount,
            search.Deadline.Elapsed - started
        );
        return found;
    }

    private Candidate Check(Choices choices) => Candidate.Of(problem, choices) ?? throw Candidate.Misfit();

    /// <summary>
    /// Each shape gets time by how lately it has brought something. Tracks tie the border of a narrow region together,
    /// so they leave only the ball.
    /// </summary>
    private Shape ChooseShape() => problem.Rules.Tracks.IsEmpty && narrow.Dues <= ball.Dues ? narrow : ball;

    /// <summary>A vertex that has changed lately, or else one that costs something, if that is soon found.</summary>
    private int ChooseSeed(Choices model)
    {
        if (changed.Count > 0 && random.Next(2) == 0)
        {
            int recent = changed[^(1 + random.Next(Math.Min(changed.Count, (int)ball.Size)))];
            changed.RemoveRange(0, Math.Max(changed.Count - vertexCount, 0));
            return recent;
        }

        int seed = random.Next(vertexCount);
        for (int tries = random.Next(2) * vertexCount; tries > 0 && IsFreeOfCost(seed); tries--)
        {
            seed = random.Next(vertexCount);
        }

        return seed;

        bool IsFreeOfCost(int vertex) =>
            !problem.Objective.WeighsEdges && problem.Objective.CostOfVertex(vertex, model.GuessAt(vertex)) == 0;
    }

    /// <summary>Adds a little noise to the costs, since the tables would always break a tie the same way.</summary>
    private Problem WithTiesBroken(Problem part) =>
        problem.Objective.LargestCost is > 0 and <= SmallCost && random.Next(2) == 0
            ? part with
            {
                Objective = LinearForm.Combine([part.Objective, LinearForm.Noise(part, random)], [64, 1]),
            }
            : part;

    private void Resize(Shape shape, double spent)
    {
        bool grows = spent < shape.Work / 2;
        bool shrinks = spent > 2 * shape.Work;
        shape.Size =
            shape == narrow
                ? Math.Clamp(
                    shape.Size
                        + (
                            grows ? 1
                            : shrinks ? -1
                            : 0
                        ),
                    1,
                    search.MostWidth
                )
                : Math.Clamp(
                    shape.Size
                        * (
                            grows ? 1.15
                            : shrinks ? 0.8
                            : 1
                        ),
                    1,
                    vertexCount
                );
    }

    private void Learn(Shape shape, bool hasGained, double coverage, double seconds)
    {
        const double Patience = 12;
        shape.Luck = (0.8 * shape.Luck) + (hasGained ? 0.2 : 0);
        shape.Dues += seconds / (shape.Luck + (shape == narrow ? 0.1 : 0.02));
        shape.Fruitless = hasGained ? 0 : shape.Fruitless + Math.Max(coverage, 0.1);
        if (shape.Fruitless > Patience)
        {
            shape.Fruitless = 0;
            shape.Work = Math.Min(2 * shape.Work, Math.Max(shape.Work, 1e9 * search.Deadline.Remaining / 30));
        }
    }

    /// <summary>How regions of one shape have fared.</summary>
    private sealed class Shape
    {
        /// <summary>The width of a narrow region, or the vertices of a ball.</summary>
        public double Size { get; set; }

        /// <summary>The work that one region should take.</summary>
        public double Work { get; set; }

        /// <summary>The share of its last regions that brought a gain.</summary>
        public double Luck { get; set; }

        /// <summary>The time that it has had, weighed by its lack of luck.</summary>
        public double Dues { get; set; }

        /// <summary>How many times over it has covered the graph since its last gain.</summary>
        public double Fruitless { get; set; }
    }
}
