using System.Runtime.CompilerServices;
using TreeDp.Graphs;

namespace TreeDp.Model;

/// <summary>
/// A sum of weights over the members of sets, such as the objective. It is kept as costs that are never negative: an
/// item costs its weight if it is on the unwanted side of a set. Costs differ from the value by a constant.
/// </summary>
internal sealed partial class LinearForm
{
    private readonly Adjacency graph;
    private readonly WeighedSet[] sets;
    private readonly int firstLoop;

    /// <summary>Boxed, so that no thread sees half of it.</summary>
    private StrongBox<Int128>? lowest;

    /// <summary>
    /// The sets that some item would rather stay out of, and those that some item would rather be in.
    /// </summary>
    private readonly ulong shunned,
        sought;

    public LinearForm(Adjacency graph, WeighedSet[] sets)
    {
        this.graph = graph;
        this.sets = sets;
        firstLoop = 2 * graph.EdgeCount;
        foreach (var set in sets)
        {
            var least = 1L;
            var most = 1L;
            var total = (double)(set.OfEdges ? graph.EdgeCount + graph.LoopCount : graph.VertexCount);
            if (set.Weights is { } weights)
            {
                least = 0;
                most = 0;
                total = 0;
                foreach (long weight in weights)
                {
                    least = Math.Min(least, weight);
                    most = Math.Max(most, weight);
                    total = total + Math.Abs((double)weight);
                }
            }

            shunned |= (set.Maximize ? least < 0 : most > 0) ? 1UL << set.Set : 0;
            sought |= (set.Maximize ? most > 0 : least < 0) ? 1UL << set.Set : 0;
            LargestCost += Math.Max(-(double)least, most);
            TotalCost += total;
            ItemCount += set.OfEdges ? graph.EdgeCount + graph.LoopCount : graph.VertexCount;
            WeighsEdges |= set.OfEdges;
        }
    }

    /// <summary>No vertex or edge costs more, up to rounding.</summary>
    public double LargestCost { get; }

    /// <summary>No model costs more, up to rounding.</summary>
    public double TotalCost { get; }

    public bool WeighsEdges { get; }

    public IReadOnlyList<WeighedSet> Terms => sets;

    /// <summary>The sets that it weighs, as a mask.</summary>
    public ulong Sets => sets.Aggregate(0UL, (all, weighed) => all | (1UL << weighed.Set));

    /// <summary>The number of weights.</summary>
    public double ItemCount { get; }

    private Int128 Lowest => (lowest ??= new(Range().Lowest)).Value;

    /// <summary>Whether a lower cost is a higher value.</summary>
    public bool IsMaximised => sets is [{ Maximize: true }, ..];

    /// <summary>
    /// A weight for each arc, and then for the loop of each vertex that has one. If they are symmetric, each edge is
    /// asked for once, with its earlier end first.
    /// </summary>
    public static T[] WeighArcs<T>(
        Adjacency graph,
        Func<int, int, T> weight,
        bool isSymmetric,
        CancellationToken cancellationToken)
    {
        var weights = new T[(2 * graph.EdgeCount) + graph.VertexCount];
        for (int v = 0, arc = 0; v < graph.VertexCount; v++)
        {
            weights[(2 * graph.EdgeCount) + v] = graph.HasLoop(v) ? weight(v, v) : default!;
            foreach (int u in graph.Neighbours(v))
            {
                cancellationToken.ThrowIfCancellationRequested();
                weights[arc++] = isSymmetric && u < v ? weights[graph.Arc(u, v)] : weight(v, u);
            }
        }

        return weights;
    }

    /// <summary>
    /// Whether being in <paramref name="these"/> sets is, for every item, as cheap as being in
    /// <paramref name="those"/>.
    /// </summary>
    public bool NeverCostsMore(ulong these, ulong those) =>
        (these & ~those & shunned) == 0 && (those & ~these & sought) == 0;

    /// <summary>The cost of a vertex and its loop.</summary>
    [MethodImpl(Jit.Hot)]
    public ulong CostOfVertex(int vertex, Guess guess)
    {
        if (vertex == graph.VertexCount)
        {
            return 0;
        }

        ulong cost = Cost(ofEdges: false, vertex, guess.Sets | guess.Tracks);
        return WeighsEdges && graph.HasLoop(vertex)
            ? Costs.Add(cost, CostOfEdge(firstLoop + vertex, guess.LoopSets))
            : cost;
    }

