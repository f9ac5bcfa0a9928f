namespace TreeDp.Core;

/// <summary>Union-find over the numbers from 0.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parents = [.. Enumerable.Range(0, count)];

    public int Find(int item)
    {
        while (parents[item] != item)
        {
            item = parents[item] = parents[parents[item]];
        }

        return item;
    }

    /// <summary>Joins the sets of two items; false if they were one already.</summary>
    public bool Union(int first, int second)
    {
        int root = Find(first);
        return (parents[root] = Find(second)) != root;
    }
}
