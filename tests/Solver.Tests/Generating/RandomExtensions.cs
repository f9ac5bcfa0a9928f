namespace TreeDp.Tests.Solver.Generating;

internal static class RandomExtensions
{
    public static bool Chance(this Random random, double probability) => random.NextDouble() < probability;

    public static T Pick<T>(this Random random, params T[] items) => items[random.Next(items.Length)];

    public static T[] Shuffled<T>(this Random random, IEnumerable<T> items)
    {
        T[] array = [.. items];
        random.Shuffle(array);
        return array;
    }
}
