using TreeDp.Formats.Text;

namespace TreeDp.Formats.Content;

/// <summary>
/// Fills a draft from a format that declares its nodes by id, before or after the edges that use them.
/// </summary>
internal sealed class DeclaredGraph(GraphDraft draft)
{
    private readonly List<(int Row, string From, string To, int Line)> earlyEdges = [];
    private readonly HashSet<string> groups = [];

    public DeclaredGraph(TextFile file)
        : this(new GraphDraft(file) { Names = [] }) { }

    public GraphDraft Draft => draft;

    /// <returns>The vertex's index.</returns>
    public int AddNode(string id, int line) =>
        draft.Names!.ContainsKey(id)
            ? throw draft.File.Error(line, $"The node {TextFile.Quote(id)} is declared twice.")
            : draft.Vertex(id, line);

    /// <summary>Declares a box that an editor drew around nodes. It is no vertex, unless an edge ends at it.</summary>
    public void AddGroup(string id) => groups.Add(id);

    /// <returns>The edge's row.</returns>
    public int AddEdge(string from, string to, int line, bool isUndirected = false)
    {
        int u = draft.IndexOf(from);
        int v = draft.IndexOf(to);
        int row = draft.AddEdge(u, v, isUndirected);
        if (u < 0 || v < 0)
        {
            earlyEdges.Add((row, from, to, line));
        }

        return row;
    }

    public GraphDraft Finish()
    {
        foreach (var (row, from, to, line) in earlyEdges)
        {
            draft.Edges[row] = (End(from, line), End(to, line));
        }

        return draft;
    }

    private int End(string id, int line)
    {
        if (draft.IndexOf(id) < 0)
        {
            if (!groups.Contains(id))
            {
                throw draft.File.Error(line, $"The edge ends at {TextFile.Quote(id)}, which is not a node.");
            }

            draft.File.Warn(line, $"An edge ends at the group {TextFile.Quote(id)}, so that is read as a vertex.");
        }

        return draft.Vertex(id, line);
    }
}
