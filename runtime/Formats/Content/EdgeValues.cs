using TreeDp.Graphs;

namespace TreeDp.Formats.Content;

/// <summary>A value for each edge or arc of a graph, gathered from the records that list it.</summary>
/// <param name="graph">The graph of the records.</param>
/// <param name="combine">What two parallel records give; null if they must agree.</param>
/// <param name="conflict">The error for a row that disagrees with an earlier one.</param>
internal sealed class EdgeValues<T>(Adjacency graph, Func<T, T, T>? combine, Func<int, int, Exception> conflict)
{
    /// <summary>For each place, the last row that gave it a value, from 1.</summary>
    private readonly int[] rows = new int[Places(graph)];

    private readonly T[] values = new T[Places(graph)];

    /// <summary>Gives both directions of each edge one value.</summary>
    public void GatherEdges(EdgeRecords records, Func<int, T> valueOf)
    {
        for (int row = 0; row < records.Count; row++)
        {
            var (u, v) = records[row];
            bool keepsDirection = records.HasArcs && !records.IsUndirected(row);
            Add(keepsDirection || u < v ? Place(u, v) : Place(v, u), valueOf(row), row);
        }

        foreach (var (there, back) in OppositePlaces(records))
        {
            // The two ways of one street are not two streets.
            if (rows[back] > 0 && (rows[there] == 0 || !AreEqual(values[there], values[back])))
            {
                Add(there, values[back], rows[back] - 1);
            }

            Copy(there, back);
        }
    }

    /// <summary>Gives each arc the value of its own records, or else that of the opposite arc.</summary>
    public void GatherArcs(EdgeRecords records, Func<int, T> valueOf)
    {
        for (int row = 0; row < records.Count; row++)
        {
            var (u, v) = records[row];
            var value = valueOf(row);
            Add(Place(u, v), value, row);
            if (u != v && records.IsUndirected(row))
            {
                Add(Place(v, u), value, row);
            }
        }

        foreach (var (there, back) in OppositePlaces(records))
        {
            if (rows[there] == 0)
            {
                Copy(back, there);
            }
            else if (rows[back] == 0)
            {
                Copy(there, back);
            }
        }
    }

    /// <summary>The value of an arc, by the indices of its ends; -1 stands for a stranger.</summary>
    public bool TryGet(int from, int to, out T value)
    {
        int place = from < 0 || to < 0 ? -1 : Place(from, to);
        value = place < 0 ? default! : values[place];
        return place >= 0;
    }

    private static int Places(Adjacency graph) =>
        (2 * graph.EdgeCount) + (graph.LoopCount > 0 ? graph.VertexCount : 0);

    private static bool AreEqual(T a, T b) => EqualityComparer<T>.Default.Equals(a, b);

    /// <summary>The arcs come first, then the loops. It is -1 if there is no such edge.</summary>
    private int Place(int u, int v) =>
        u != v ? graph.Arc(u, v)
        : graph.HasLoop(u) ? (2 * graph.EdgeCount) + u
        : -1;

    private IEnumerable<(int, int)> OppositePlaces(EdgeRecords records)
    {
        for (int row = 0; row < records.Count; row++)
        {
            var (u, v) = records[row];
            yield return (Place(u, v), Place(v, u));
        }
    }

    private void Copy(int from, int to)
    {
        values[to] = values[from];
        rows[to] = rows[from];
    }

    private void Add(int place, T value, int row)
    {
        int earlier = rows[place] - 1;
        if (earlier >= 0 && combine is null && !AreEqual(values[place], value))
        {
            throw conflict(Math.Max(row, earlier), Math.Min(row, earlier));
        }

        values[place] = earlier >= 0 && combine is not null ? combine(values[place], value) : value;
        rows[place] = row + 1;
    }
}
