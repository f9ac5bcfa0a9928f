using HandWritten;
using TreeDp;

var graph = args is [var path]
    ? Graph.Load(path, new() { Strict = true })
    : Graph.FromEdges([(1, 2), (2, 3), (3, 1), (3, 4), (4, 5), (5, 1)]);

if (ThreeColoring.Solve(graph) is not { } coloring)
{
    Console.WriteLine("not 3-colourable");
    return;
}

foreach (var color in graph.Vertices.GroupBy(vertex => coloring[vertex]))
{
    Console.WriteLine($"colour {color.Key}: {string.Join(' ', color)}");
}
