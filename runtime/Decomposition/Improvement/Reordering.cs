using System.Runtime.CompilerServices;
using TreeDp.Graphs;

namespace TreeDp.Decomposition.Improvement;

/// <summary>
/// One try at a better tree: each costly region is ordered anew. Its number picks the method and the settings.
/// </summary>
internal sealed class Reordering(
    Adjacency graph,
    ScoredTree start,
    CostModel model,
    CostTable costs,
    int number,
    long allowedSteps)
{
    /// <summary>Min-fill gains the most for its time at first; after these, annealing does.</summary>
    private const int OpeningTries = 3;

    private const int LargestRegion = 2048;
    private const int FewestStepsPerNode = 120;

    private SplitMix random = new((ulong)number);

    /// <summary>
    /// The new tree, which may be better in some parts and worse in others; null if nothing came of it.
    /// </summary>
    public ScoredTree? Result { get; private set; }

    public long Steps { get; private set; }

    [MethodImpl(Jit.Hot)]
    public void Run(CancellationToken cancellationToken)
    {
        var tree = start.Tree;
        bool isOpening = number < OpeningTries;
        bool isGreedy = isOpening || random.Below(6) == 0;
        int mostNodes = isOpening || random.Below(3) > 0 ? LargestRegion : 48 << random.Below(3);
        int leastScope = isOpening ? 0 : random.Below((tree.Width / 2) + 1);
        var regions = new RegionPartition(start, mostNodes, leastScope, ref random, cancellationToken);

        int n = graph.VertexCount;
        var order = new int[n];
        var local = new int[n];
        bool changes = false;
        Steps = 500 + (35L * n);
        for (int top = 0, count = 0; top < n; top++)
        {
            var nodes = regions.Nodes(top);
            long steps = (long)(regions.Cost(top) / start.Cost * allowedSteps);
            int[]? newOrder =
                nodes.Length > 2 && steps > nodes.Length * FewestStepsPerNode
                    ? Reorder(new(graph, start, nodes, local, cancellationToken), isGreedy, steps, cancellationToken)
                    : null;
            changes |= newOrder is not null;
            for (int i = 0; i < nodes.Length; i++)
            {
                order[count++] = tree.Order[nodes[newOrder is null ? i : newOrder[i]]];
            }
        }

        if (changes)
        {
            Result = new(graph, order, costs, cancellationToken);
            Steps += Result.Steps;
        }
    }

    private int[]? Reorder(Region region, bool isGreedy, long steps, CancellationToken cancellationToken)
    {
        int[]? order;
        if (isGreedy)
        {
            int reward = number == 0 ? 22 : random.Below(48);
            int mostNoise = number == 0 ? 0 : random.Below(32);
            var minFill = new MinFill(region, reward, mostNoise, ref random);
            order = minFill.Order(4 * steps, cancellationToken);
            steps = minFill.Steps;
        }
        else
        {
            order = Annealing.Order(region, model, ref steps, ref random, cancellationToken);
        }

        Steps += region.Steps + steps;
        return order;
    }
}
