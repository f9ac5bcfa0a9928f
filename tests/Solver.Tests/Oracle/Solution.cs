namespace TreeDp.Tests.Solver.Oracle;

/// <summary>
/// A claimed model: the sorted <see cref="Instance.Element"/>s or arcs of each set, and each vertex with its value
/// for a number. Equal solutions have equal text.
/// </summary>
internal sealed record Solution(long Value, Dictionary<string, (int, int)[]> Sets)
{
    public override string ToString() =>
        $"value {Value}: {string.Join("; ", Sets.Select(set => $"{set.Key} = {string.Join(" ", set.Value)}"))}";
}
