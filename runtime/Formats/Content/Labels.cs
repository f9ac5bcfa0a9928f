namespace TreeDp.Formats.Content;

/// <summary>The labels of GML, Pajek and TGF, which are the names that a file's author knows.</summary>
internal static class Labels
{
    /// <summary>
    /// The index of each label; null unless each vertex has one of its own that says more than its id.
    /// </summary>
    public static Dictionary<string, int>? Of(GraphDraft draft)
    {
        if (draft.Labels is not { } column || column.Count != draft.VertexCount)
        {
            return null;
        }

        var labels = new Dictionary<string, int>();
        bool areOwn = column.Cells.All(cell => cell.Text != "" && labels.TryAdd(cell.Text, cell.Row));
        return
            areOwn
            && labels.Values.Distinct().Count() == draft.VertexCount
            && labels.Any(label => draft.IndexOf(label.Key) != label.Value)
            ? labels
            : null;
    }

    /// <summary>Names the vertices by their labels, and keeps the ids as a column.</summary>
    public static void Apply(GraphDraft draft, Dictionary<string, int> labels)
    {
        var ids = VertexNames.AsText(draft);
        var column = draft.VertexColumns.New("id", line: 1);
        draft.FirstMentions.Clear();
        foreach (var (vertex, line, _) in draft.Labels!.Cells.OrderBy(cell => cell.Row))
        {
            column.Add(vertex, ids[vertex], line);
            draft.FirstMentions.Add((draft.File, line));
        }

        draft.Names = labels;
    }
}
