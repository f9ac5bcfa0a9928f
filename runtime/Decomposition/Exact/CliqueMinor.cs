namespace TreeDp.Decomposition.Exact;

/// <summary>
/// A greedy test of whether one side of a separator can be contracted into it so that it becomes a clique. Then the
/// other side with that clique is a minor of the graph, and no wider (Bodlaender and Koster's safe separators).
/// </summary>
internal sealed class CliqueMinor(ContractibleGraph graph)
{
    private const int Tries = 4;
    private const int MostMissingPerVertex = 3;
    private const int MostEdgeVisits = 10_000;

    // The vertices that are contracted into each one of the separator, itself included; and the way back.
    private readonly Dictionary<int, List<int>> branches = [];
    private readonly Dictionary<int, int> owners = [];
    private readonly Dictionary<int, int> cameFrom = [];
    private readonly Queue<int> queue = [];
    private SplitMix random = new(1);
    private int visitsLeft;

    /// <summary>Whether a contraction was found. One may exist even if not.</summary>
    public bool IsFound(int[] separator, Func<int, bool> isOnSide)
    {
        int mostMissing = MostMissingPerVertex * separator.Length;
        List<(int From, int To)> missing = [.. graph.MissingEdges(separator).Take(mostMissing + 1)];
        if (missing.Count > mostMissing)
        {
            return false;
        }

        visitsLeft = MostEdgeVisits;
        for (int attempt = 0; attempt < Tries && visitsLeft > 0; attempt++)
        {
            if (TryConnect(separator, missing, isOnSide, attempt))
            {
                return true;
            }
        }

        return false;
    }

    private bool TryConnect(int[] separator, List<(int From, int To)> missing, Func<int, bool> isOnSide, int attempt)
    {
        owners.Clear();
        branches.Clear();
        foreach (int vertex in separator)
        {
            owners[vertex] = vertex;
            branches[vertex] = [vertex];
        }

        var needs = missing.SelectMany(pair => new[] { pair.From, pair.To }).CountBy(v => v).ToDictionary();
        for (int i = 0; i < missing.Count; i++)
        {
            // A path goes to the end that has more to reach, since it may serve again.
            var (from, to) = missing[i];
            bool swaps = attempt < 2 ? needs[to] > needs[from] : random.Below(needs[from] + needs[to]) < needs[to];
            if (!(swaps ? TryGrow(to, from, isOnSide) : TryGrow(from, to, isOnSide)))
            {
                // The next try starts with the pair that failed.
                missing.Reverse(0, i + 1);
                return false;
            }
        }

        return true;
    }

    /// <summary>Extends a branch by a shortest path of free vertices until it touches another.</summary>
    private bool TryGrow(int owner, int target, Func<int, bool> isOnSide)
    {
        cameFrom.Clear();
        queue.Clear();
        branches[owner].ForEach(queue.Enqueue);
        while (queue.TryDequeue(out int vertex) && (visitsLeft -= graph.Neighbours(vertex).Count) >= 0)
        {
            foreach (int neighbour in graph.Neighbours(vertex))
            {
                if (!owners.TryGetValue(neighbour, out int other))
                {
                    if (isOnSide(neighbour) && cameFrom.TryAdd(neighbour, vertex))
                    {
                        queue.Enqueue(neighbour);
                    }
                }
                else if (other == target)
                {
                    for (; owners.TryAdd(vertex, owner); vertex = cameFrom[vertex])
                    {
                        branches[owner].Add(vertex);
                    }

                    return true;
                }
            }
        }

        return false;
    }
}
