using System.Runtime.CompilerServices;
using TreeDp.Engines;
using TreeDp.Model;
using TreeDp.Planning.Bounds;
using TreeDp.Transforms;

namespace TreeDp.Strategies.Within;

/// <summary>
/// One narrow relaxation, with its plan. A <em>slot</em> is a copy of one of the <see cref="Items"/>; it costs its
/// share of what the item costs, and a price.
/// </summary>
internal sealed class PricedSplit : IDisposable
{
    private static readonly PassListener Unheard = new(null, (_, _) => { });
    private readonly Items items;
    private readonly SplitVertices split;
    private readonly Engine engine;

    /// <summary>Of each edge, the arc that copies the one from the lower end, and the arc back.</summary>
    private readonly List<(int Forth, int Back)> edges = [];

    /// <summary>For each arc, the number of its edge there.</summary>
    private readonly int[] edgeOf;
    private readonly int firstOfEdges;

    /// <param name="items">The items of the whole.</param>
    /// <param name="split">The relaxation. Guess g of each vertex is in set g alone.</param>
    /// <param name="engine">Its plan, which this owns.</param>
    /// <param name="share">The part of all costs that it bears.</param>
    /// <param name="stars">Prices to start from, if there are any.</param>
    public PricedSplit(Items items, SplitVertices split, Engine engine, double share, Relaxation? stars)
    {
        this.items = items;
        this.split = split;
        this.engine = engine;
        edgeOf = new int[split.OriginalArcs.Length];
        ListEdges();
        firstOfEdges = split.Originals.Length * items.Guesses;
        ItemOf = new int[firstOfEdges + (edges.Count * items.EdgeSets.Length)];
        for (int slot = 0; slot < ItemOf.Length; slot++)
        {
            ItemOf[slot] =
                slot < firstOfEdges
                    ? items.OfVertex(split.Originals[slot / items.Guesses], slot % items.Guesses)
                    : items.OfArc(
                        split.OriginalArcs[edges[(slot - firstOfEdges) / items.EdgeSets.Length].Forth],
                        (slot - firstOfEdges) % items.EdgeSets.Length);
        }

        var copies = new int[items.Count];
        Array.ForEach(ItemOf, item => copies[item]++);
        Shares = Array.ConvertAll(ItemOf, item => share / copies[item]);
        Prices = new double[ItemOf.Length];
        Drifts = new double[ItemOf.Length];
        Costs = new long[ItemOf.Length];
        IsChosen = new bool[ItemOf.Length];
        if (stars is not null)
        {
            StartFrom(stars, share);
        }
    }

    public int[] ItemOf { get; }

    public double[] Shares { get; }

    /// <summary>Over all slots of an item, in all relaxations, they add up to nothing.</summary>
    public double[] Prices { get; }

    /// <summary>The direction in which each price has moved of late.</summary>
    public double[] Drifts { get; }

    /// <summary>What each slot costs in the next solve.</summary>
    public long[] Costs { get; }

    /// <summary>The slots that the last solve chose.</summary>
    public bool[] IsChosen { get; }

    /// <summary>Finds the cheapest model under the <see cref="Costs"/>.</summary>
    [MethodImpl(Jit.Hot)]
    public Outcome Solve()
    {
        var outcome = engine
            .With(new(split.Problem.Rules.Graph, [.. VertexWeights(), .. EdgeWeights()]))
            .Solve(new(), Unheard);
        if (outcome is Solved { Model: var model })
        {
            Array.Clear(IsChosen);
            for (int copy = 0; copy < split.Originals.Length; copy++)
            {
                IsChosen[(copy * items.Guesses) + model.GuessOf(copy)] = true;
            }

            foreach (var (_, _, arc, sets) in model.Edges)
            {
                ulong forth = edges[edgeOf[arc]].Forth == arc ? sets : items.Problem.Reverse(sets);
                for (int place = 0; place < items.EdgeSets.Length; place++)
                {
                    IsChosen[SlotOf(edgeOf[arc], place)] = ((forth >> items.EdgeSets[place]) & 1) != 0;
                }
            }
        }

        return outcome;
    }

    public void Dispose() => engine.Plan.Dispose();

    private int SlotOf(int edge, int place) => firstOfEdges + (edge * items.EdgeSets.Length) + place;

    private void ListEdges()
    {
        var graph = split.Problem.Rules.Graph;
        for (int v = 0, arc = 0; v < graph.VertexCount; v++)
        {
            foreach (int u in graph.Neighbours(v))
            {
                if (split.Originals[v] < split.Originals[u])
                {
                    edges.Add((arc, graph.Arc(u, v)));
                    edgeOf[arc] = edgeOf[edges[^1].Back] = edges.Count - 1;
                }

                arc++;
            }
        }
    }

    /// <summary>
    /// Lets each judge bear its vertex's cost, and earn what its neighbours' stars pay for their copies.
    /// </summary>
    private void StartFrom(Relaxation stars, double share)
    {
        int guesses = items.Guesses;
        for (int slot = 0; slot < firstOfEdges; slot++)
        {
            Shares[slot] = split.Judges[split.Originals[slot / guesses]] == slot / guesses ? share : 0;
        }

        foreach (var (arc, seen) in split.SeenBy.Index())
        {
            for (int g = 0; g < guesses; g++)
            {
                Prices[(seen * guesses) + g] += share * stars.PricesOf(arc)[g];
                Prices[(split.Judges[split.Originals[seen]] * guesses) + g] -= share * stars.PricesOf(arc)[g];
            }
        }
    }

    /// <summary>One of the guesses is always made, so each is weighed against the first.</summary>
    [MethodImpl(Jit.Hot)]
    private WeighedSet[] VertexWeights()
    {
        var sets = new WeighedSet[items.Guesses - 1];
        for (int g = 1; g < items.Guesses; g++)
        {
            var weights = new long[split.Originals.Length];
            for (int copy = 0, slot = 0; copy < weights.Length; copy++, slot += items.Guesses)
            {
                weights[copy] = Costs[slot + g] - Costs[slot];
            }

            sets[g - 1] = new(g, OfEdges: false, Maximize: false, weights);
        }

        return sets;
    }

    [MethodImpl(Jit.Hot)]
    private WeighedSet[] EdgeWeights()
    {
        int[] numbers = items.EdgeSets;
        var sets = Array.ConvertAll(numbers, set => new WeighedSet(
            set,
            OfEdges: true,
            Maximize: false,
            new long[edgeOf.Length + split.Originals.Length]));
        for (int place = 0; place < sets.Length; place++)
        {
            int reversed = (int)ulong.Log2(items.Problem.Reverse(1UL << numbers[place]));
            var (forth, back) = (sets[place].Weights!, sets[Array.IndexOf(numbers, reversed)].Weights!);
            for (int edge = 0; edge < edges.Count; edge++)
            {
                forth[edges[edge].Forth] = back[edges[edge].Back] = Costs[SlotOf(edge, place)];
            }
        }

        return sets;
    }
}
