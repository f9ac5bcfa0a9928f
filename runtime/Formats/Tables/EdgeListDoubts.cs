using TreeDp.Formats.Content;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Tables;

/// <summary>Warns of rows that were read as edges, and may be something else.</summary>
internal sealed class EdgeListDoubts(EdgeListLayout layout, GraphDraft draft)
{
    private readonly TextFile file = draft.File;

    /// <summary>The latest row, if no other has one of its ends.</summary>
    private Row? loneLast;

    /// <param name="row">The row of the latest edge.</param>
    /// <param name="newVertices">How many of its ends were not seen before.</param>
    public void Check(Row row, int newVertices)
    {
        loneLast = newVertices == 2 ? row : null;
        if (newVertices > 0)
        {
            CheckName(row[layout.Source], row.Line);
            CheckName(row[layout.Target], row.Line);
        }

        if (newVertices == 2 && draft.Edges.Count > 1 && IsHeader(row))
        {
            file.Warn(row.Line, $"Read {row.Quoted} as an edge, though it looks like the header of a second table.");
        }
    }

    public void Finish()
    {
        if (layout.Sample is not [var first, _, _, ..] sample)
        {
            return;
        }

        if (MayHaveIndex(sample))
        {
            file.Warn(
                first.Line,
                "Read the first column as vertices, though it counts the rows. If it is an index, add a header.");
        }

        if (IsPandasHeader(first))
        {
            file.Warn(first.Line, $"Read {first.Quoted} as an edge. If pandas wrote it as a header, put # before it.");
        }
        else if (IsCounts(first))
        {
            file.Warn(
                first.Line,
                $"Read {first.Quoted} as an edge. If it counts the vertices and edges, put # before it.");
        }

        if (loneLast is { } last && !sample.Exists(row => row.Line != last.Line && Shape(row) == Shape(last)))
        {
            file.Warn(last.Line, $"Read {last.Quoted} as an edge, though it is unlike the others and touches none.");
        }
    }

    private static bool IsHeader(Row row) =>
        row[0].Length > 1
        && !row.Text.AsSpan().ContainsAnyInRange('0', '9')
        && row.Cells.Take(2).All(cell => EndColumns.IsEndHeading(cell) || WeightColumns.IsWeightHeading(cell))
        && row.Cells.Take(2).All(cell => Headings.Words(cell) is [_]);

    private void CheckName(string name, int line)
    {
        if ((Column.IsGap(name) || name.Contains('\n')) && draft.FirstMentions[draft.IndexOf(name)].Line == line)
        {
            string doubt = Column.IsGap(name) ? "it may stand for a missing value" : "it spans lines";
            file.Warn(line, $"Read {TextFile.Quote(name)} as the name of a vertex, though {doubt}.");
        }
    }

    private (bool, bool) Shape(Row row) => (row.HasNumber(layout.Source), row.HasNumber(layout.Target));

    /// <summary>
    /// Whether the first column counts the rows, and these are less like edges than the next two columns are. A path,
    /// a ring or a list of parents is counted too; but there, vertices outnumber the rows or are each named twice.
    /// </summary>
    private bool MayHaveIndex(List<Row> sample) =>
        layout is { Header: null, Source: 0, Width: > 2 }
        && sample.Count > 3
        && EdgeListLayout.IsCounted(sample)
        && (Cohesion(1, 2) > Cohesion(0, 1)
            || (draft.Edges.Count >= draft.VertexCount && layout.Overlap(1, 2) && !EdgeListLayout.IsUnique(sample, 1)));

    /// <summary>How many of the first rows touch an earlier one, if these columns are the ends.</summary>
    private int Cohesion(int source, int target)
    {
        var seen = new HashSet<string>();
        return layout.Sample.Count(row =>
            !seen.Add(row[source]) | (row[target] != row[source] && !seen.Add(row[target])));
    }

    /// <summary>
    /// Whether the row is 0,1 and is listed again, or no other row has the vertex 0 and there is a further sign:
    /// a third cell 2, or no other row with the vertex 1.
    /// </summary>
    private bool IsPandasHeader(Row first) =>
        layout is { Header: null, Table.Delimiter.Separator: ',' }
        && first.IsCount
        && (
            layout.Sample.Skip(1).Any(row => row[0] == first[0] && row[1] == first[1])
            || (draft.Adjacency.Degree(0) == 1 && (layout.Width > 2 || draft.Adjacency.Degree(1) == 1)));

    private bool IsCounts(Row first) =>
        layout.Header is null
        && (first.Cells.Length == 2 || (first.Cells.Length == 3 && first[0] == first[1]))
        && VertexNames.Number(first.Cells[^1]) == draft.Edges.Count - 1
        && VertexNames.Number(first[0]) >= draft.VertexCount - 2;
}
