using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace TreeDp.Strategies.Covering;

/// <summary>Which open rows of a node are covered with which others, by any columns that are not below it.</summary>
internal sealed unsafe class ImpliedRows(ColumnTree tree, Heap heap)
{
    private readonly int words = tree.Words;

    /// <summary>For each slot, the slots that it implies.</summary>
    private readonly ulong* implied = heap.Allocate<ulong>(64L * tree.Words * tree.Words);

    /// <summary>The slots that imply any.</summary>
    private readonly ulong* premises = heap.Allocate<ulong>(tree.Words);
    private readonly int[] rowOfSlot = new int[64 * tree.Words];

    /// <summary>For each column outside the node, a number; and for each number, the open rows that have it.</summary>
    private readonly KeySet outside = new(heap, 1);
    private readonly Buffer<ulong> rowsOf = new(heap);
    private readonly Buffer<int> numbers = new(heap);

    /// <summary>Turns to a node, and returns the work that this took.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    public double Find(in ColumnTree.Node node)
    {
        outside.Clear();
        rowsOf.Clear();
        numbers.Clear();
        foreach (int row in node.Open)
        {
            int slot = tree.Slots[row];
            rowOfSlot[slot] = row;
            foreach (int leaf in tree.Leaves[row])
            {
                if (!node.Holds(leaf))
                {
                    numbers.Add(NumberOf((ulong)leaf));
                    rowsOf[(numbers[numbers.Count - 1] * (long)words) + (slot / 64)] |= 1UL << slot;
                }
            }

            numbers.Add(-1);
        }

        Words.Clear(premises, words);
        int* next = numbers.Items;
        foreach (int row in node.Open)
        {
            next = Intersect(tree.Slots[row], next);
        }

        return (8.0 + words) * numbers.Count;
    }

    /// <summary>Takes from some rows those that a row which is not covered implies, and returns their prices.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    public double Remove(ulong* covered, ulong* rows, double[] prices)
    {
        for (int word = 0; word < words; word++)
        {
            for (ulong rest = premises[word] & ~covered[word]; rest != 0; rest &= rest - 1)
            {
                ulong* conclusions = implied + (((64L * word) + BitOperations.TrailingZeroCount(rest)) * words);
                for (int i = 0; i < words; i++)
                {
                    rows[i] &= ~conclusions[i];
                }
            }
        }

        double sum = 0;
        for (int word = 0; word < words; word++)
        {
            for (ulong rest = covered[word] & ~rows[word]; rest != 0; rest &= rest - 1)
            {
                sum += prices[rowOfSlot[(64 * word) + BitOperations.TrailingZeroCount(rest)]];
            }
        }

        return sum;
    }

    [MethodImpl(Jit.Inline)]
    private int NumberOf(ulong leaf)
    {
        int number = outside.Add(&leaf);
        if ((long)number * words == rowsOf.Count)
        {
            Words.Clear(rowsOf.Append(words), words);
        }

        return number;
    }

    /// <summary>Finds the other rows that have all of a list of columns, and returns the next list.</summary>
    [MethodImpl(Jit.Inline)]
    private int* Intersect(int slot, int* list)
    {
        Debug.Assert(*list >= 0, "An open row has a column outside.");
        ulong* others = implied + ((long)slot * words);
        Words.Copy(rowsOf.Items + ((long)*list * words), others, words);
        others[slot / 64] &= ~(1UL << slot);
        for (list++; *list >= 0; list++)
        {
            for (int word = 0; word < words; word++)
            {
                others[word] &= rowsOf[((long)*list * words) + word];
            }
        }

        premises[slot / 64] |= new Span<ulong>(others, words).ContainsAnyExcept(0UL) ? 1UL << slot : 0;
        return list + 1;
    }
}
