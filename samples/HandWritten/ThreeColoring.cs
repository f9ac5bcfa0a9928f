using TreeDp;
using Table = System.Collections.Generic.Dictionary<ulong, HandWritten.ThreeColoring.Trail?>;

namespace HandWritten;

/// <summary>
/// 3-colouring without a formula. A table holds each colouring of the bag that extends to the graph below it,
/// as two bits for each slot, with the colours that this extension gave to forgotten vertices.
/// </summary>
public sealed class ThreeColoring : IDynamicProgram<int, Table>
{
    private const int Colors = 3;
    private const int MostSlots = 32;

    /// <summary>A colour from 0 to 2 for each vertex, or null if three colours are too few.</summary>
    public static Dictionary<int, int>? Solve(Graph<int> graph, CancellationToken cancellationToken = default)
    {
        var root = DynamicProgram.Run(
            graph,
            new ThreeColoring(),
            () => new Table { [0] = null },
            cancellationToken: cancellationToken);
        if (root.Count == 0)
        {
            return null;
        }

        var coloring = new Dictionary<int, int>();
        var open = new Stack<Trail?>([root[0]]);
        while (open.TryPop(out var trail))
        {
            if (trail is Colored colored)
            {
                coloring[colored.Vertex] = colored.Color;
                open.Push(colored.Before);
            }
            else if (trail is Joined joined)
            {
                open.Push(joined.Left);
                open.Push(joined.Right);
            }
        }

        return coloring;
    }

    public Table Introduce(Table state, BagVertex<int> vertex)
    {
        if (vertex.Slot >= MostSlots)
        {
            throw new NotSupportedException($"A key holds {MostSlots} vertices, and this graph has a larger bag.");
        }

        var next = new Table(Colors * state.Count);
        foreach (var (key, trail) in state)
        {
            for (ulong color = 0; color < Colors; color++)
            {
                next[key | (color << (2 * vertex.Slot))] = trail;
            }
        }

        return next;
    }

    public Table Edge(Table state, BagVertex<int> first, BagVertex<int> second)
    {
        foreach (ulong key in state.Keys)
        {
            if (ColorOf(key, first) == ColorOf(key, second))
            {
                state.Remove(key);
            }
        }

        return state;
    }

    public Table Forget(Table state, BagVertex<int> vertex)
    {
        var next = new Table();
        foreach (var (key, trail) in state)
        {
            next[key & ~(3UL << (2 * vertex.Slot))] = new Colored(vertex.Vertex, ColorOf(key, vertex), trail);
        }

        return next;
    }

    public Table Join(Table left, Table right)
    {
        var next = new Table();
        foreach (var (key, trail) in left)
        {
            if (right.TryGetValue(key, out var other))
            {
                next[key] = new Joined(trail, other);
            }
        }

        return next;
    }

    private static int ColorOf(ulong key, BagVertex<int> vertex) => (int)(key >> (2 * vertex.Slot)) & 3;

    public abstract record Trail;

    private sealed record Colored(int Vertex, int Color, Trail? Before) : Trail;

    private sealed record Joined(Trail? Left, Trail? Right) : Trail;
}
