using System.Runtime.InteropServices;
using TreeDp.Graphs;

namespace TreeDp.Formats.Content;

/// <summary>The edges as a file lists them, with their directions and repeats. A column has a row for each.</summary>
internal sealed class EdgeRecords
{
    private readonly List<(int From, int To)> ends = [];
    private readonly List<bool> undirected = [];

    public int Count => ends.Count;

    /// <summary>Whether the format has arcs, so that two opposite ones are the two ways of one link.</summary>
    public bool HasArcs { get; set; }

    public (int From, int To) this[int row]
    {
        get => ends[row];
        set => ends[row] = value;
    }

    /// <summary>Each record in its own direction, and in both if the file calls it undirected.</summary>
    public IEnumerable<(int From, int To)> Arcs => Enumerable.Range(0, Count).SelectMany(ArcsOf).Distinct();

    public void Reserve(int count) => ends.EnsureCapacity(count);

    /// <returns>The new row.</returns>
    public int Add(int from, int to, bool isUndirected)
    {
        ends.Add((from, to));
        if (isUndirected)
        {
            undirected.AddRange(Enumerable.Repeat(false, Count - 1 - undirected.Count));
            undirected.Add(true);
        }

        return Count - 1;
    }

    /// <summary>Gives the records so far their directions, for a file that declares those late.</summary>
    public void DirectAll() => undirected.Clear();

    /// <summary>Whether the file says that this record has no direction.</summary>
    public bool IsUndirected(int row) => row < undirected.Count && undirected[row];

    public Adjacency ToAdjacency(int vertexCount) =>
        Adjacency.FromEdges(vertexCount, CollectionsMarshal.AsSpan(ends));

    private (int, int)[] ArcsOf(int row) =>
        IsUndirected(row) ? [ends[row], (ends[row].To, ends[row].From)] : [ends[row]];
}
