namespace TreeDp.Tests.Solver.Generating;

/// <summary>Graphs whose answers are known.</summary>
internal static class Shapes
{
    public static Instance Path(int n) => Grid(1, n);

    public static Instance Cycle(int n) => new(n, [.. Path(n).Edges, (n, 1)]);

    public static Instance Star(int leaves) =>
        new(leaves + 1, [.. Enumerable.Range(2, leaves).Select(leaf => (1, leaf))]);

    public static Instance Clique(int n) =>
        new(n, [.. from v in Enumerable.Range(1, n) from u in Enumerable.Range(1, v - 1) select (u, v)]);

    public static Instance Grid(int rows, int columns) =>
        new(
            rows * columns,
            [
                .. Enumerable.Range(1, rows * columns).Where(v => v % columns != 0).Select(v => (v, v + 1)),
                .. Enumerable.Range(1, (rows - 1) * columns).Select(v => (v, v + columns)),
            ]);
}
