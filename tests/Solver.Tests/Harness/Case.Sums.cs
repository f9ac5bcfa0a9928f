using System.Text.Json;

namespace TreeDp.Tests.Solver.Harness;

internal sealed partial class Case
{
    /// <summary>What the line says of all models at once.</summary>
    public Sums Sums =>
        new()
        {
            Probability = line.TryGetProperty("probability", out var chance) ? chance.GetDouble() : null,
            Marginals = ByItem("marginals", columns: 1, row => row[^1].GetDouble()),
            WhatIf = ByItem("whatIf", columns: 2, row => (row[^2].Deserialize<long?>(), row[^1].Deserialize<long?>())),
            Counts = line.TryGetProperty("counts", out var counts)
                ? counts.Deserialize<long[][]>().ToDictionary(row => row[0], row => (BigInteger)row[1])
                : null,
        };

    private Dictionary<Item, T> ByItem<T>(string name, int columns, Func<JsonElement[], T> read) =>
        !line.TryGetProperty(name, out var sets) ? null
        : sets.ValueKind == JsonValueKind.Null ? []
        : (
            from set in sets.EnumerateObject()
            let isDirected = Problem.Sets.Single(each => each.Name == set.Name).Binder.Is("arcs")
            from row in set.Value.Deserialize<JsonElement[][]>()
            let ends = (U: row[0].GetInt32(), V: row[^(columns + 1)].GetInt32())
            select (new Item(set.Name, isDirected ? ends : Instance.Element(ends.U, ends.V)), read(row))
        ).ToDictionary();

    private void ReadProbabilities(Instance instance)
    {
        foreach (
            var set in ByItem("probabilities", columns: 1, row => row[^1].GetDouble())?.GroupBy(pair => pair.Key.Set)
                ?? [])
        {
            instance.Probabilities[set.Key] = set.ToDictionary(pair => pair.Key.Element, pair => pair.Value);
        }
    }
}
