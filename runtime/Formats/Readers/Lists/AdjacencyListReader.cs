using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Tables;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers.Lists;

/// <summary>Reads a vertex and its neighbours in each row, as NetworkX writes them or as in "a: b, c".</summary>
internal sealed class AdjacencyListReader : IGraphReader
{
    public static Fit Test(TextFile file)
    {
        List<string[]> rows = [.. Rows(file).Take(Table.SampleSize).Select(row => row.Words)];

        bool isStamped = StampLine(file) > 0;
        if (isStamped && rows.Exists(IsNeighbourWithAttributes))
        {
            return Fit.Certain;
        }

        var heads = rows.Select(words => words[0].TrimEnd(':')).ToHashSet();
        var neighbours = rows.SelectMany(words => words[1..]).ToHashSet();
        bool hasColons =
            rows.TrueForAll(words => words[0] is [_, .., ':'])
            && (rows.Count == Table.SampleSize ? neighbours.Overlaps(heads) : MostAreHeads());
        return rows is [] || heads.Count < rows.Count || neighbours.Any(word => word.StartsWith('{')) ? Fit.None
            : isStamped ? Fit.Certain
            : hasColons || IsSymmetric(rows) ? Fit.Likely
            : Fit.IfNamed;

        bool MostAreHeads() => 2 * neighbours.Count(heads.Contains) > neighbours.Count;
    }

    public static GraphDraft Read(TextFile file)
    {
        var draft = new GraphDraft(file) { Names = [], Edges = { HasArcs = true } };
        if (Rows(file).Any(row => IsNeighbourWithAttributes(row.Words)))
        {
            ReadBlocks(draft);
        }
        else
        {
            foreach (var (line, words) in Rows(file))
            {
                int vertex = draft.Vertex(words[0].TrimEnd(':'), line);
                foreach (string neighbour in words.AsSpan(1))
                {
                    if (neighbour.StartsWith('{'))
                    {
                        throw file.Error(line, "These are edges with attributes, not lists of neighbours.");
                    }

                    draft.AddEdge(vertex, draft.Vertex(neighbour, line));
                }
            }
        }

        return draft.VertexCount > 0 ? draft : throw file.Error("The file lists no vertices.");
    }

    /// <summary>The line of the comment in which NetworkX gives the time, or 0. Its edge lists have none.</summary>
    private static int StampLine(TextFile file)
    {
        var lines = new LineReader(file);
        while (lines.Number < Table.MostTitles && lines.NextRawLine())
        {
            if (lines.Line.StartsWith("# GMT "u8))
            {
                return lines.Number;
            }
        }

        return 0;
    }

    /// <summary>The lines, past a first one that is above the time or has no colon where the next has.</summary>
    private static LineReader BelowTitle(TextFile file)
    {
        var lines = new LineReader(file);
        var next = new LineReader(file);
        if (
            lines.NextFilledLine()
            && next.NextFilledLine()
            && next.NextFilledLine()
            && (lines.Number < StampLine(file) || (!HasColon(lines) && HasColon(next))))
        {
            file.WarnOfTitle(lines.Number, lines.ToString());
            return lines;
        }

        return new(file);

        static bool HasColon(LineReader row) => Brackets.Mask(row.ToString()).Contains(':');
    }

    private static bool IsNeighbourWithAttributes(string[] words) => words is [_, ['{', ..], ..];

    /// <summary>Whether each neighbour lists its vertex in turn, in rows that are more than pairs.</summary>
    private static bool IsSymmetric(List<string[]> rows)
    {
        var arcs = rows.SelectMany(words => words.Skip(1).Select(word => (From: words[0], To: word))).ToHashSet();
        return arcs.Count > rows.Count && arcs.All(arc => arc.From != arc.To && arcs.Contains((arc.To, arc.From)));
    }

    /// <summary>NetworkX's multiline form: a vertex and a count, then that many neighbours with attributes.</summary>
    private static void ReadBlocks(GraphDraft draft)
    {
        var lines = BelowTitle(draft.File);
        while (lines.NextFilledLine())
        {
            if (
                Delimiter.Words(lines.ToString(), lines) is not [var name, var count]
                || VertexNames.Number(count) is not (>= 0 and int due))
            {
                throw lines.Error($"Expected a vertex and its number of neighbours, but found {lines.QuotedLine}.");
            }

            int header = lines.Number;
            int vertex = draft.Vertex(name, header);
            for (int found = 0; found < due; found++)
            {
                string text = lines.NextFilledLine()
                    ? lines.ToString()
                    : throw lines.Miscount(header, "neighbours", due, found);
                int brace = text.IndexOf('{');
                if (brace < 1 || PythonText.Entries(text[brace..].TrimEnd()) is not { } entries)
                {
                    throw lines.Error($"Expected a neighbour and attributes in braces, but found {lines.QuotedLine}.");
                }

                int edge = draft.AddEdge(vertex, draft.Vertex(text[..brace].Trim(), lines.Number));
                entries.ForEach(entry => draft.EdgeColumns.Add(entry.Key, edge, entry.Value, lines.Number));
            }
        }

        draft.EdgeWeights = WeightColumns.Choose(draft);
    }

    /// <summary>If the first lines have a comma, blanks do not separate.</summary>
    private static IEnumerable<(int Line, string[] Words)> Rows(TextFile file)
    {
        bool hasCommas = false;
        var lines = BelowTitle(file);
        for (int i = 0; i < Table.SampleSize && lines.NextFilledLine(); i++)
        {
            hasCommas |= Brackets.Mask(lines.ToString()).Contains(',');
        }

        var separator = new Delimiter(hasCommas ? ',' : '\t');
        for (lines = BelowTitle(file); lines.NextFilledLine();)
        {
            string text = lines.ToString().Replace(":\u00A0", ": ");
            string[] words =
                text.TrimEnd() is [.., ':'] lone ? [lone.TrimStart()]
                : text.Split(": ", 2) is [var head, var rest] && !head.Contains('{')
                    ? [$"{head.Trim()}:", .. separator.Split(Unbracketed(rest)) ?? [rest]]
                : separator.Split(text) ?? Delimiter.Words(text, lines);
            if (Array.FindAll(words, word => word != "") is [_, ..] names)
            {
                yield return (lines.Number, names);
            }
        }
    }

    private static string Unbracketed(string list) => list.Trim() is ['[', .. var inside, ']'] ? inside : list;
}
