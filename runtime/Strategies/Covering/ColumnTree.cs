using System.Runtime.CompilerServices;
using TreeDp.Decomposition;
using TreeDp.Engines.Sparse;

namespace TreeDp.Strategies.Covering;

/// <summary>
/// A binary tree over the columns of a set cover, shaped like a decomposition of their vertices. A row is open at a
/// node that has some of its columns below it, and is closed at the first that has all.
/// </summary>
internal sealed class ColumnTree
{
    /// <param name="cover">The problem. It has a column, and no row is empty.</param>
    /// <param name="vertices">The vertex of each column, by its name.</param>
    /// <param name="tree">The decomposition.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public ColumnTree(SetCover cover, int[] vertices, EliminationTree tree, CancellationToken cancellationToken)
    {
        Nodes = new Node[(2 * cover.Columns.Length) - 1];
        Slots = new int[cover.Rows.Length];
        Link(cover, vertices, tree);
        for (int node = Nodes.Length - 1; node >= cover.Columns.Length; node--)
        {
            Nodes[Nodes[node].Left].First = Nodes[node].First;
            Nodes[Nodes[node].Right].First = Nodes[node].First + Nodes[Nodes[node].Left].Size;
        }

        Leaves = Array.ConvertAll(cover.Rows, row => Array.ConvertAll(row, column => Nodes[column].First));
        Array.ForEach(Leaves, Array.Sort);
        ListRows(cover, cancellationToken);
        Words = (AssignSlots() / 64) + 1;
        SmallestFirst = [.. Enumerable.Range(0, Nodes.Length)];
        Array.Sort(Array.ConvertAll(Nodes, node => node.Size), SmallestFirst);
    }

    /// <summary>Those of the columns, and then the others, each after its children.</summary>
    public Node[] Nodes { get; }

    public int[] SmallestFirst { get; }

    /// <summary>The columns of each row by their places among the leaves, ascending.</summary>
    public int[][] Leaves { get; }

    /// <summary>The bit of each row. Rows that meet at a node have different ones.</summary>
    public int[] Slots { get; }

    /// <summary>The words that hold those bits.</summary>
    public int Words { get; }

    private void Link(SetCover cover, int[] vertices, EliminationTree tree)
    {
        int n = tree.Order.Length;
        int count = cover.Columns.Length;
        var below = new int[n + 1];
        var own = new int[n];
        below.AsSpan().Fill(-1);
        own.AsSpan().Fill(-1);
        for (int column = 0; column < cover.Columns.Length; column++)
        {
            int position = tree.Position[vertices[cover.Columns[column]]];
            Nodes[column] = new()
            {
                Left = -1,
                Right = -1,
                Size = 1,
            };
            own[position] = Join(own[position], column);
        }

        for (int position = 0; position < n; position++)
        {
            int parent = tree.Parent(position) < 0 ? n : tree.Parent(position);
            below[parent] = Join(below[parent], Join(below[position], own[position]));
        }

        int Join(int left, int right)
        {
            if (left < 0 || right < 0)
            {
                return Math.Max(left, right);
            }

            Nodes[count] = new()
            {
                Left = left,
                Right = right,
                Size = Nodes[left].Size + Nodes[right].Size,
            };
            return count++;
        }
    }

    [MethodImpl(Jit.HotIfLarge)]
    private void ListRows(SetCover cover, CancellationToken cancellationToken)
    {
        var open = new List<int>();
        var closed = new List<int>();
        var seenAt = new int[cover.Rows.Length];
        for (int index = 0; index < Nodes.Length; index++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            ref var node = ref Nodes[index];
            open.Clear();
            closed.Clear();
            for (int side = 0; side < (node.Left < 0 ? 1 : 2); side++)
            {
                foreach (
                    int row in node.Left < 0
                        ? cover.RowsOfColumns[index]
                        : Nodes[side == 0 ? node.Left : node.Right].Open)
                {
                    if (seenAt[row] <= index)
                    {
                        seenAt[row] = index + 1;
                        (node.Holds(Leaves[row][0]) && node.Holds(Leaves[row][^1]) ? closed : open).Add(row);
                    }
                }
            }

            node.Open = open.ToArray();
            node.Closed = closed.ToArray();
        }
    }

    /// <summary>Colours the rows from the root down, and returns the highest slot.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    private int AssignSlots()
    {
        var takenAt = new int[Slots.Length + 1];
        int highest = 0;
        for (int index = Nodes.Length - 1; index >= 0; index--)
        {
            foreach (int row in Nodes[index].Closed.Length == 0 ? [] : Nodes[index].Open)
            {
                takenAt[Slots[row]] = index + 1;
            }

            int slot = 0;
            foreach (int row in Nodes[index].Closed)
            {
                while (takenAt[slot] == index + 1)
                {
                    slot++;
                }

                highest = Math.Max(highest, Slots[row] = slot++);
            }
        }

        return highest;
    }

    /// <summary>A column, which has no children, or two subtrees. Its leaves are Size places from First.</summary>
    internal record struct Node(int Left, int Right, int First, int Size, int[] Open, int[] Closed)
    {
        [MethodImpl(Jit.Inline)]
        public readonly bool Holds(int leaf) => (uint)(leaf - First) < (uint)Size;
    }
}
