using System.Runtime.CompilerServices;
using TreeDp.Graphs;

namespace TreeDp.Model;

// The forms that transforms and strategies make for themselves.
internal sealed partial class LinearForm
{
    /// <summary>A weight of -1, 0 or 1 for each vertex in each of its sets, and for each edge in each of its.</summary>
    public static LinearForm Noise(Problem problem, Random random)
    {
        var (graph, ofEdges) = (problem.Rules.Graph, problem.Rules.EdgeSets);
        ulong held = problem
            .Rules.Alphabets.SelectMany(alphabet => alphabet.Guesses)
            .Aggregate(problem.ArcSets == 0 ? ofEdges : 0, (sets, guess) => sets | guess.Sets);
        return new(graph, [.. Enumerable.Range(0, 64).Where(set => ((held >> set) & 1) != 0).Select(Draw)]);

        WeighedSet Draw(int set) =>
            ((ofEdges >> set) & 1) != 0
                ? new(
                    set,
                    OfEdges: true,
                    Maximize: false,
                    WeighArcs(graph, (_, _) => random.NextInt64(-1, 2), true, default))
                : new(set, OfEdges: false, Maximize: false, random.GetItems([-1L, 0, 1], graph.VertexCount));
    }

    /// <summary>Counts the members of all sets of vertices, and the end points of connected sets of edges.</summary>
    public static LinearForm FewestMembers(Rules rules)
    {
        ulong held = rules
            .Alphabets.SelectMany(alphabet => alphabet.Guesses)
            .Aggregate(rules.Tracks.Connected, (sets, guess) => sets | guess.Sets);
        return new(
            rules.Graph,
            [
                .. Enumerable
                    .Range(0, 64)
                    .Where(set => ((held >> set) & 1) != 0)
                    .Select(set => new WeighedSet(set, OfEdges: false, Maximize: false, null)),
            ]);
    }

    /// <summary>
    /// The sum of some forms on one graph, each times a factor. Its costs differ from theirs by a constant.
    /// </summary>
    /// <exception cref="OverflowException">A weight does not fit.</exception>
    public static LinearForm Combine(ReadOnlySpan<LinearForm> forms, ReadOnlySpan<long> factors)
    {
        var graph = forms[0].graph;
        var merged = new List<WeighedSet>();
        for (int i = 0; i < forms.Length; i++)
        {
            foreach (var set in factors[i] == 0 ? [] : forms[i].sets)
            {
                var sum = merged.Find(other => other.Set == set.Set && other.OfEdges == set.OfEdges);
                if (sum is null)
                {
                    int items = graph.VertexCount + (set.OfEdges ? 2 * graph.EdgeCount : 0);
                    merged.Add(sum = new(set.Set, set.OfEdges, Maximize: false, new long[items]));
                }

                AddTimes(sum.Weights!, set.Weights, set.Maximize ? -factors[i] : factors[i]);
            }
        }

        return new(graph, [.. merged]);
    }

    /// <summary>
    /// The objective in which the end points of a connected set of edges cost so much, and of its edges only loops cost
    /// anything.
    /// </summary>
    public LinearForm ChargeEndPoints(int set, long cost)
    {
        var changed = sets.Select(weighed =>
            weighed.Set != set
                ? weighed
                : weighed with
                {
                    Weights =
                    [
                        .. Enumerable
                            .Range(0, firstLoop + graph.VertexCount)
                            .Select(item => item < firstLoop ? 0 : weighed.Weights?[item] ?? 1),
                    ],
                });
        return new(
            graph,
            [.. changed, new(set, OfEdges: false, Maximize: false, [.. Enumerable.Repeat(cost, graph.VertexCount)])]);
    }

    /// <summary>The same form on a graph with more vertices, which come last. Their edges weigh nothing.</summary>
    /// <param name="larger">That graph.</param>
    /// <param name="weighsAs">Given a set and a vertex there, the vertex whose weight it has, or -1 for none.</param>
    public LinearForm OnLarger(Adjacency larger, Func<int, int, int> weighsAs)
    {
        return new(
            larger,
            Array.ConvertAll(sets, set => set with { Weights = set.OfEdges ? OfEdges(set) : OfVertices(set) }));

        long[] OfVertices(WeighedSet set) =>
            [
                .. Enumerable
                    .Range(0, larger.VertexCount)
                    .Select(v => weighsAs(set.Set, v) is >= 0 and int old ? set.Weights?[old] ?? 1 : 0),
            ];

        long[] OfEdges(WeighedSet set)
        {
            var weights = new long[(2 * larger.EdgeCount) + larger.VertexCount];
            for (int v = 0; v < graph.VertexCount; v++)
            {
                weights[(2 * larger.EdgeCount) + v] = graph.HasLoop(v) ? set.Weights?[firstLoop + v] ?? 1 : 0;
                for (int i = 0; i < graph.Degree(v); i++)
                {
                    weights[larger.FirstArc(v) + i] = set.Weights?[graph.FirstArc(v) + i] ?? 1;
                }
            }

            return weights;
        }
    }

    /// <summary>The part of the sum that is about some sets.</summary>
    public LinearForm Only(ulong mask) => new(graph, Array.FindAll(sets, weighed => ((mask >> weighed.Set) & 1) != 0));

    /// <summary>The same form on a graph of copies. What is a copy of nothing weighs nothing.</summary>
    /// <param name="copies">That graph.</param>
    /// <param name="vertices">For each vertex there, the one whose weights it has, also for its loop; or -1.</param>
    /// <param name="arcs">The same for each arc.</param>
    [MethodImpl(Jit.HotIfLarge)]
    public LinearForm OnCopies(Adjacency copies, ReadOnlySpan<int> vertices, int[] arcs)
    {
        var carried = new WeighedSet[sets.Length];
        for (int i = 0; i < sets.Length; i++)
        {
            var (_, ofEdges, _, old) = sets[i];
            var (first, oldFirst) = ofEdges ? (arcs.Length, firstLoop) : (0, 0);
            var weights = new long[first + vertices.Length];
            for (int arc = 0; arc < first; arc++)
            {
                weights[arc] = arcs[arc] < 0 ? 0 : old?[arcs[arc]] ?? 1;
            }

            for (int v = 0; v < vertices.Length; v++)
            {
                bool weighs = vertices[v] >= 0 && (!ofEdges || copies.HasLoop(v));
                weights[first + v] = weighs ? old?[oldFirst + vertices[v]] ?? 1 : 0;
            }

            carried[i] = sets[i] with { Weights = weights };
        }

        return new(copies, carried);
    }

    [MethodImpl(Jit.HotIfLarge)]
    private static void AddTimes(long[] sums, long[]? weights, long factor)
    {
        for (int item = 0; item < sums.Length; item++)
        {
            sums[item] = checked(sums[item] + (factor * (weights is null ? 1 : weights[item])));
        }
    }
}
