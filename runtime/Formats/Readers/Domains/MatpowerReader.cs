using System.Globalization;
using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Tables;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers.Domains;

/// <summary>Reads a MATPOWER case. Buses are vertices, and branches are edges. The file's code is never run.</summary>
internal sealed class MatpowerReader(TextFile file) : IGraphReader
{
    private static readonly string[] BusColumns =
    [
        "type",
        "Pd",
        "Qd",
        "Gs",
        "Bs",
        "area",
        "Vm",
        "Va",
        "baseKV",
        "zone",
        "Vmax",
        "Vmin",
    ];

    private static readonly string[] BranchColumns =
    [
        "r",
        "x",
        "b",
        "rateA",
        "rateB",
        "rateC",
        "ratio",
        "angle",
        "status",
        "angmin",
        "angmax",
    ];

    private const int BranchStatus = 10;
    private const int GeneratorStatus = 7;

    private readonly DeclaredGraph graph = new(new GraphDraft(file) { Names = [], NamesAreNumbers = true });

    /// <summary>For each bus, how many of its generators are in service.</summary>
    private readonly Dictionary<string, int> generators = [];

    private readonly HashSet<string> seen = [];
    private readonly List<int> linesOutOfService = [];

    private GraphDraft Draft => graph.Draft;

    public static Fit Test(TextFile file) =>
        file.HasEarlyLine(lines =>
            lines.Rest.Contains((byte)'=') && (lines.Rest.StartsWith("mpc."u8) || lines.Take("function")))
            ? Fit.Certain
            : Fit.None;

    public static GraphDraft Read(TextFile file) => new MatpowerReader(file).ReadCase();

    private static double? Value(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    private GraphDraft ReadCase()
    {
        var matrices = new MatlabMatrices(file, ["bus", "gen", "branch", "dcline"]);
        foreach (var (name, row) in matrices.Rows())
        {
            switch (name)
            {
                case "bus":
                    Describe(Draft.VertexColumns, graph.AddNode(Bus(row, 0), row.Line), BusColumns, row, skipped: 1);
                    break;
                case "branch":
                    ReadBranch(row);
                    break;
                case "gen":
                    generators[Bus(row, 0)] =
                        generators.GetValueOrDefault(Bus(row, 0)) + (Value(row[GeneratorStatus]) <= 0 ? 0 : 1);
                    break;
                case "dcline" when seen.Add(name):
                    file.Warn(row.Line, "Skipped the DC lines: only branches are edges.");
                    break;
            }
        }

        if (!matrices.Has("bus") || !matrices.Has("branch"))
        {
            throw file.Error("This MATLAB file lacks the matrix mpc.bus or mpc.branch. Is it a whole MATPOWER case?");
        }

        if (linesOutOfService is [var first, ..])
        {
            file.Remark(
                first,
                $"{linesOutOfService.Count} of the branches are out of service. They are edges too, with the status 0."
            );
        }

        foreach (var (bus, vertex) in Draft.Names!)
        {
            Draft.Describe(vertex, "gen", generators.GetValueOrDefault(bus), Draft.FirstMentions[vertex].Line);
        }

        return graph.Finish();
    }

    private void ReadBranch(Row row)
    {
        Describe(
            Draft.EdgeColumns,
            graph.AddEdge(Bus(row, 0), Bus(row, 1), row.Line),
            BranchColumns,
            row,
            skipped: 2);
        if (Value(row[BranchStatus]) == 0)
        {
            linesOutOfService.Add(row.Line);
        }
    }

    private static void Describe(ColumnSet columns, int owner, string[] names, Row row, int skipped)
    {
        foreach (var (name, value) in names.Zip(row.Cells.Skip(skipped)))
        {
            columns.Add(name, owner, value, row.Line);
        }
    }

    private string Bus(Row row, int column) =>
        Value(row[column]) is >= 0 and <= int.MaxValue and double number && double.IsInteger(number)
            ? ((int)number).ToString(CultureInfo.InvariantCulture)
            : throw file.Error(row.Line, $"Expected the number of a bus, but found {TextFile.Quote(row[column])}.");
}
