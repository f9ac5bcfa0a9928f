using System.Runtime.CompilerServices;
using TreeDp.Decomposition;
using TreeDp.Graphs;
using TreeDp.Model;
using TreeDp.Transforms.Regions;

namespace TreeDp.Strategies.Within;

/// <summary>Draws regions of a graph at random.</summary>
internal sealed class RegionPicker(Problem problem, Random random, CancellationToken cancellationToken)
{
    /// <summary>Of the edges that may stay out of every set, a vertex opens so many at least and at most.</summary>
    private const int FewestOpened = 2,
        MostOpened = 6;

    private readonly Adjacency graph = problem.Rules.Graph;
    private readonly bool mayClose = Array.Exists(problem.Rules.EdgeRules, rule => rule.MayIdle);

    /// <summary>How many times in a row each vertex was left out of a narrow region.</summary>
    private readonly int[] waits = new int[problem.Rules.Apex];

    /// <summary>
    /// As many vertices as keep to a width, of those nearest to a seed. On a sparse graph that is most of them.
    /// </summary>
    public FreeRegion Narrow(int seed, int reach, int width, Choices model) =>
        KeepTo(width, Around(seed, reach), model);

    /// <summary>
    /// The same, but in solid pieces with walls between them. No fixed vertex within a piece pins its neighbours.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public FreeRegion Tiles(int seed, int reach, int width, Choices model)
    {
        int[] near = Around(seed, reach);
        bool[] isSpare = Mark(near);
        var tiles = new List<int>();
        foreach (int centre in near)
        {
            int first = tiles.Count;
            Take(centre);
            int end = first + (int)(width * width * (0.8 + random.NextDouble()));
            for (int next = first; next < Math.Min(end, tiles.Count); next++)
            {
                foreach (int other in graph.Neighbours(tiles[next]))
                {
                    Take(other);
                }
            }

            // Those that were reached too late are the wall.
            tiles.RemoveRange(Math.Min(end, tiles.Count), Math.Max(tiles.Count - end, 0));
        }

        return KeepTo(width, [.. tiles], model);

        void Take(int vertex)
        {
            if (isSpare[vertex])
            {
                isSpare[vertex] = false;
                tiles.Add(vertex);
            }
        }
    }

    /// <summary>
    /// The vertices nearest to a seed. Where edges may be left out, it follows those that the model uses, and a few of
    /// the cheapest others; so even in a dense graph it is sparse.
    /// </summary>
    public FreeRegion Ball(int seed, int size, Choices model)
    {
        bool[]? isOpen = mayClose ? new bool[2 * graph.EdgeCount] : null;
        int[] near = Grow(seed, size, model, isOpen);
        bool[] isFree = Mark(near);

        // Where many edges cost alike, hardly any of those leads back into the ball.
        foreach (int vertex in isOpen is not null && random.Next(3) > 0 ? near : [])
        {
            OpenEdges(vertex, model, isOpen!, towards: isFree);
        }

        return new(near, isFree, isOpen is null ? null : Array.ConvertAll(isOpen, open => !open), PinsGains: false);
    }

    /// <summary>So many of the vertices nearest to a seed, in any order.</summary>
    private int[] Around(int seed, int count)
    {
        int[] near = count >= graph.VertexCount ? [.. Enumerable.Range(0, count)] : Grow(seed, count, null, null);
        random.Shuffle(near);
        return near;
    }

    [MethodImpl(Jit.Hot)]
    private FreeRegion KeepTo(int width, int[] near, Choices model)
    {
        var eagerness = new float[graph.VertexCount];
        foreach (int v in near)
        {
            // A point of a track stays in the tables even if it is fixed.
            bool isPoint = (model.GuessAt(v).Tracks & problem.Rules.Tracks.All) != 0;
            eagerness[v] = (isPoint ? 0.01f : 1) * (0.3f + random.NextSingle()) / (1 + waits[v]++);
        }

        int[] order = new CappedElimination(graph, near, width, eagerness).Removing(cancellationToken);
        foreach (int v in order)
        {
            waits[v] = 0;
        }

        return new(order, Mark(order), IsClosed: null, PinsGains: true);
    }

    private bool[] Mark(int[] vertices)
    {
        var isFree = new bool[graph.VertexCount];
        foreach (int v in vertices)
        {
            isFree[v] = true;
        }

        return isFree;
    }

    /// <summary>Goes breadth first, with some disorder. If the component ends, it goes on in another.</summary>
    [MethodImpl(Jit.Hot)]
    private int[] Grow(int seed, int size, Choices? model, bool[]? isOpen)
    {
        var isReached = new bool[graph.VertexCount];
        var reached = new List<int>();
        size = Math.Min(size, graph.VertexCount);
        for (int next = 0; next < size; next++)
        {
            for (; next == reached.Count; seed = (seed + 1) % graph.VertexCount)
            {
                Reach(seed);
            }

            int pick = next + random.Next(Math.Min(reached.Count - next, 4 + (next / 4)));
            (reached[next], reached[pick]) = (reached[pick], reached[next]);
            int vertex = reached[next];
            if (isOpen is not null)
            {
                OpenEdges(vertex, model!, isOpen);
            }

            int first = graph.FirstArc(vertex);
            int degree = graph.Degree(vertex);
            for (int i = 0, turn = random.Next(degree); i < degree; i++)
            {
                if (isOpen?[first + ((i + turn) % degree)] != false)
                {
                    Reach(graph.Neighbours(vertex)[(i + turn) % degree]);
                }
            }
        }

        return [.. reached[..size]];

        void Reach(int vertex)
        {
            if (!isReached[vertex])
            {
                isReached[vertex] = true;
                reached.Add(vertex);
            }
        }
    }

    /// <summary>
    /// Opens the edges that cannot be closed, and the cheapest of those towards some vertices, or all.
    /// </summary>
    private void OpenEdges(int vertex, Choices model, bool[] isOpen, bool[]? towards = null)
    {
        int first = graph.FirstArc(vertex);
        int[] arcs = [.. Enumerable.Range(first, graph.Degree(vertex)).Where(arc => towards?[HeadOf(arc)] != false)];
        random.Shuffle(arcs);
        int opened = towards is not null ? FewestOpened : random.Next(FewestOpened, MostOpened);
        foreach (var (rank, arc) in arcs.OrderBy(problem.Objective.CostOfChoosing).Index())
        {
            // A dear edge keeps a small chance, since the best model may need it.
            bool isDrawn = rank < opened || random.NextDouble() * rank * rank < FewestOpened;
            if (isDrawn || model.SetsOf(arc) != 0 || !problem.Rules.RuleOf(arc).MayIdle)
            {
                isOpen[arc] = isOpen[graph.Arc(HeadOf(arc), vertex)] = true;
            }
        }

        int HeadOf(int arc) => graph.Neighbours(vertex)[arc - first];
    }
}
