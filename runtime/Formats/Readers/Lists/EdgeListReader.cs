using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Tables;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers.Lists;

/// <summary>Reads edge lists and CSV: the two ends of an edge in each row, and any further columns.</summary>
internal sealed class EdgeListReader : IGraphReader
{
    private const string HeaderAdvice = "Name the columns in a header: source, target, weight.";

    private readonly TextFile file;
    private readonly EdgeListLayout layout;
    private readonly GraphDraft draft;

    /// <summary>The column for each cell of a row; null for the ends and for an index.</summary>
    private readonly Column?[] columns;

    private readonly bool hasDictionaries;

    private EdgeListReader(TextFile file)
    {
        this.file = file;
        layout = new(file);
        draft = new(file)
        {
            Names = [],
            EdgeColumns = new(file) { HasSemicolons = layout.Table.HasSemicolons },
        };
        hasDictionaries = layout.Sample is [var first, ..] && PythonText.Entries(first[layout.Width - 1]) is not null;
        columns = new Column?[layout.Width];
        EdgeListEvidence.Check(layout);
        int[] further =
        [
            .. Enumerable.Range(0, layout.Width - (hasDictionaries ? 1 : 0)).Except([layout.Source, layout.Target]),
        ];
        if (layout.Header is { } header)
        {
            foreach (int i in further.Where(i => header[i] != ""))
            {
                columns[i] = draft.EdgeColumns.New(header[i], header.Line);
            }
        }
        else
        {
            NameColumns([.. further.Where(i => i > layout.Target)]);
        }
    }

    public static Fit Test(TextFile file)
    {
        var reader = new EdgeListReader(file);
        var layout = reader.layout;
        int fitting = layout.Sample.Count(row => row.Cells.Length == layout.Width);
        bool isRagged = layout.Header is null && fitting < layout.Sample.Count - (layout.Sample.Count > 4 ? 1 : 0);
        return layout.HasNamedEnds ? Fit.Likely
            : fitting == 0 || isRagged ? Fit.None
            : Fit.Plausible;
    }

    public static GraphDraft Read(TextFile file)
    {
        EdgeListEvidence.RefuseBareComments(file);
        return new EdgeListReader(file).ReadRows();
    }

    /// <summary>
    /// With no header, a third column of numbers is the weight, and other columns go by their places.
    /// </summary>
    private void NameColumns(int[] further)
    {
        if (further is not [var third, ..] || layout.Sample is not [var first, ..] sample)
        {
            Array.ForEach(further, i => columns[i] = draft.EdgeColumns.New(ColumnSet.Weight, 1));
            return;
        }

        bool isWeight = sample.Exists(row => row.HasNumber(third));
        bool mayBeName =
            layout.Table.Delimiter?.Separator is ' '
            || sample.Count == 1
            || layout.Overlap(layout.Source, third)
            || layout.Overlap(layout.Target, third);
        if (isWeight
                ? further.Length > 1
                    && (
                        sample.Count <= layout.Width
                        || !layout.Overlap(layout.Source, layout.Target)
                        || sample.DistinctBy(row => row[0]).Count() == sample.Count)
                : mayBeName)
        {
            throw file.Error(
                first.Line,
                $"The row {first.Quoted} is more than two names and a weight. {HeaderAdvice}");
        }

        foreach (int i in further)
        {
            columns[i] = draft.EdgeColumns.New(i == third && isWeight ? ColumnSet.Weight : $"{i + 1}", first.Line);
        }

        if (further.Length > 1 || !isWeight)
        {
            string weight = isWeight ? ", the next as its weight" : "";
            file.Warn(
                first.Line,
                $"Read two cells of {first.Quoted} as an edge{weight}, and the rest as columns. {HeaderAdvice}");
        }
    }

    private GraphDraft ReadRows()
    {
        var doubts = new EdgeListDoubts(layout, draft);
        var rows = layout
            .Table.AllRows.Where(row => row.Line > layout.LastHeadingLine)
            .Where(new HashedRows(layout).IsEdge);
        foreach (
            var row in Margins.Skip(
                file,
                rows,
                layout.Header,
                [layout.Source, layout.Target],
                draft.Names!.ContainsKey))
        {
            CheckShape(row);
            int known = draft.VertexCount;
            int source = draft.Vertex(row[layout.Source], row.Line);
            int edge = draft.AddEdge(source, draft.Vertex(row[layout.Target], row.Line));
            doubts.Check(row, newVertices: draft.VertexCount - known);
            for (int i = 0; i < columns.Length; i++)
            {
                columns[i]?.Add(edge, row[i], row.Line);
            }

            if (hasDictionaries)
            {
                ReadDictionary(row, edge);
            }
        }

        ChooseWeights();
        doubts.Finish();
        return draft;
    }

    private void ReadDictionary(Row row, int edge)
    {
        string cell = row[layout.Width - 1];
        var entries =
            PythonText.Entries(cell)
            ?? throw file.Error(row.Line, $"Expected attributes in braces, but found {TextFile.Quote(cell)}.");
        foreach (var (name, value) in entries)
        {
            draft.EdgeColumns.Add(name, edge, value, row.Line);
        }
    }

    private void CheckShape(Row row)
    {
        if (row[layout.Source] == "" || row[layout.Target] == "")
        {
            throw file.Error(row.Line, $"An edge has two ends, but {row.Quoted} lacks one. Is the file cut off?");
        }

        if (row.Cells.Length > layout.Width)
        {
            throw file.Error(
                row.Line,
                $"The row {row.Quoted} has {row.Cells.Length} cells, and the others have {layout.Width}. "
                    + "Put quotes around a name that holds a separator.");
        }

        // With no header, only the numbers show that the row is cut into the right cells.
        int third = layout.Target + 1;
        if (layout.Header is null
            && third < layout.Width
            && columns[third] is { Name: ColumnSet.Weight } weights
            && !row.HasNumber(third))
        {
            throw file.Error(row.Line, weights.NotANumber(new(0, row.Line, row[third])));
        }
    }

    /// <summary>
    /// A column with a heading of no meaning weighs only if it is the one further column, after the ends.
    /// </summary>
    private void ChooseWeights()
    {
        var chosen = WeightColumns.Choose(draft);
        int place = Array.IndexOf(columns, chosen);
        bool isDoubtful =
            chosen is not null
            && place >= 0
            && !WeightColumns.IsWeightHeading(chosen.Name)
            && (place < layout.Target || draft.EdgeColumns.All.Count > 1);
        draft.EdgeWeights = isDoubtful ? null : chosen;
    }
}
