using System.Globalization;

namespace TreeDp.Benchmarks.Contest;

/// <summary>The rows of tasks.tsv: questions about real networks, written as arguments of the tool.</summary>
internal static class Tasks
{
    public static IEnumerable<Case> Cases(Settings settings) =>
        Repository.MissingData is { } missing
            ? throw new IOException(missing)
            : Instance
                .ReadTable(Repository.Data("tasks.tsv"))
                .Where(row => settings.WantsProblem(row["task"]) && settings.WantsGraph(row["network"]))
                .Select(Of);

    /// <summary>A network with the data that some arguments name, and its name with the numbers among those.</summary>
    public static (string Label, Inputs Inputs) Load(string network, string arguments)
    {
        var vertices = Table(network, "vertices").ToList();
        var numbers = vertices.Index().ToDictionary(vertex => vertex.Item["name"], vertex => vertex.Index);
        var edges = Table(network, "edges").ToDictionary(edge => (numbers[edge["source"]], numbers[edge["target"]]));
        var inputs = new Inputs(Graph.FromEdges(numbers.Values, edges.Keys));
        List<string> label = [network];
        foreach (string[] pair in arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries).Chunk(2))
        {
            string[] parts = pair[1].Split('=');
            if (parts[1] is ['@', .. var column])
            {
                inputs.Add(Parameter(pair[0], parts[0]), Read(column));
            }
            else
            {
                inputs.Add(Parameter(pair[0], parts[0]), Column.Constant(Parse(parts[1])));
                label.Add(pair[1]);
            }
        }

        return (string.Join(' ', label), inputs);

        // A name may be a column of both files, or of one; the parameter's type says which is read.
        Column Read(string column)
        {
            double[] ofVertex = [.. vertices.Select(vertex => Cell(vertex, column))];
            var ofEdge = edges.ToDictionary(edge => edge.Key, edge => Cell(edge.Value, column));
            return new(v => ofVertex[v], (u, v) => ofEdge.TryGetValue((u, v), out double x) ? x : ofEdge[(v, u)]);
        }
    }

    public static IEnumerable<Dictionary<string, string>> Table(string network, string name) =>
        Repository.MissingData is { } missing
            ? throw new IOException(missing)
            : Instance.ReadTable(Repository.Data($"networks/{network}/{name}.csv"), ',');

    private static Case Of(Dictionary<string, string> row)
    {
        var (label, inputs) = Load(row["network"], row["arguments"]);
        return new(
            row["task"],
            label,
            row["formula"],
            CultureInfo.InvariantCulture.TextInfo.ToTitleCase(row["command"]),
            row["peer"] == "cp-sat" ? [TaskModels.Of(row["task"])] : [],
            inputs)
        {
            ListedAnswer = row["answer"],
            ListedSeconds = row["peer-seconds"] switch
            {
                "-" => null,
                "inf" => double.PositiveInfinity,
                var seconds => Parse(seconds),
            },
        };
    }

    private static string Parameter(string option, string name) =>
        option switch
        {
            "--given" => name,
            "--weights" => $"{name}Weight",
            "--probabilities" => $"{name}Probability",
            _ => throw new InvalidDataException($"A task has the unknown option {option}."),
        };

    private static double Cell(Dictionary<string, string> row, string column) =>
        double.TryParse(row.GetValueOrDefault(column), CultureInfo.InvariantCulture, out double x) ? x : double.NaN;

    private static double Parse(string number) => double.Parse(number, CultureInfo.InvariantCulture);
}
