using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Core;

namespace TreeDp.Benchmarks.Modes;

/// <summary>
/// Nanoseconds for each cell that the widest vertex covers write, on one thread,
/// beside <c>c[i] = min(a[i], b[i])</c> over arrays as long as the largest table.
/// </summary>
internal static class Kernel
{
    private const long LargeTable = 1 << 18;

    public static void Run(Settings settings)
    {
        // Shortcuts would take time, and leave no large table to measure.
        var options = new SolveOptions
        {
            Threads = 1,
            Optimizations = Optimizations.All & ~Optimizations.Presolve & ~Optimizations.Bounds,
        };
        Clock.WarmUp(graph => Problem.Cover.TreeDp(graph, options, default));
        var table = new Table(
            "Nanoseconds for each cell",
            "graph",
            "answer",
            "width",
            "largest table",
            "TreeDp",
            "8-bit min",
            "ratio",
            "16-bit min",
            "ratio");
        foreach (var instance in settings.Instances)
        {
            var graph = instance.Graph;
            var answer = Clock.Median(settings.Limit(), token => Problem.Cover.TreeDp(graph, options, token)).Result;
            if (answer?.Statistics is { LargestTable: >= LargeTable and <= int.MaxValue } statistics)
            {
                double ours = statistics.TableTime.TotalNanoseconds / statistics.TotalStates;
                double bytes = PlainMinimum<byte>((int)statistics.LargestTable),
                    shorts = PlainMinimum<short>((int)statistics.LargestTable);
                table.Row(
                    instance.Name,
                    Verdict.Of(Problem.Cover, instance, answer),
                    statistics.Width,
                    $"{statistics.LargestTable:N0}",
                    Table.Digits(ours),
                    Table.Digits(bytes),
                    Table.Ratio(ours / bytes),
                    Table.Digits(shorts),
                    Table.Ratio(ours / shorts));
            }
        }
    }

    private static double PlainMinimum<T>(int cells)
        where T : INumber<T>
    {
        // Memory that was never written is one shared page of zeros, which would always be in the cache.
        T[] a = [.. Enumerable.Repeat(T.One, cells)],
            b = [.. a],
            c = [.. a];
        return Clock.Median(60, _ => Minimum(a, b, c)).Seconds * 1e9 / cells;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T[] Minimum<T>(T[] a, T[] b, T[] c)
    {
        for (int i = 0; i <= c.Length - Vector<T>.Count; i += Vector<T>.Count)
        {
            Vector
                .Min(Vector.LoadUnsafe(ref a[0], (nuint)i), Vector.LoadUnsafe(ref b[0], (nuint)i))
                .StoreUnsafe(ref c[0], (nuint)i);
        }

        return c;
    }
}