    public ulong CostOfLoop(int vertex, ulong holders) =>
        graph.HasLoop(vertex) ? CostOfEdge(firstLoop + vertex, holders) : 0;

    [MethodImpl(Jit.Inline)]
    public ulong CostOfEdge(int arc, ulong holders) => WeighsEdges ? Cost(ofEdges: true, arc, holders) : 0;

    /// <summary>How much more an edge costs in all sets than in none. It may be negative.</summary>
    public double CostOfChoosing(int arc) => (double)CostOfEdge(arc, ulong.MaxValue) - CostOfEdge(arc, 0);

    /// <summary>The value that a cost stands for, however large.</summary>
    public Int128 WideValueAt(ulong cost) => (IsMaximised ? -1 : 1) * (cost + Lowest);

    /// <summary>The value of a model, from its sets.</summary>
    /// <exception cref="OverflowException">It does not fit 64 bits.</exception>
    public long Value(Assignment model) => ValueOf(Signed(model));

    /// <summary>The value of the models with this cost.</summary>
    /// <exception cref="OverflowException">It does not fit 64 bits.</exception>
    public long ValueAt(ulong cost) => cost == Costs.Saturated ? throw TooLarge() : ValueOf(cost + Lowest);

    /// <summary>The cost of a model, from its sets.</summary>
    public ulong CostOf(Assignment model) => ulong.CreateSaturating(Signed(model) - Lowest);

    private long ValueOf(Int128 signed)
    {
        var value = IsMaximised ? -signed : signed;
        return value >= long.MinValue && value <= long.MaxValue ? (long)value : throw TooLarge();
    }

    /// <summary>The weights of the sets that are wanted small, less those of the others.</summary>
    [MethodImpl(Jit.Hot)]
    private Int128 Signed(Assignment model)
    {
        Int128 value = 0;
        foreach (var (set, ofEdges, maximize, weights) in sets)
        {
            Int128 sum = 0;
            ulong[] holders = !ofEdges && ((model.Rules.EdgeSets >> set) & 1) != 0 ? model.Tracks() : model.VertexSets;
            for (int v = 0; !ofEdges && v < model.VertexSets.Length; v++)
            {
                sum += (long)((holders[v] >> set) & 1) * (weights is null ? 1 : weights[v]);
            }

            for (int i = 0; ofEdges && i < model.Edges.Count; i++)
            {
                var edge = model.Edges[i];
                sum +=
                    (long)((edge.Sets >> set) & 1)
                    * (weights is null ? 1 : weights[edge.Arc < 0 ? firstLoop + edge.From : edge.Arc]);
            }

            value += maximize ? -sum : sum;
        }

        return value;
    }

    /// <summary>The lowest and the highest value that any choice of members gives, if it is to be minimised.</summary>
    public (Int128 Lowest, Int128 Highest) Range()
    {
        Int128 low = 0;
        Int128 high = 0;
        foreach (var set in sets)
        {
            Int128 sign = set.Maximize ? -1 : 1;
            ForEachWeight(set, weight => (sign * weight < 0 ? ref low : ref high) += sign * weight);
        }

        return (low, high);
    }

    public static OverflowException TooLarge() =>
        new("The weights add up to more than 64 bits can hold. Scale them down.");

    /// <summary>Visits the weight of each vertex, or of each edge once.</summary>
    private void ForEachWeight(WeighedSet set, Action<long> visit)
    {
        for (int v = 0, arc = 0; v < graph.VertexCount; v++)
        {
            if (!set.OfEdges || graph.HasLoop(v))
            {
                visit(set.Weights?[set.OfEdges ? firstLoop + v : v] ?? 1);
            }

            foreach (int u in set.OfEdges ? graph.Neighbours(v) : default)
            {
                if (v < u)
                {
                    visit(set.Weights?[arc] ?? 1);
                }

                arc++;
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private ulong Cost(bool ofEdges, int item, ulong holders)
    {
        ulong cost = 0;
        foreach (var set in sets)
        {
            if (set.OfEdges == ofEdges)
            {
                long weight = set.Weights is null ? 1 : set.Weights[item];
                bool unwanted = (((holders >> set.Set) & 1) != 0) != (set.Maximize != (weight < 0));
                cost = Costs.Add(
                    cost,
                    !unwanted ? 0
                        : weight < 0 ? (ulong)-weight
                        : (ulong)weight);
            }
        }

        return cost;
    }
}
