using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TreeDp.Decomposition.Exact;

/// <summary>
/// One thread's part of a <see cref="BlockSearch"/>: it builds the bags that lie on top of a feasible block, and so
/// finds larger feasible blocks.
/// </summary>
/// <remarks>
/// Any two vertices of a potential maximal clique are adjacent or border on the same component. So take a vertex of it,
/// the pivot, that its parent bag lacks: the bag is made of the separators of the child blocks at the pivot, the pivot,
/// and its other neighbours. Each child has such a pivot in its separator, so the bag is found with its last child.
/// </remarks>
internal sealed class BagBuilder<TBits>(
    BitGraph<TBits> graph,
    SeparatorIndex index,
    BlockTable<TBits> table,
    CancellationToken cancellationToken)
    where TBits : struct
{
    private readonly int bagSize = index.BagSize;
    private readonly List<Block<TBits>> components = [];

    // A stack of lists, one for each level of the recursion: the blocks that could be further children.
    private Block<TBits>[] siblings = [];
    private IntList matches;
    private List<FeasibleBlock<TBits>> found = [];
    private long steps;

    /// <summary>
    /// How many more blocks it may list. Negative if it has stopped short, for lack of that or of stack.
    /// </summary>
    public long Room { get; set; }

    /// <summary>Each step is counted for sets of one vector.</summary>
    private long Steps => steps * (VertexSet<TBits>.Lanes + 1) / 2;

    /// <summary>Finds the blocks whose bags have no child.</summary>
    /// <returns>The steps that it took.</returns>
    public long BuildLeaves(List<FeasibleBlock<TBits>> results)
    {
        found = results;
        steps = 0;
        TryPivots(default, default, default, graph.Vertices);
        return Steps;
    }

    /// <summary>Finds the blocks whose bags have this child, and otherwise only children that came before it.</summary>
    /// <param name="rank">The child's place in <paramref name="expanded"/>.</param>
    /// <param name="expanded">The numbers in the table of the blocks in the index.</param>
    /// <param name="results">Receives the blocks. The whole graph is the one with an empty separator.</param>
    /// <returns>The steps that it took.</returns>
    [MethodImpl(Jit.HotIfLarge)]
    public long BuildOn(int rank, ReadOnlySpan<int> expanded, List<FeasibleBlock<TBits>> results)
    {
        found = results;
        var child = table[expanded[rank]].Block;
        Span<int> separator = stackalloc int[bagSize];
        matches.Count = 0;
        long indexSteps = index.Find(child.Separator.CopyTo(separator), rank, ref matches);
        steps = 200 + (8L * matches.Count);
        Reserve(matches.Count);
        int count = 0;
        foreach (int match in matches.Items)
        {
            ref readonly var other = ref table[expanded[match]].Block;
            if (!other.Inside.Intersects(child.Inside | child.Separator))
            {
                siblings[count++] = other;
            }
        }

        Absorb(new(child.Inside, child.Separator, default, child.Separator), 0, 0, count);
        return indexSteps + Steps;
    }

    /// <summary>
    /// Narrows a list of siblings to those that still fit, and takes in those that add nothing to the bag.
    /// The ones before <paramref name="next"/> have been passed over.
    /// </summary>
    [MethodImpl(Jit.HotIfLarge)]
    private void Absorb(PartialBag bag, int start, int next, int end)
    {
        cancellationToken.ThrowIfCancellationRequested();
        if (Room < 0 || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            Room = -1;
            return;
        }

        steps += 30 + (5L * (end - start));
        Reserve(end + (end - start));
        var taken = bag.Children | bag.Enclosed | bag.Vertices;
        VertexSet<TBits> twins = default;
        VertexSet<TBits> coverable = default;
        int keptNext = end;
        int keptEnd = end;
        for (int i = start; i < end; i++)
        {
            var sibling = siblings[i];
            if (sibling.Inside.Intersects(taken) || !sibling.Separator.Intersects(bag.Pivots))
            {
                continue;
            }

            if (sibling.Separator.Equals(bag.Vertices))
            {
                twins |= sibling.Inside;
            }
            else if (!sibling.Separator.IsSubsetOf(bag.Vertices))
            {
                if ((sibling.Separator | bag.Vertices).Count <= bagSize)
                {
                    siblings[keptEnd++] = sibling;
                    keptNext += i < next ? 1 : 0;
                    coverable |= i < next ? default : sibling.Inside;
                }
            }
            else if (i < next)
            {
                // A bag with this child at its pivot was built when it was the child's turn.
                bag.Pivots -= sibling.Separator;
            }
            else
            {
                bag.Enclosed |= sibling.Inside;
            }
        }

        bag.Enclosed |= twins;
        bag.Pivots = ViablePivots(bag, coverable);
        Extend(bag, end, keptNext, keptEnd);

        // A block that the whole bag borders on may be a child, but it may also be where the bag goes on.
        while (!twins.IsEmpty)
        {
            var twin = graph.FirstComponent(twins).Inside;
            twins -= twin;
            Extend(bag with { Enclosed = bag.Enclosed - twin }, end, keptNext, keptEnd);
        }
    }

    /// <summary>
    /// The pivots whose neighbours fit in the bag, apart from those that further children could cover.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private VertexSet<TBits> ViablePivots(in PartialBag bag, VertexSet<TBits> coverable)
    {
        var covered = bag.Children | bag.Enclosed | bag.Vertices | coverable;
        int room = bagSize - bag.Vertices.Count;
        VertexSet<TBits> viable = default;
        foreach (int pivot in bag.Pivots)
        {
            steps += 4;
            if ((graph.Neighbours(pivot) - covered).Count <= room)
            {
                viable |= graph.Only(pivot);
            }
        }

        return viable;
    }

    /// <summary>Completes a bag with the children that it has, and then with each further one.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    private void Extend(in PartialBag bag, int start, int next, int end)
    {
        TryPivots(bag.Vertices, bag.Children, bag.Enclosed, bag.Pivots);
        for (int i = next; i < end; i++)
        {
            var sibling = siblings[i];
            if (sibling.Separator.Intersects(bag.Pivots) && !sibling.Inside.Intersects(bag.Enclosed))
            {
                var larger = new PartialBag(
                    bag.Children | sibling.Inside,
                    bag.Vertices | sibling.Separator,
                    bag.Enclosed,
                    bag.Pivots & sibling.Separator);
                Absorb(larger, start, i + 1, end);
            }
        }
    }

    /// <summary>
    /// Adds each pivot's further neighbours to the children's separators, and tries each bag that results.
    /// </summary>
    [MethodImpl(Jit.HotIfLarge)]
    private void TryPivots(
        in VertexSet<TBits> separators,
        in VertexSet<TBits> children,
        in VertexSet<TBits> enclosed,
        in VertexSet<TBits> pivots)
    {
        var below = children | enclosed;
        var untried = pivots;
        foreach (int pivot in pivots)
        {
            steps += 5;
            var only = graph.Only(pivot);
            var bag = separators | only | (graph.Neighbours(pivot) - below);
            if (bag.Count > bagSize || !untried.Intersects(only) || IsKnown(below | only, bag - only))
            {
                continue;
            }

            VertexSet<TBits> alike = default;
            foreach (int other in untried)
            {
                steps += 2;
                if (bag.Equals(separators | graph.Only(other) | (graph.Neighbours(other) - below)))
                {
                    alike |= graph.Only(other);
                }
            }

            untried -= alike;
            TryBag(bag, children, alike);
        }
    }

    /// <summary>Whether a block is in the table. What else its bag could lead to is found when it is a child.</summary>
    [MethodImpl(Jit.Inline)]
    private bool IsKnown(in VertexSet<TBits> inside, in VertexSet<TBits> separator)
    {
        steps += 40;
        return table.Find(inside) is >= 0 and int number && table[number].Block.Separator.Equals(separator);
    }

    /// <summary>Lists the small blocks that have this bag on top, and the whole graph if it has.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    private void TryBag(in VertexSet<TBits> bag, in VertexSet<TBits> children, in VertexSet<TBits> pivots)
    {
        var rest = graph.Vertices - bag - children;
        steps += 100 + (3 * rest.Count);

        // A component that is not known to be feasible must stay outside, and so its neighbours in the separator.
        VertexSet<TBits> required = default;
        components.Clear();
        while (!rest.IsEmpty)
        {
            var component = graph.FirstComponent(rest);
            components.Add(component);
            rest -= component.Inside;
            if (!component.IsSmall(graph.VertexCount) || table.Find(component.Inside) < 0)
            {
                required |= component.Separator;
            }
        }

        if (required.IsEmpty)
        {
            found.Add(new(new(graph.Vertices, default), bag));
            Room--;
            return;
        }

        foreach (ref var outside in CollectionsMarshal.AsSpan(components))
        {
            if (required.IsSubsetOf(outside.Separator) && !pivots.IsSubsetOf(outside.Separator))
            {
                var inside = children | (bag - outside.Separator);
                foreach (ref var other in CollectionsMarshal.AsSpan(components))
                {
                    inside |= other.Separator.IsSubsetOf(outside.Separator) ? default : other.Inside;
                }

                var block = new Block<TBits>(inside, outside.Separator);
                if (block.IsSmall(graph.VertexCount) && table.Find(inside) < 0)
                {
                    found.Add(new(block, bag));
                    Room--;
                }
            }
        }
    }

    private void Reserve(int count)
    {
        if (count > siblings.Length)
        {
            Array.Resize(ref siblings, 2 * count);
        }
    }

    /// <summary>A bag while its children are chosen.</summary>
    private struct PartialBag(
        VertexSet<TBits> children,
        VertexSet<TBits> vertices,
        VertexSet<TBits> enclosed,
        VertexSet<TBits> pivots)
    {
        /// <summary>The insides of the chosen children.</summary>
        public readonly VertexSet<TBits> Children = children;

        /// <summary>The union of their separators.</summary>
        public readonly VertexSet<TBits> Vertices = vertices;

        /// <summary>The insides of other feasible blocks that these vertices cut off.</summary>
        public VertexSet<TBits> Enclosed = enclosed;

        /// <summary>The vertices that may be the pivot. Each is in the separator of each chosen child.</summary>
        public VertexSet<TBits> Pivots = pivots;
    }
}
