namespace TreeDp.Benchmarks.Problems;

/// <summary>A ring in which each vertex is joined to the next two, as the text of each format.</summary>
internal sealed class RingFiles(int edges)
{
    private readonly int n = edges / 2;

    public IEnumerable<(string Name, Func<string[]> Lines)> All =>
        [
            ("PACE", () => [$"p tw {n} {edges}", .. Edges((u, v, _) => $"{u} {v}")]),
            ("STP", () => ["SECTION Graph", $"Nodes {n}", $"Edges {edges}", .. Triples("E "), "END", "EOF"]),
            ("METIS", () => [$"{n} {edges}", .. Vertices(v => $"{At(v - 2)} {At(v - 1)} {At(v + 1)} {At(v + 2)}")]),
            ("Matrix Market", () =>
                ["%%MatrixMarket matrix coordinate integer symmetric", $"{n} {n} {edges}", .. Triples()]),
            ("KONECT", () => ["% sym posweighted", .. Triples()]),
            ("Pajek", () => [$"*Vertices {n}", "*Edges", .. Triples()]),
            ("TNTP", () => [$"<NUMBER OF NODES> {n}", $"<NUMBER OF LINKS> {edges}", "<END OF METADATA>", .. Triples()]),
            ("sparse6", () => [Sparse6()]),
            ("CSV", () => ["source,target,weight", .. Edges((u, v, w) => $"n{u},n{v},{w}")]),
            ("arrows", () => [.. Edges((u, v, _) => $"n{u} -> n{v}")]),
            ("tuples", () => [.. Edges((u, v, w) => $"({u}, {v}, {w})")]),
            ("adjacency list", () => [.. Vertices(v => $"{v}: {At(v + 1)}, {At(v + 2)}")]),
            ("TGF", () => [.. Vertices(v => $"{v} n{v}"), "#", .. Triples()]),
            ("SIF", () => [.. Edges((u, v, _) => $"n{u} pp n{v}")]),
            ("DOT", () => ["graph {", .. Edges((u, v, w) => $"{u} -- {v} [weight={w}];"), "}"]),
            ("GML", () =>
                [
                    "graph [",
                    .. Vertices(v => $"node [ id {v} ]"),
                    .. Edges((u, v, w) => $"edge [ source {u} target {v} weight {w} ]"),
                    "]",
                ]),
            ("GraphML", () =>
                [
                    "<graphml><key id='w' for='edge' attr.name='weight'/><graph>",
                    .. Vertices(v => $"<node id='{v}'/>"),
                    .. Edges((u, v, w) => $"<edge source='{u}' target='{v}'><data key='w'>{w}</data></edge>"),
                    "</graph></graphml>",
                ]),
            ("GEXF", () =>
                [
                    "<gexf><graph><nodes>",
                    .. Vertices(v => $"<node id='{v}'/>"),
                    "</nodes><edges>",
                    .. Edges((u, v, w) => $"<edge source='{u}' target='{v}' weight='{w}'/>"),
                    "</edges></graph></gexf>",
                ]),
            ("JSON", () =>
                [
                    """{"nodes": [""",
                    .. Vertices(v => $$"""{"id": {{v}}},"""),
                    """], "links": [""",
                    .. Edges((u, v, w) => $$"""{"source": {{u}}, "target": {{v}}, "weight": {{w}}},"""),
                    "]}",
                ]),
            ("GeoJSON", () =>
                [
                    """{"type": "GeometryCollection", "geometries": [""",
                    .. Edges((u, v, _) => $$"""{"type": "LineString", "coordinates": [[{{u}}, 0], [{{v}}, 0]]},"""),
                    "]}",
                ]),
            ("EPANET", () =>
                [
                    "[JUNCTIONS]",
                    .. Vertices(v => $"{v} 10 1"),
                    "[PIPES]",
                    .. Edges((u, v, w) => $"{u}-{v} {u} {v} {w} 200 100"),
                    "[END]",
                ]),
            ("MATPOWER", () =>
                ["mpc.bus = [", .. Vertices(v => $"{v} 1 0;"), "];", "mpc.branch = [", .. Triples(), "];"]),
        ];

    private int At(int vertex) => ((vertex - 1 + n) % n) + 1;

    private IEnumerable<string> Vertices(Func<int, string> line) => Enumerable.Range(1, n).Select(line);

    private IEnumerable<string> Edges(Func<int, int, int, string> line) =>
        Enumerable.Range(0, edges).Select(i => line((i / 2) + 1, At((i / 2) + 2 + (i % 2)), (i % 97) + 1));

    private IEnumerable<string> Triples(string start = "") => Edges((u, v, w) => $"{start}{u} {v} {w}");

    /// <summary>Each vertex's first edge to an earlier one steps on to it.</summary>
    private string Sparse6()
    {
        List<int> bits = [];
        Put((1 << 12) - 1, 12);
        Put(n, 36);
        for (int v = 1; v < n; v++)
        {
            int[] neighbours = [v - 1, v - 2, v + 1 - n, v + 2 - n];
            foreach (var (index, u) in neighbours.Where(u => u >= 0).Index())
            {
                Put(index == 0 ? 1 : 0, 1);
                Put(u, int.Log2(n - 1) + 1);
            }
        }

        Put(-1, (6 - (bits.Count % 6)) % 6);
        return $":{string.Concat(bits.Chunk(6).Select(six => (char)('?' + six.Aggregate((a, b) => (2 * a) + b))))}";

        void Put(long value, int length) =>
            bits.AddRange(Enumerable.Range(1, length).Select(place => (int)(value >> (length - place)) & 1));
    }
}
