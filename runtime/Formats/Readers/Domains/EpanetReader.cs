using System.Globalization;
using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Tables;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers.Domains;

/// <summary>
/// Reads EPANET's .inp. Junctions, reservoirs and tanks are vertices; pipes, pumps and valves are edges.
/// </summary>
internal sealed class EpanetReader(TextFile file) : IGraphReader
{
    /// <summary>For each section of nodes, the columns after the id.</summary>
    private static readonly Dictionary<string, string[]> NodeSections = new()
    {
        ["JUNCTIONS"] = ["elevation", "demand", "pattern"],
        ["RESERVOIRS"] = ["elevation", "pattern"],
        ["TANKS"] = ["elevation", "level", "minlevel", "maxlevel", "diameter"],
    };

    /// <summary>For each section of links, the columns after the id and the ends.</summary>
    private static readonly Dictionary<string, string[]> LinkSections = new()
    {
        ["PIPES"] = ["length", "diameter", "roughness", "minorloss", "status"],
        ["PUMPS"] = [],
        ["VALVES"] = ["diameter", "valve", "setting", "minorloss"],
    };

    private static readonly string[] UsedSections =
        [.. NodeSections.Keys, .. LinkSections.Keys, "COORDINATES", "DEMANDS", "STATUS"];

    private static readonly string[] Statuses = ["OPEN", "CLOSED", "CV"];

    private readonly LineReader lines =
        FindStart(file) ?? throw file.Error("There is no section such as [JUNCTIONS].");
    private readonly DeclaredGraph graph = new(file);
    private readonly Dictionary<string, int> links = [];

    /// <summary>The rows that speak of nodes and links, which may be declared further down.</summary>
    private readonly List<(string Section, Row Row)> additions = [];

    private GraphDraft Draft => graph.Draft;

    public static Fit Test(TextFile file) => FindStart(file) is null ? Fit.None : Fit.Certain;

    public static GraphDraft Read(TextFile file) => new EpanetReader(file).ReadSections();

    /// <summary>The section that a line starts, or null. EPANET knows one by its first letters.</summary>
    private static string? Section(LineReader lines)
    {
        if (lines.Line.TrimStart(" \t"u8) is not [(byte)'[', ..]
            || lines.ToString().Split('[', ']') is not [_, var text, var rest, ..]
            || rest.Trim() is not ("" or [';', ..]))
        {
            return null;
        }

        string name = text.Trim().ToUpperInvariant();
        return UsedSections.FirstOrDefault(used => name.StartsWith(used[..4], StringComparison.Ordinal)) ?? name;
    }

    private static LineReader? FindStart(TextFile file) =>
        file.SkipTitles(
            lines => Section(lines) is { } name && (name is "TITLE" or "OPTIONS" || UsedSections.Contains(name)),
            commentMark: ';');

    private GraphDraft ReadSections()
    {
        string section = Section(lines)!;
        while (section != "END" && lines.NextRawLine())
        {
            if (Section(lines) is { } next)
            {
                section = next is "CONDUITS" or "SUBCATCHMENTS"
                    ? throw lines.Error(
                        "This is a SWMM model, which is not read as a graph. Export its conduits as CSV.")
                    : next;
            }
            else if (UsedSections.Contains(section))
            {
                string text = lines.ToString().Split(';')[0];
                ReadRow(section, new(lines.Number, text.Trim(), Delimiter.Words(text, lines)));
            }
        }

        if (Draft.VertexCount == 0)
        {
            throw lines.Error("The file has no [JUNCTIONS], [RESERVOIRS] or [TANKS].");
        }

        if (section != "END")
        {
            file.Warn(lines.Number, "The last line, [END], is missing. Is the file cut off?");
        }

        ReadAdditions();
        Draft.VertexColumns.Named("demand", 1).SetDefault("0");
        Draft.EdgeColumns.Named("status", 1).SetDefault("Open");
        Draft.EdgeWeights = Draft.EdgeColumns.Named("length", 1);
        return graph.Finish();
    }

    private void ReadRow(string section, Row row)
    {
        if (row.Cells is [])
        {
            return;
        }

        string type = section[..^1].ToLowerInvariant();
        if (NodeSections.TryGetValue(section, out string[]? names))
        {
            int vertex = graph.AddNode(row[0], row.Line);
            Describe(
                Draft.VertexColumns,
                vertex,
                ["type", "source", .. names],
                [type, type == "junction" ? "0" : "1", .. row.Cells[1..]]);
        }
        else if (LinkSections.TryGetValue(section, out names))
        {
            ReadLink(row, type, names);
        }
        else
        {
            additions.Add((section, row));
        }
    }

    private void ReadLink(Row row, string type, string[] names)
    {
        if (row.Cells.Length < (type == "pipe" ? 4 : 3))
        {
            throw lines.Error(
                $"Expected an id, two nodes and the {type}'s data, but found {row.Quoted}. Is the file cut off?");
        }

        int edge = links[row[0]] = graph.AddEdge(row[1], row[2], row.Line);
        string[] values = row.Cells[3..];

        // A pipe may leave out its minor loss before its status.
        if (type == "pipe" && values is [_, _, _, var status] && Statuses.Contains(status.ToUpperInvariant()))
        {
            values = [.. values[..3], "0", status];
        }

        Describe(Draft.EdgeColumns, edge, ["id", "type", .. names], [row[0], type, .. values]);
        if (type != "pipe")
        {
            Draft.EdgeColumns.Add("length", edge, "0", row.Line);
        }
    }

    private void Describe(ColumnSet columns, int row, string[] names, string[] values)
    {
        foreach (var (name, value) in names.Zip(values))
        {
            columns.Add(name, row, value, lines.Number);
        }
    }

    /// <summary>A junction's rows in [DEMANDS] add up, and replace its demand in [JUNCTIONS].</summary>
    private void ReadAdditions()
    {
        var demands = new Dictionary<int, decimal>();
        foreach (var (section, row) in additions)
        {
            int vertex = Draft.IndexOf(row[0]);
            if (section == "COORDINATES" && vertex >= 0)
            {
                Draft.Place(vertex, row[1], row[2], row.Line);
            }
            else if (section == "DEMANDS" && vertex >= 0)
            {
                demands[vertex] = demands.GetValueOrDefault(vertex) + Demand(row);
                Draft.VertexColumns.Add(
                    "demand",
                    vertex,
                    demands[vertex].ToString("0.0000############", CultureInfo.InvariantCulture),
                    row.Line);
            }
            else if (section == "STATUS" && links.TryGetValue(row[0], out int edge))
            {
                Draft.EdgeColumns.Add("status", edge, row[1], row.Line);
            }
        }
    }

    private decimal Demand(Row row) =>
        decimal.TryParse(row[1], NumberStyles.Float, CultureInfo.InvariantCulture, out decimal demand)
        && Math.Abs(demand) < long.MaxValue
            ? demand
            : throw file.Error(row.Line, $"Expected a junction and its demand, but found {row.Quoted}.");
}
