using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Algebra;
using TreeDp.Engines.Sparse;

namespace TreeDp.Strategies.Covering;

/// <summary>
/// One pass of dynamic programming up a <see cref="ColumnTree"/>. A cover costs the bound of the prices plus at least
/// the excess of its choices in any subtrees that do not overlap. Small subtrees go first, so what they cannot avoid
/// has used up most of the slack by the time that the large ones could have many choices.
/// </summary>
internal sealed unsafe class CoverSweep
{
    private const int WorkPerNode = 400;
    private const int WorkPerPair = 12;
    private readonly SetCover cover;
    private readonly ColumnTree tree;
    private readonly long[] costs;
    private readonly Knapsacks knapsacks;
    private readonly RowPrices prices;
    private readonly WorkBudget budget;
    private readonly Heap heap;
    private readonly CoverSieve sieve;
    private readonly int words;
    private readonly Buffer<PartialCover> choices;
    private readonly Buffer<ulong> rows;
    private readonly (int First, int Count)[] tables;
    private readonly double[] priceOfSlot;
    private readonly ulong* closed;
    private readonly ulong* key;

    public CoverSweep(
        SetCover cover,
        ColumnTree tree,
        long[] costs,
        Knapsacks knapsacks,
        RowPrices prices,
        WorkBudget budget,
        Heap heap)
    {
        this.cover = cover;
        this.tree = tree;
        this.costs = costs;
        this.knapsacks = knapsacks;
        this.prices = prices;
        this.budget = budget;
        this.heap = heap;
        words = tree.Words;
        sieve = new(tree, prices.Prices, knapsacks, budget, heap);
        sieve.Clear();
        choices = new(heap);
        rows = new(heap);
        tables = new (int, int)[tree.Nodes.Length];
        priceOfSlot = new double[64 * words];
        closed = heap.Allocate<ulong>(words);
        key = heap.Allocate<ulong>(words + 1);
    }

    /// <summary>Whether it has looked at all covers within the slack.</summary>
    public bool IsExact => !sieve.HasCut;

    /// <summary>The names of the columns of the cheapest cover that it finds, or null.</summary>
    /// <param name="slack">The most by which a cover that is wanted costs more than the bound.</param>
    /// <param name="beam">The most choices that a node keeps.</param>
    /// <exception cref="OutgrownException">The heap or the budget is too small.</exception>
    [MethodImpl(Jit.HotIfLarge)]
    public List<int>? Run(double slack, int beam)
    {
        Predicate<int> isExact = row => row < cover.ExactRows;
        foreach (int index in tree.SmallestFirst)
        {
            heap.CancellationToken.ThrowIfCancellationRequested();
            budget.SpendOrUnwind(WorkPerNode);
            ref readonly var node = ref tree.Nodes[index];
            Words.Clear(closed, words);
            foreach (int row in node.Closed)
            {
                Debug.Assert(tree.Slots[row] < 64 * words, "Each slot is a bit of a key.");
                closed[tree.Slots[row] / 64] |= 1UL << tree.Slots[row];
            }

            if (node.Left < 0)
            {
                OfferColumn(index, slack);
            }
            else
            {
                slack += LeastExcess(node.Left) + LeastExcess(node.Right);
                OfferPairs(node, slack);
            }

            int first = (int)choices.Count;
            if (Array.Exists(node.Open, isExact))
            {
                sieve.MoveAllTo(choices, rows);
            }
            else
            {
                sieve.MoveTo(node, index == tables.Length - 1 ? int.MaxValue : beam, choices, rows);
            }

            TableWriter.CheckRoom(choices.Count);
            tables[index] = (first, (int)choices.Count - first);
            if (tables[index].Count == 0)
            {
                return null;
            }

            slack -= LeastExcess(index);
        }

        return Trace(Enumerable.Range(tables[^1].First, tables[^1].Count).MinBy(choice => choices[choice].Cost));
    }

    private double LeastExcess(int node) => choices[tables[node].First].Excess;

    [MethodImpl(Jit.HotIfLarge)]
    private void OfferColumn(int column, double slack)
    {
        int name = cover.Columns[column];
        double reduced = prices.Reduced[name];
        Words.Clear(key, words + 1);
        if (tree.Nodes[column].Closed.Length == 0 && -reduced <= slack)
        {
            sieve.Offer(key, new(0, 0, Math.Max(-reduced, 0), prices.Overspent[name].Left, 0, 0));
        }

        foreach (int row in tree.Nodes[column].Open)
        {
            key[tree.Slots[row] / 64] |= 1UL << tree.Slots[row];
        }

        key[words] = knapsacks.Pack(name);
        if (reduced <= slack && knapsacks.Allows(key[words]))
        {
            sieve.Offer(key, new(costs[name], key[words], Math.Max(reduced, 0), prices.Overspent[name].Taken, 1, 0));
        }
    }

    [MethodImpl(Jit.HotIfLarge)]
    private void OfferPairs(in ColumnTree.Node node, double slack)
    {
        foreach (int row in tree.Nodes[node.Right].Open)
        {
            priceOfSlot[tree.Slots[row]] = row < cover.ExactRows ? double.PositiveInfinity : prices.Prices[row];
        }

        var (firstLeft, leftCount) = tables[node.Left];
        var (firstRight, rightCount) = tables[node.Right];
        for (int left = firstLeft; left < firstLeft + leftCount; left++)
        {
            int right = firstRight;
            for (; right < firstRight + rightCount && choices[left].Excess + choices[right].Excess <= slack; right++)
            {
                OfferPair(left, right, slack);
            }

            heap.CancellationToken.ThrowIfCancellationRequested();
            budget.SpendOrUnwind(WorkPerPair * (right - firstRight));
        }
    }

    [MethodImpl(Jit.Inline)]
    private void OfferPair(int left, int right, double slack)
    {
        ulong* ofLeft = rows.Items + ((long)left * words);
        ulong* ofRight = rows.Items + ((long)right * words);
        ulong missed = 0;
        for (int word = 0; word < words; word++)
        {
            missed |= closed[word] & ~(ofLeft[word] | ofRight[word]);
            key[word] = (ofLeft[word] | ofRight[word]) & ~closed[word];
        }

        key[words] = choices[left].Spent + choices[right].Spent;
        if (missed != 0 || !knapsacks.Allows(key[words]))
        {
            return;
        }

        double excess = choices[left].Excess + choices[right].Excess;
        for (int word = 0; word < words && excess <= slack; word++)
        {
            for (ulong twice = ofLeft[word] & ofRight[word]; twice != 0; twice &= twice - 1)
            {
                excess += priceOfSlot[(64 * word) + BitOperations.TrailingZeroCount(twice)];
            }
        }

        long cost = choices[left].Cost + choices[right].Cost;
        if (excess <= slack && cost <= CoverReading.MostTotal)
        {
            double overspent = choices[left].Overspent + choices[right].Overspent;
            sieve.Offer(key, new(cost, key[words], excess, overspent, left, right));
        }
    }

    private List<int> Trace(int best)
    {
        var names = new List<int>();
        var chosen = new int[tables.Length];
        chosen[^1] = best;
        for (int index = tables.Length - 1; index >= 0; index--)
        {
            var (node, choice) = (tree.Nodes[index], choices[chosen[index]]);
            if (node.Left >= 0)
            {
                chosen[node.Left] = choice.Left;
                chosen[node.Right] = choice.Right;
            }
            else if (choice.Left == 1)
            {
                names.Add(cover.Columns[index]);
            }
        }

        return names;
    }
}
