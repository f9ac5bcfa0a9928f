using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Algebra;
using TreeDp.Engines;
using TreeDp.Engines.Sparse;
using TreeDp.Model;

namespace TreeDp.Strategies.Budgets;

/// <summary>A partial model, as far as budgets care.</summary>
/// <param name="Spent">See <see cref="SpentVector"/>.</param>
/// <param name="Cost">Its cost.</param>
/// <param name="Priced">Its cost with the prices of what it spends.</param>
internal readonly record struct Entry(ulong Spent, ulong Cost, long Priced)
{
    [MethodImpl(Jit.Inline)]
    public static Entry operator +(in Entry left, in Entry right) =>
        new(left.Spent + right.Spent, left.Cost + right.Cost, left.Priced + right.Priced);
}

/// <summary>
/// Finds the best model of a graph of derivations that keeps to the budgets and is within a slack of the least priced
/// cost. Each node gets a list of what its partial models spend and cost. A pass down tells what the rest costs and
/// spends, so a list holds only entries that can be completed, and that no others make needless.
/// </summary>
internal sealed unsafe class ParetoLists
{
    private const int WorkPerPair = 5;
    private readonly Problem problem;
    private readonly DerivationGraph graph;
    private readonly WorkBudget budget;
    private readonly Heap heap;
    private readonly SpentVector vector;
    private readonly Sieve sieve;
    private readonly Entry* choices;
    private readonly Completions priced;
    private readonly long mostPriced;
    private readonly (Completions Least, Completions NegatedMost)[] rests;
    private readonly Extent* lists;
    private readonly Buffer<Entry> entries;

    public ParetoLists(
        Problem problem,
        DerivationGraph graph,
        LinearForm pricedObjective,
        ulong slack,
        WorkBudget budget,
        Heap heap)
    {
        this.problem = problem;
        this.graph = graph;
        this.budget = budget;
        this.heap = heap;
        vector = new(problem.Budgets);
        sieve = new(problem.Budgets, vector, heap);
        entries = new(heap);
        lists = graph.NewValues<Extent>(default);
        choices = heap.Allocate<Entry>(graph.Choices.Length);
        ulong* costs = graph.Weigh(new Cheapest(problem.Objective));
        ulong* pricedCosts = graph.Weigh(new Cheapest(pricedObjective));
        for (int c = 0; c < graph.Choices.Length; c++)
        {
            choices[c] = new(0, costs[c], (long)pricedCosts[c]);
        }

        priced = new(graph, pricedCosts, sign: 1, heap);
        mostPriced = long.CreateSaturating(priced.Least + (Int128)slack);
        rests = new (Completions, Completions)[problem.Budgets.Length];
        for (int b = 0; b < rests.Length; b++)
        {
            ulong* amounts = graph.Weigh(new Cheapest(problem.Budgets[b].Amount));
            rests[b] = (new(graph, amounts, sign: 1, heap), new(graph, amounts, sign: -1, heap));
            for (int c = 0; c < graph.Choices.Length; c++)
            {
                choices[c] += new Entry(vector.Pack(b, amounts[c]), 0, 0);
            }
        }
    }

    /// <summary>The model, or null if there is none.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    public Assignment? ReadBest()
    {
        entries.Add(default);
        lists[DerivationGraph.Nothing] = new(0, 1);
        for (int node = graph.NodeCount - 1; node >= 0; node--)
        {
            if (priced[node] != Completions.Never)
            {
                Fill(node);
            }
        }

        Entry? best = null;
        foreach (var entry in ListOf(0))
        {
            best = best?.Cost <= entry.Cost ? best : entry;
        }

        return best is { } found ? Trace(found) : null;
    }

    [MethodImpl(Jit.Inline)]
    private ReadOnlySpan<Entry> ListOf(int node) => new(entries.Items + lists[node].First, lists[node].Count);

    [MethodImpl(Jit.HotIfLarge)]
    private void Fill(int node)
    {
        heap.CancellationToken.ThrowIfCancellationRequested();
        for (int b = 0; b < rests.Length; b++)
        {
            sieve.SetRest(b, (ulong)rests[b].Least[node], (ulong)-rests[b].NegatedMost[node]);
        }

        long limit = mostPriced - priced[node];
        foreach (var (left, right, choice) in graph.DerivationsOf(node))
        {
            Debug.Assert((uint)left > node && (uint)right > node, "The lists of the inputs are filled.");
            var (few, many) = lists[left].Count <= lists[right].Count ? (left, right) : (right, left);
            foreach (var entry in ListOf(few))
            {
                sieve.Offer(entry + choices[choice], ListOf(many), limit);
            }

            heap.CancellationToken.ThrowIfCancellationRequested();
            budget.SpendOrUnwind(WorkPerPair * (double)lists[left].Count * lists[right].Count);
        }

        int first = (int)entries.Count;
        sieve.MoveTo(entries);
        TableWriter.CheckRoom(entries.Count);
        lists[node] = new(first, (int)entries.Count - first);
    }

    private Assignment Trace(Entry best)
    {
        var model = new Assignment(problem.Rules);
        var open = new Stack<(int Node, Entry Entry)>([(0, best)]);
        while (open.TryPop(out var next))
        {
            if (next.Node != DerivationGraph.Nothing)
            {
                var (derivation, left, right) = Explain(next.Node, next.Entry);
                graph.Apply(derivation.Choice, model);
                open.Push((derivation.Left, left));
                open.Push((derivation.Right, right));
            }
        }

        return model;
    }

    [MethodImpl(Jit.HotIfLarge)]
    private (Derivation, Entry Left, Entry Right) Explain(int node, Entry wanted)
    {
        foreach (var derivation in graph.DerivationsOf(node))
        {
            foreach (var left in ListOf(derivation.Left))
            {
                var part = left + choices[derivation.Choice];
                foreach (var right in ListOf(derivation.Right))
                {
                    if (part.Spent + right.Spent == wanted.Spent && part.Cost + right.Cost == wanted.Cost)
                    {
                        return (derivation, left, right);
                    }
                }
            }
        }

        throw new UnreachableException("Each entry is the sum of a choice and two entries below.");
    }
}
