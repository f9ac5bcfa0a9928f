using System.Runtime.CompilerServices;

namespace TreeDp.Decomposition;

/// <summary>Vertices by a small key, first in first out. Keys past the last bucket share it.</summary>
internal sealed class BucketQueue
{
    private readonly int firstBucket;
    private readonly int lastBucket;

    // Each bucket is a ring through a node of its own, numbered after the vertices.
    private readonly (int Previous, int Next)[] links;
    private int lowest;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BucketQueue(int vertexCount)
    {
        firstBucket = lowest = vertexCount;
        lastBucket = vertexCount + Math.Min(vertexCount, 255);
        links = new (int, int)[lastBucket + 1];
        for (int i = 0; i < links.Length; i++)
        {
            links[i] = (i, i);
        }
    }

    /// <summary>Adds a vertex, or moves it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int vertex, int key)
    {
        Unlink(vertex);
        int bucket = Math.Min(firstBucket + key, lastBucket);
        int last = links[bucket].Previous;
        links[vertex] = (last, bucket);
        links[last].Next = links[bucket].Previous = vertex;
        lowest = Math.Min(lowest, bucket);
    }

    /// <summary>Takes out a vertex of the lowest key, for good.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Pop()
    {
        while (links[lowest].Next == lowest)
        {
            lowest++;
        }

        int vertex = links[lowest].Next;
        Unlink(vertex);
        return vertex;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Unlink(int vertex)
    {
        var (previous, next) = links[vertex];
        links[previous].Next = next;
        links[next].Previous = previous;
    }
}
