using System.Text.Json;

namespace TreeDp.Tests.Solver.Harness;

/// <summary>A line of the data folder: a small problem whose answers were found elsewhere.</summary>
internal sealed partial class Case(JsonElement line)
{
    public JsonElement Line => line;

    public Specification Problem => field ??= FormulaReader.Read(line.GetProperty("formula").GetString());

    public Instance Instance => field ??= ReadInstance();

    public long? Value => (long?)(line.GetProperty("value").Deserialize<decimal?>() * Problem.Unit);

    public BigInteger Models => line.GetProperty("models").GetInt64();

    public BigInteger? Optimal => line.TryGetProperty("optimal", out var optimal) ? optimal.GetInt64() : null;

    public static List<Case> Read(string path)
    {
        List<Case> cases = [.. File.ReadLines(Repository.Data(path)).Select(line => new Case(JsonElement.Parse(line)))];
        Assert.NotEmpty(cases);
        return cases;
    }

    /// <summary>Each case with its generated class.</summary>
    public static IEnumerable<(Case Case, CompiledProblem Problem)> Compile(List<Case> cases)
    {
        var problems = Compiler
            .Compile(cases.Select(each => each.Problem).DistinctBy(problem => problem.Text).ToArray())
            .ToDictionary(problem => problem.Specification.Text);
        return cases.Select(each => (each, problems[each.Problem.Text]));
    }

    private Instance ReadInstance()
    {
        var edges = line.GetProperty("edges").Deserialize<int[][]>().Select(edge => Instance.Element(edge[0], edge[1]));
        var instance = new Instance(line.GetProperty("n").GetInt32(), [.. edges.Distinct()]);
        foreach (var given in Problem.Givens)
        {
            var value = line.GetProperty("given").GetProperty(given.Name);
            if (given.IsRelation)
            {
                instance.Relations[given.Name] = value.Deserialize<int[][]>();
            }
            else if (given.Arity == 0)
            {
                instance.Integers[given.Name] = value.GetInt32();
            }
            else
            {
                instance.Numbers[given.Name] = ReadNumbers(value, isDirected: false, unit: 1);
            }
        }

        foreach (var (name, binder) in Problem.Sets)
        {
            if (line.TryGetProperty("weights", out var weights) && weights.TryGetProperty(name, out var rows))
            {
                instance.Weights[name] = ReadNumbers(rows, binder.Is("arcs"), Problem.Unit);
            }
        }

        ReadProbabilities(instance);
        return instance;
    }

    private static Dictionary<(int, int), long> ReadNumbers(JsonElement rows, bool isDirected, int unit) =>
        rows.Deserialize<decimal[][]>()
            .ToDictionary(
                row => isDirected ? ((int)row[0], (int)row[1]) : Instance.Element((int)row[0], (int)row[^2]),
                row => (long)(row[^1] * unit));
}
