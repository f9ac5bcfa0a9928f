using TreeDp.Formats.Text;

namespace TreeDp.Formats;

/// <summary>Reads edge lists and CSV: two names and perhaps a weight in each row.</summary>
internal static class EdgeListReader
{
    public static GraphDraft Read(TextFile file)
    {
        var table = new Table(file);
        var layout = new EdgeListLayout(file, table);
        var draft = new GraphDraft(file) { Names = [] };
        Row? first = null;
        foreach (var row in table.Rows.Skip(layout.RowsAboveEdges))
        {
            first ??= row;
            CheckShape(file, layout, row);
            int u = draft.Vertex(row.Cells[layout.Source], row.Line);
            int v = draft.Vertex(row.Cells[layout.Target], row.Line);
            if (layout.Weight is int column && WeightText(row.Cells.ElementAtOrDefault(column) ?? "") is { } weight)
            {
                draft.AddEdge(u, v, Weights.Parse(weight, file, row.Line), row.Line);
            }
            else
            {
                draft.AddEdge(u, v);
            }
        }

        if (first is null)
        {
            throw file.Error("The file holds no graph: it has no edges, and no header such as 'p tw 0 0'.");
        }

        if (first.Cells is [var vertices, var edges]
            && VertexNames.Number(edges) == draft.ListedEdges - 1
            && VertexNames.Number(vertices) >= draft.VertexCount - 2
            && draft.ListedEdges > 2)
        {
            file.Warn(
                first.Line,
                $"Read {first.Quoted} as an edge. If it counts the vertices and edges, put # before it.");
        }

        return draft;
    }

    private static void CheckShape(TextFile file, EdgeListLayout layout, Row row)
    {
        if (row.Cells.Length <= Math.Max(layout.Source, layout.Target)
            || row.Cells[layout.Source] == ""
            || row.Cells[layout.Target] == "")
        {
            throw file.Error(row.Line, $"An edge has two ends, but {row.Quoted} lacks one. Is the file cut off?");
        }

        if (row.Cells.Length > layout.Width)
        {
            throw file.Error(
                row.Line,
                $"The row {row.Quoted} has {row.Cells.Length} cells, and the others have {layout.Width}. Put quotes around a name that holds a separator."
            );
        }

        if (row.Cells.Length > 3 && layout.Header is null)
        {
            throw file.Error(
                row.Line,
                $"The row {row.Quoted} is more than two names and a weight. Name the columns in a header: source, target, weight."
            );
        }
    }

    /// <summary>The cell, or the weight in a dictionary that NetworkX wrote; null if that has none.</summary>
    private static string? WeightText(string cell) =>
        cell is not ['{', .., '}'] ? cell
        : cell.Split("'weight':") is [_, var rest] ? rest.Split(',', '}')[0].Trim()
        : null;
}
