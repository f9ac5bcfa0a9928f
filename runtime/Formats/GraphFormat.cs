namespace TreeDp;

/// <summary>The formats that a graph is read from.</summary>
public enum GraphFormat
{
    /// <summary>An edge in each row: CSV, words, arrows or tuples.</summary>
    EdgeList,

    /// <summary>A vertex and its neighbours in each row.</summary>
    AdjacencyList,

    /// <summary>A square adjacency matrix, with or without labels.</summary>
    Matrix,

    /// <summary>PACE .gr, and DIMACS for graphs and for shortest paths.</summary>
    Dimacs,

    /// <summary>SteinLib's STP.</summary>
    Stp,

    /// <summary>METIS and Chaco.</summary>
    Metis,

    /// <summary>Matrix Market.</summary>
    MatrixMarket,

    /// <summary>A network of the KONECT collection.</summary>
    Konect,

    /// <summary>Pajek .net.</summary>
    Pajek,

    /// <summary>graph6, sparse6 and digraph6.</summary>
    Graph6,

    /// <summary>The Trivial Graph Format.</summary>
    Tgf,

    /// <summary>Cytoscape's Simple Interaction Format.</summary>
    Sif,

    /// <summary>GraphML.</summary>
    GraphML,

    /// <summary>Gephi's GEXF.</summary>
    Gexf,

    /// <summary>The Graph Modelling Language.</summary>
    Gml,

    /// <summary>Graphviz's DOT.</summary>
    Dot,

    /// <summary>Node-link JSON.</summary>
    Json,

    /// <summary>GeoJSON lines that meet at their ends.</summary>
    GeoJson,

    /// <summary>A traffic network in TNTP.</summary>
    Tntp,

    /// <summary>A water network in EPANET's .inp.</summary>
    Epanet,

    /// <summary>A power grid as a MATPOWER case.</summary>
    Matpower,
}
