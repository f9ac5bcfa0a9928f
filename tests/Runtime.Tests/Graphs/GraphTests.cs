using QuikGraph;

namespace TreeDp.Tests.Graphs;

public class GraphTests
{
    [Fact]
    public void A_repeated_edge_is_the_same_edge_and_a_loop_is_kept()
    {
        var graph = Graph.FromEdges([("b", "a"), ("a", "b"), ("a", "a"), ("c", "a")]);

        Assert.Equal(["b", "a", "c"], graph.Vertices);
        Assert.Equal([("b", "a"), ("a", "a"), ("a", "c")], graph.Edges);
        Assert.Equal([("b", "a"), ("a", "c")], graph.WithoutLoops().Edges);
        Assert.Equal((3, 2), (graph.EdgeCount, graph.WithoutLoops().EdgeCount));
    }

    [Fact]
    public void An_edge_to_a_stranger_is_named()
    {
        var error = Assert.Throws<ArgumentException>(() => Graph.FromEdges([1, 2], [(1, 3)]));

        Assert.StartsWith("The edge (1, 3) ends at 3, which is not among the vertices.", error.Message);
    }

    [Fact]
    public void A_QuikGraph_graph_goes_in_with_one_line()
    {
        var roads = new UndirectedGraph<string, Edge<string>>();
        roads.AddVerticesAndEdgeRange([new("Bonn", "Köln"), new("Köln", "Essen")]);
        roads.AddVertex("Helgoland");

        var graph = Graph.FromEdges(roads.Vertices, roads.Edges.Select(e => (e.Source, e.Target)));

        Assert.Equal(["Bonn", "Köln", "Essen", "Helgoland"], graph.Vertices);
        Assert.Equal([("Bonn", "Köln"), ("Köln", "Essen")], graph.Edges);
    }
}
