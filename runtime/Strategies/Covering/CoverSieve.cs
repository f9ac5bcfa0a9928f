using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Strategies.Budgets;

namespace TreeDp.Strategies.Covering;

/// <summary>A choice among the columns below a node.</summary>
/// <param name="Cost">Their cost.</param>
/// <param name="Spent">What they spend; see <see cref="Knapsacks"/>.</param>
/// <param name="Excess">What they add to the bound: the reduced costs, and the prices of rows covered twice.</param>
/// <param name="Overspent">See <see cref="RowPrices.Overspent"/>. It only guides a beam.</param>
/// <param name="Left">The choice in the left child; for a column, 1 if it is chosen.</param>
/// <param name="Right">The choice in the right child.</param>
internal readonly record struct PartialCover(
    long Cost,
    ulong Spent,
    double Excess,
    double Overspent,
    int Left,
    int Right);

/// <summary>
/// Collects the choices of a node, each with a bit for each open row that it covers, and keeps those that no other is
/// as good as. A row counts as open still if it has all the remaining columns of one that is, so that choices which
/// leave the same to be done compare.
/// </summary>
internal sealed unsafe class CoverSieve(
    ColumnTree tree,
    double[] prices,
    Knapsacks knapsacks,
    WorkBudget budget,
    Heap heap)
{
    /// <summary>With fewer choices, finding the rows that others imply does not pay.</summary>
    private const int FewestForImplying = 24;
    private const int SpareBeams = 4;

    /// <summary>Without this pull to the shares of the relaxation, a whole beam drifts off a budget.</summary>
    private const double Thrift = 0.2;

    private readonly int words = tree.Words;
    private readonly KeySet keys = new(heap, tree.Words + 1);
    private readonly Buffer<PartialCover> choices = new(heap);

    /// <summary>For each choice, the rows that it covers and that no row which it leaves implies.</summary>
    private readonly Buffer<ulong> merits = new(heap);

    /// <summary>For each 64 choices that are kept and each slot, those of them that cover its row.</summary>
    private readonly Buffer<ulong> holders = new(heap);
    private readonly Buffer<Rank> ranks = new(heap);
    private readonly ImpliedRows implied = new(tree, heap);

    /// <summary>Whether it has dropped a choice only because there were too many.</summary>
    public bool HasCut { get; private set; }

    /// <param name="key">The rows that the choice covers, and then what it spends.</param>
    /// <param name="choice">The choice.</param>
    [MethodImpl(Jit.Inline)]
    public void Offer(ulong* key, in PartialCover choice)
    {
        int number = keys.Add(key);
        if (number == choices.Count)
        {
            choices.Add(choice);
        }
        else if (choice.Cost < choices[number].Cost)
        {
            choices[number] = choice;
        }
    }

    /// <summary>Appends at most so many choices and their rows, least excess first, and starts afresh.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    public void MoveTo(in ColumnTree.Node node, int beam, Buffer<PartialCover> kept, Buffer<ulong> rows)
    {
        bool implies = choices.Count >= FewestForImplying;
        if (implies)
        {
            budget.SpendOrUnwind(implied.Find(node) + ((double)choices.Count * node.Open.Length * words));
        }

        Weigh(implies);
        if (choices.Count > 1)
        {
            Cut((long)SpareBeams * beam);
            DropDominated();
            Cut(beam);
        }

        MoveRankedTo(kept, rows);
    }

    /// <summary>The same for all choices. While an exact row is open, to have covered it is no merit.</summary>
    public void MoveAllTo(Buffer<PartialCover> kept, Buffer<ulong> rows)
    {
        Weigh(implies: false);
        MoveRankedTo(kept, rows);
    }

    public void Clear()
    {
        keys.Clear();
        choices.Clear();
    }

    [MethodImpl(Jit.HotIfLarge)]
    private void MoveRankedTo(Buffer<PartialCover> kept, Buffer<ulong> rows)
    {
        Sort(byCost: false);
        foreach (ref var rank in ranks.Span)
        {
            kept.Add(choices[rank.Number]);
            Words.Copy(keys[rank.Number], rows.Append(words), words);
        }

        Clear();
    }

    [MethodImpl(Jit.HotIfLarge)]
    private void Weigh(bool implies)
    {
        merits.Resize(choices.Count * words);
        ranks.Resize(choices.Count);
        for (int number = 0; number < choices.Count; number++)
        {
            ulong* merit = merits.Items + ((long)number * words);
            Words.Copy(keys[number], merit, words);
            double promise = choices[number].Excess + (Thrift * Math.Abs(choices[number].Overspent));
            promise += implies ? implied.Remove(keys[number], merit, prices) : 0;
            int count = 0;
            for (int word = 0; word < words; word++)
            {
                count += BitOperations.PopCount(merit[word]);
            }

            ranks[number] = new(choices[number].Cost, promise, -count, number);
        }
    }

    /// <summary>Keeps the most promising.</summary>
    private void Cut(long count)
    {
        if (ranks.Count <= count)
        {
            return;
        }

        HasCut = true;
        foreach (ref var rank in ranks.Span)
        {
            rank = rank with { Cost = 0 };
        }

        ranks.Span.Sort();
        ranks.Count = count;
    }

    [MethodImpl(Jit.HotIfLarge)]
    private void Sort(bool byCost)
    {
        foreach (ref var rank in ranks.Span)
        {
            ref var choice = ref choices[rank.Number];
            rank = byCost ? rank with { Cost = choice.Cost } : rank with { Cost = 0, Promise = choice.Excess };
        }

        ranks.Span.Sort();
    }

    [MethodImpl(Jit.HotIfLarge)]
    private void DropDominated()
    {
        Sort(byCost: true);
        int slots = 64 * words;
        int count = 0;
        holders.Clear();
        foreach (var rank in ranks.Span)
        {
            budget.SpendOrUnwind(40 + (count / 8));
            if (IsDominated(rank.Number, count))
            {
                continue;
            }

            if (count % 64 == 0)
            {
                heap.CancellationToken.ThrowIfCancellationRequested();
                new Span<ulong>(holders.Append(slots), slots).Clear();
            }

            Debug.Assert(holders.Count == ((count / 64) + 1L) * slots, "Each 64 choices have a block.");
            ulong* block = holders.Items + holders.Count - slots;
            for (int word = 0; word < words; word++)
            {
                for (ulong rest = keys[rank.Number][word]; rest != 0; rest &= rest - 1)
                {
                    block[(64 * word) + BitOperations.TrailingZeroCount(rest)] |= 1UL << count;
                }
            }

            ranks[count++] = rank;
        }

        ranks.Count = count;
    }

    /// <summary>Whether one of the first choices, which cost no more, has all its merits and spends no more.</summary>
    [MethodImpl(Jit.Inline)]
    private bool IsDominated(int number, int count)
    {
        ulong* merit = merits.Items + ((long)number * words);
        for (int first = 0; first < count; first += 64)
        {
            ulong* block = holders.Items + ((long)first * words);
            ulong rivals = count - first >= 64 ? ulong.MaxValue : (1UL << count) - 1;
            for (int word = 0; word < words && rivals != 0; word++)
            {
                for (ulong rest = merit[word]; rest != 0 && rivals != 0; rest &= rest - 1)
                {
                    rivals &= block[(64 * word) + BitOperations.TrailingZeroCount(rest)];
                }
            }

            for (; rivals != 0; rivals &= rivals - 1)
            {
                int rival = ranks[first + BitOperations.TrailingZeroCount(rivals)].Number;
                if (knapsacks.IsNoMore(choices[rival].Spent, choices[number].Spent))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Orders choices so that a dominating one comes first.</summary>
    private readonly record struct Rank(long Cost, double Promise, int FewerMerits, int Number) : IComparable<Rank>
    {
        [MethodImpl(Jit.Inline)]
        public int CompareTo(Rank other) =>
            Cost != other.Cost ? Cost.CompareTo(other.Cost)
            : Promise != other.Promise ? (Promise < other.Promise ? -1 : 1)
            : FewerMerits != other.FewerMerits ? FewerMerits - other.FewerMerits
            : Number - other.Number;
    }
}
