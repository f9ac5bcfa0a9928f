using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TreeDp.Graphs;

namespace TreeDp.Decomposition.Exact;

/// <summary>
/// A complete search for a decomposition of a connected graph within a width, after Tamaki's positive-instance-driven
/// dynamic programming (ESA 2017): it builds feasible blocks from smaller ones, and never looks at another block.
/// Some bag of any decomposition leaves only small blocks, so only those are built.
/// </summary>
internal abstract class BlockSearch : IWidthTest
{
    public const int MostVertices = 4096;

    public int[]? Order { get; protected set; }

    /// <summary>The work so far, in steps of about a nanosecond.</summary>
    public long Steps { get; protected set; }

    /// <summary>It gives up when all searches together hold this part of the memory limit.</summary>
    protected double MemoryShare { get; private set; } = 1;

    /// <summary>
    /// A search of a whole piece, which gives up in time to leave memory to the searches of its minors.
    /// </summary>
    public static BlockSearch For(Piece piece, int width, SearchResources resources)
    {
        var search = For(piece.Graph, width, resources);
        search.MemoryShare = 0.8;
        return search;
    }

    public static BlockSearch For(Adjacency graph, int width, SearchResources resources) =>
        graph.VertexCount switch
        {
            <= 256 => new BlockSearch<Vector256<ulong>>(graph, width, resources),
            <= 512 => new BlockSearch<InlineArray2<Vector256<ulong>>>(graph, width, resources),
            <= 1024 => new BlockSearch<InlineArray4<Vector256<ulong>>>(graph, width, resources),
            <= 2048 => new BlockSearch<InlineArray8<Vector256<ulong>>>(graph, width, resources),
            _ => new BlockSearch<InlineArray16<Vector256<ulong>>>(graph, width, resources),
        };

    public abstract Verdict Advance(long steps);

    public abstract void Dispose();
}

/// <summary>The search with sets of one size.</summary>
internal sealed class BlockSearch<TBits> : BlockSearch
    where TBits : struct
{
    private const int LargestBatch = 512;
    private const int SmallestSharedBatch = 16;
    private const int LongestKeptList = 32;
    private const int SeparatorWeight = 4;
    private const int MostBlocks = 1 << 28;

    private readonly BitGraph<TBits> graph;
    private readonly SearchResources resources;
    private readonly BlockTable<TBits> table = new();
    private readonly SeparatorIndex index;
    private readonly BagBuilder<TBits>[] builders;

    // For each block of a batch what was built on it. They are merged in order, so threads change nothing.
    private readonly List<FeasibleBlock<TBits>>[] results = new List<FeasibleBlock<TBits>>[LargestBatch];
    private readonly long[] costs = new long[LargestBatch];

    // Large blocks go first, since they lead to a decomposition soonest. So do small separators, which fit in a bag
    // with most others: it takes far less time to combine those with the few blocks before them.
    private readonly PriorityQueue<int, long> waiting = new();
    private readonly int[] buffer;
    private IntList expanded;
    private long charged;
    private bool hasGivenUp;

    public BlockSearch(Adjacency adjacency, int width, SearchResources resources)
    {
        this.resources = resources;
        graph = new(adjacency);
        index = new(graph.VertexCount, width + 1);
        buffer = new int[graph.VertexCount];
        builders = new BagBuilder<TBits>[resources.Threads];
        for (int worker = 0; worker < builders.Length; worker++)
        {
            builders[worker] = new(graph, index, table, resources.CancellationToken);
        }

        Steps = 20_000 + builders[0].BuildLeaves(results[0] = []);
        Merge(results[0]);
    }

    /// <summary>A block's part of the table, of the index's columns as they double, and of the queue.</summary>
    private int BytesPerBlock => Unsafe.SizeOf<FeasibleBlock<TBits>>() + (graph.VertexCount / 3) + 80;

    public override Verdict Advance(long steps)
    {
        long end = Steps + steps;
        while (Order is null && !hasGivenUp && waiting.Count > 0 && Steps < end)
        {
            Charge((long)table.Count * BytesPerBlock);
            double free = (MemoryShare * resources.MemoryLimit) - resources.BytesInUse;
            long room = (long)Math.Min(free / BytesPerBlock, MostBlocks - table.Count);
            foreach (var builder in builders)
            {
                builder.Room = room / builders.Length;
            }

            ExpandBatch();
            hasGivenUp = Array.Exists(builders, builder => builder.Room < 0);
        }

        return Order is not null ? Verdict.Fits
            : hasGivenUp ? Verdict.GaveUp
            : waiting.Count > 0 ? Verdict.Open
            : Verdict.TooWide;
    }

    public override void Dispose() => Charge(0);

    private void Charge(long bytes)
    {
        resources.BytesInUse += bytes - charged;
        charged = bytes;
    }

    [MethodImpl(Jit.HotIfLarge)]
    private void ExpandBatch()
    {
        int first = expanded.Count;
        int count = Math.Min(Math.Clamp(first / 32, 1, LargestBatch), waiting.Count);
        for (int i = 0; i < count; i++)
        {
            int number = waiting.Dequeue();
            index.Add(table[number].Block.Separator.CopyTo(buffer), expanded.Count);
            expanded.Add(number);
        }

        if (count >= SmallestSharedBatch)
        {
            resources.Workers.Share(count, Expand);
        }
        else
        {
            for (int i = 0; i < count; i++)
            {
                Expand(i, 0);
            }
        }

        for (int i = 0; i < count && Order is null; i++)
        {
            Steps += costs[i];
            Merge(results[i]);
        }

        void Expand(int item, int worker) =>
            costs[item] = builders[worker].BuildOn(first + item, expanded.Items, results[item] ??= []);
    }

    [MethodImpl(Jit.HotIfLarge)]
    private void Merge(List<FeasibleBlock<TBits>> found)
    {
        foreach (var feasible in found)
        {
            Steps += 100;
            if (feasible.Block.Separator.IsEmpty)
            {
                Order = ReadOrder(feasible);
                return;
            }

            if (table.TryAdd(feasible))
            {
                long key = (SeparatorWeight * feasible.Block.Separator.Count) - feasible.Block.Inside.Count;
                waiting.Enqueue(table.Count - 1, (key << 32) - table.Count);
            }
        }

        found.Clear();
        found.Capacity = Math.Min(found.Capacity, LongestKeptList);
    }

    /// <summary>An elimination order in which each bag's own vertices follow the blocks below it.</summary>
    private int[] ReadOrder(FeasibleBlock<TBits> whole)
    {
        var order = new int[graph.VertexCount];
        int unplaced = order.Length;
        var pending = new Stack<FeasibleBlock<TBits>>([whole]);
        while (pending.TryPop(out var top))
        {
            foreach (int vertex in top.Bag & top.Block.Inside)
            {
                order[--unplaced] = vertex;
            }

            var rest = top.Block.Inside - top.Bag;
            while (!rest.IsEmpty)
            {
                var child = graph.FirstComponent(rest).Inside;
                pending.Push(table[table.Find(child)]);
                rest -= child;
            }
        }

        return order;
    }
}
