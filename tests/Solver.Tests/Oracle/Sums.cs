namespace TreeDp.Tests.Solver.Oracle;

/// <summary>A vertex, edge or arc, as it may be in a set.</summary>
internal readonly record struct Item(string Set, (int, int) Element);

/// <summary>The answers about all models at once. One is null if it is not known, and empty for no model.</summary>
internal sealed record Sums
{
    private const double Tolerance = 1e-9;

    public double? Probability { get; init; }

    public Dictionary<Item, double> Marginals { get; init; }

    public Dictionary<Item, (long? In, long? Out)> WhatIf { get; init; }

    public Dictionary<long, BigInteger> Counts { get; init; }

    public static Sums ByBruteForce(Specification problem, Instance instance)
    {
        var semantics = new Semantics(problem, instance);
        Item[] items =
        [
            .. from set in problem.Sets
            where set.Binder.Range is null
            from element in instance.Universe(set.Binder)
            select new Item(set.Name, element),
        ];
        var models = new List<(long Value, bool[] Holds, double Chance)>();
        semantics.AllValues(value =>
        {
            bool[] holds = Array.ConvertAll(items, semantics.Holds);
            models.Add(((long)value, holds, items.Zip(holds, ChanceOf).Aggregate(1.0, (a, b) => a * b)));
        });

        double total = models.Sum(model => model.Chance);
        return new()
        {
            Probability = problem.IsRandom ? total : null,
            Marginals = ForEachItem(total > 0, i => models.Sum(model => model.Holds[i] ? model.Chance : 0) / total),
            WhatIf = ForEachItem(models.Count > 0, i => (Best(i, true), Best(i, false))),
            Counts = problem.IsReal
                ? null
                : models.CountBy(model => model.Value).ToDictionary(pair => pair.Key, pair => (BigInteger)pair.Value),
        };

        double ChanceOf(Item item, bool holds) =>
            !problem.IsRandom ? 1
            : !instance.Probabilities.TryGetValue(item.Set, out var chances) ? 0.5
            : holds ? chances[item.Element]
            : 1 - chances[item.Element];

        long? Best(int item, bool holds)
        {
            var values = models.Where(model => model.Holds[item] == holds).Select(model => (long?)model.Value);
            return problem.Direction == "max" ? values.Max() : values.Min();
        }

        Dictionary<Item, T> ForEachItem<T>(bool hasAnswer, Func<int, T> answer) =>
            items.Index().Where(_ => hasAnswer).ToDictionary(pair => pair.Item, pair => answer(pair.Index));
    }

    public static void AssertClose(string question, double expected, double actual) =>
        Assert.True(
            Math.Abs(expected - actual) <= Tolerance * expected,
            $"{question}: expected <{expected}>, got <{actual}>.");

    /// <summary>Asserts that the answers which these have are also the others'.</summary>
    public void AssertFoundIn(Sums actual)
    {
        if (Probability is { } chance)
        {
            AssertClose(nameof(Probability), chance, actual.Probability.Value);
        }

        Compare(nameof(Marginals), Marginals, actual.Marginals, AssertClose);
        Compare(nameof(WhatIf), WhatIf, actual.WhatIf, Judge.Same);
        Compare(nameof(Counts), Counts, actual.Counts, Judge.Same);
    }

    private static void Compare<TKey, T>(
        string question,
        Dictionary<TKey, T> expected,
        Dictionary<TKey, T> actual,
        Action<string, T, T> assertSame)
    {
        if (expected is not null)
        {
            Judge.Same($"The entries of {question}", expected.Count, actual.Count);
            foreach (var (key, value) in expected)
            {
                assertSame($"{question} at {key}", value, actual[key]);
            }
        }
    }
}
