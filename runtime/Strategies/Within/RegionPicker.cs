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
    [MethodImpl(Jit.Hot)]
    public FreeRegion Narrow(int seed, int size, int width)
    {
        int[] near =
            size >= graph.VertexCount ? [.. Enumerable.Range(0, graph.VertexCount)] : Grow(seed, size, null, null);
        random.Shuffle(near);
        var eagerness = new float[graph.VertexCount];
        foreach (int v in near)
        {
            eagerness[v] = (0.3f + random.NextSingle()) / (1 + waits[v]++);
        }

        int[] order = new CappedElimination(graph, near, width, eagerness).Removing(cancellationToken);
        foreach (int v in order)
        {
            waits[v] = 0;
        }

        return new(order, Mark(order), IsClosed: null, PinsGains: true);
    }

    /// <summary>
    /// The vertices nearest to a seed. Where edges may be left out, it follows those that the model uses, and a few of
    /// the cheapest others; so even in a dense graph it is sparse.
    /// </summary>
    public FreeRegion Ball(int seed, int size, Choices model)
    {
        bool[]? isOpen = mayClose ? new bool[2 * graph.EdgeCount] : null;
        int[] near = Grow(seed, size, model, isOpen);
        return new(near, Mark(near), isOpen is null ? null : Array.ConvertAll(isOpen, open => !open), PinsGains: false);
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

    private void OpenEdges(int vertex, Choices model, bool[] isOpen)
    {
        int first = graph.FirstArc(vertex);
        int[] optional = [.. Enumerable.Range(first, graph.Degree(vertex))];
        random.Shuffle(optional);
        int opened = random.Next(FewestOpened, MostOpened);
        foreach (var (rank, arc) in optional.OrderBy(problem.Objective.CostOfChoosing).Index())
        {
            // A dear edge keeps a small chance, since the best model may need it.
            bool isDrawn = rank < opened || random.Next(rank * rank) < FewestOpened;
            if (isDrawn || model.SetsOf(arc) != 0 || !problem.Rules.RuleOf(arc).MayIdle)
            {
                isOpen[arc] = isOpen[graph.Arc(graph.Neighbours(vertex)[arc - first], vertex)] = true;
            }
        }
    }
}
