using System.Buffers;
using System.Globalization;
using System.Text;
using TreeDp.Formats.Text;
using TreeDp.Generators.Checking;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Output;

/// <summary>
/// A solution as CSV that joins to the user's own tables: a row for each vertex, and for each edge as the file lists
/// it.
/// </summary>
internal static class SolutionTable
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    public static void Save(Answer answer, string path)
    {
        string text = string.Concat(Rows(answer).Select(row => string.Join(',', row.Select(Cell)) + "\n"));

        // Without the mark, Excel reads UTF-8 as a legacy code page.
        File.WriteAllText(path, text, new UTF8Encoding(encoderShouldEmitUTF8Identifier: !Ascii.IsValid(text)));
    }

    private static IEnumerable<string[]> Rows(Answer answer)
    {
        var sets = (answer.Result as Solution)?.Sets ?? [];
        List<(string Name, Func<string, string> Of)> ofVertices = [.. sets.SelectMany(VertexColumns)];
        List<(string Name, Func<(string, string), string> Of)> ofEdges = [.. sets.SelectMany(EdgeColumns)];
        foreach (var (set, name, cells) in ValueColumns(answer.Result))
        {
            if (set.Arity == 1)
            {
                ofVertices.Add((name, vertex => cells[(vertex, vertex)]));
                continue;
            }

            ofEdges.Add((name, edge => cells.GetValueOrDefault(edge) ?? Reversed(edge)));
            ofEdges.AddRange(set.Is(SetModifiers.Arcs) ? [($"{name} reversed", Reversed)] : []);

            // A loop may have been dropped.
            string Reversed((string From, string To) edge) => cells.GetValueOrDefault((edge.To, edge.From), "");
        }

        string[] vertexHeadings =
            ofVertices is [] && ofEdges is not [] ? [] : ["name", .. ofVertices.Select(column => column.Name)];
        string[] edgeHeadings = ofEdges is [] ? [] : ["source", "target", .. ofEdges.Select(column => column.Name)];
        yield return [.. vertexHeadings, .. edgeHeadings];

        foreach (string vertex in ofVertices is [] ? [] : answer.Instance.Graph.Vertices)
        {
            yield return [vertex, .. ofVertices.Select(column => column.Of(vertex)), .. edgeHeadings.Select(_ => "")];
        }

        foreach (var edge in ofEdges is [] ? [] : Listed(answer.Instance.File!))
        {
            yield return
            [
                .. vertexHeadings.Select(_ => ""),
                edge.Item1,
                edge.Item2,
                .. ofEdges.Select(column => column.Of(edge)),
            ];
        }
    }

    private static IEnumerable<(string, Func<string, string>)> VertexColumns(SolutionSet set) =>
        set switch
        {
            { Vertices: { } members } => [(set.Name, vertex => Flag(members.Contains(vertex)))],
            { Numbers: { } numbers } => [(set.Name, vertex => numbers[vertex].ToString(CultureInfo.InvariantCulture))],
            _ => [],
        };

    /// <summary>A set of arcs has a second column, for the arc from the target to the source.</summary>
    private static IEnumerable<(string, Func<(string, string), string>)> EdgeColumns(SolutionSet set)
    {
        if (set.Edges is { } members)
        {
            yield return (set.Name, edge => Flag(members.Contains(edge)));
            if (set.IsDirected)
            {
                yield return ($"{set.Name} reversed", edge => Flag(members.Contains((edge.Item2, edge.Item1))));
            }
        }
    }

    /// <summary>The columns of marginals or what-if values. A cell is empty where there is no solution.</summary>
    private static IEnumerable<(DeclaredSet, string, Dictionary<(string, string), string>)> ValueColumns(Result result)
    {
        return result switch
        {
            Marginals marginals => marginals.Sets.Select(set =>
                Column(set, "", chance => chance.ToString(CultureInfo.InvariantCulture))),
            WhatIf whatIf => whatIf.Sets.SelectMany(set =>
                new[] { Column(set, " in", values => $"{values.In}"), Column(set, " out", values => $"{values.Out}") }),
            _ => [],
        };

        static (DeclaredSet, string, Dictionary<(string, string), string>) Column<T>(
            ValuedSet<T> set,
            string suffix,
            Func<T, string> cell
        ) =>
            (
                set.Set,
                set.Set.Name + suffix,
                set.Items.ToDictionary(item => (item.Ends[0], item.Ends[^1]), item => cell(item.Value)));
    }

    private static IEnumerable<(string, string)> Listed(GraphFile<string> file)
    {
        var records = file.Attributes.Records;
        var names = file.Graph.Vertices;
        return Enumerable
            .Range(0, records.Count)
            .Select(row => records[row])
            .Distinct()
            .Select(ends => (names[ends.From], names[ends.To]));
    }

    private static string Flag(bool isMember) => isMember ? "1" : "0";

    /// <summary>An apostrophe keeps a spreadsheet from running a name as a formula.</summary>
    private static string Cell(string text)
    {
        bool isFormula =
            text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] && !(text[0] == '-' && Numbers.IsNumber(text));
        text = isFormula ? $"'{text}" : text;
        return text.AsSpan().ContainsAny(NeedQuotes) || text is ['#' or ' ', ..] or [.., ' ']
            ? $"\"{text.Replace("\"", "\"\"")}\""
            : text;
    }
}
