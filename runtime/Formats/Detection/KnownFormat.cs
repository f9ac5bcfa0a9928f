using TreeDp.Formats.Content;
using TreeDp.Formats.Readers.Domains;
using TreeDp.Formats.Readers.Lists;
using TreeDp.Formats.Readers.Markup;
using TreeDp.Formats.Readers.Numbered;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Detection;

/// <summary>A format, its reader and the endings of its files.</summary>
internal sealed record KnownFormat(
    GraphFormat Id,
    string Title,
    string[] Extensions,
    Func<TextFile, Fit> Test,
    Func<TextFile, GraphDraft> Read)
{
    /// <summary>Of two signatures in a file the first counts, so a format stands before those it may quote.</summary>
    public static IReadOnlyList<KnownFormat> All { get; } =
    [
        Of<DimacsReader>(GraphFormat.Dimacs, "DIMACS or PACE", ".gr", ".col", ".clq", ".dimacs"),
        Of<StpReader>(GraphFormat.Stp, "STP", ".stp"),
        Of<TntpReader>(GraphFormat.Tntp, "TNTP", ".tntp"),
        Of<GraphMLReader>(GraphFormat.GraphML, "GraphML", ".graphml"),
        Of<GexfReader>(GraphFormat.Gexf, "GEXF", ".gexf"),
        Of<GeoJsonReader>(GraphFormat.GeoJson, "GeoJSON", ".geojson"),
        Of<NodeLinkReader>(GraphFormat.Json, "node-link JSON", ".json", ".cyjs"),
        Of<DotReader>(GraphFormat.Dot, "DOT", ".dot", ".gv"),
        Of<GmlReader>(GraphFormat.Gml, "GML", ".gml"),
        Of<MatrixMarketReader>(GraphFormat.MatrixMarket, "Matrix Market", ".mtx"),
        Of<KonectReader>(GraphFormat.Konect, "KONECT", ".konect"),
        Of<PajekReader>(GraphFormat.Pajek, "Pajek", ".net", ".paj"),
        Of<EpanetReader>(GraphFormat.Epanet, "EPANET", ".inp"),
        Of<MatpowerReader>(GraphFormat.Matpower, "MATPOWER", ".m"),
        Of<Graph6Reader>(GraphFormat.Graph6, "graph6, sparse6 or digraph6", ".g6", ".s6", ".d6"),
        Of<AdjacencyListReader>(GraphFormat.AdjacencyList, "an adjacency list", ".adjlist"),
        Of<MetisReader>(GraphFormat.Metis, "METIS", ".graph", ".metis", ".chaco"),
        Of<TgfReader>(GraphFormat.Tgf, "TGF", ".tgf"),
        Of<SifReader>(GraphFormat.Sif, "SIF", ".sif"),
        Of<MatrixReader>(GraphFormat.Matrix, "an adjacency matrix", ".matrix", ".mat", ".adj"),
        Of<EdgeListReader>(GraphFormat.EdgeList, "an edge list", ".edgelist", ".edges", ".el", ".ncol"),
    ];

    /// <summary>The word for it after --format.</summary>
    public string Keyword =>
        Id switch
        {
            GraphFormat.EdgeList => "edge-list",
            GraphFormat.AdjacencyList => "adjacency-list",
            GraphFormat.MatrixMarket => "matrix-market",
            _ => Id.ToString().ToLowerInvariant(),
        };

    public static KnownFormat Of(GraphFormat id) =>
        All.FirstOrDefault(format => format.Id == id) ?? throw new ArgumentOutOfRangeException(nameof(id));

    private static KnownFormat Of<TReader>(GraphFormat id, string title, params string[] extensions)
        where TReader : IGraphReader => new(id, title, extensions, TReader.Test, TReader.Read);
}
