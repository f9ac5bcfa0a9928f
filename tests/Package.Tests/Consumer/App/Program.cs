using TreeDp;

var path = Graph.FromEdges([("a", "b"), ("b", "c"), ("c", "d"), ("d", "e")]);

var route = Network.Solve(path, site: ["b", "d"], routeWeight: vertex => vertex[0] - 'a')!;
Console.WriteLine($"route {route.Value}: {string.Join(' ', route.Route.Order())}");
Console.WriteLine(
    $"covers {Strict.VertexCover.Count(path)}, "
        + $"best {string.Join(' ', Strict.VertexCover.Enumerate(path).First().S.Order())}");
Console.WriteLine($"arcs {Strict.AlongArcs.CountOptimal(path, arc: [("b", "a"), ("b", "c"), ("c", "d")], k: 2)}");

[MsoProblem(
    """
        given Site: min connected Route:
        forall x: Site(x) -> Route(x)
        """
)]
internal static partial class Network;
