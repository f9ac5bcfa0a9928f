namespace TreeDp.Tests.Graphs;

public partial class RecordGraphTests
{
    private static readonly Pipe[] Triangle = [new("A", "B", 1), new("B", "C", 2), new("C", "A", 9)];

    [Fact]
    public void A_record_weighs_its_edge_whichever_way_it_is_written()
    {
        var graph = Graph.FromEdges(Triangle, pipe => (pipe.From, pipe.To));

        var best = Backbone.Solve(graph, fWeight: graph.ByEdge(pipe => pipe.Length))!;

        Assert.Equal(3, best.Value);
        Assert.Equal(Triangle[..2], graph.Records(best.F));
    }

    [Fact]
    public void A_dictionary_is_a_list_of_records()
    {
        var cost = Triangle.ToDictionary(pipe => (pipe.From, pipe.To), pipe => (long)pipe.Length);
        var graph = Graph.FromEdges(cost, entry => entry.Key);

        Assert.Equal(3, Backbone.Solve(graph, graph.ByEdge(entry => entry.Value))!.Value);
    }

    [Fact]
    public void Givens_sets_and_decompositions_use_the_comparer()
    {
        var comparer = StringComparer.OrdinalIgnoreCase;
        Pipe[] pipes = [new("Port", "Mill", 1), new("MILL", "Ford", 1), new("ford", "FORD", 1)];
        var pairs = pipes.Select(pipe => (pipe.From, pipe.To));
        string[] towns = ["Port", "Mill", "port", "Ford"];
        Graph<string>[] graphs =
        [
            Graph.FromEdges(pairs, comparer),
            Graph.FromEdges(towns, pairs, comparer),
            Graph.FromEdges(pipes, pipe => (pipe.From, pipe.To), comparer: comparer),
            Graph.FromEdges(towns, pipes, pipe => (pipe.From, pipe.To), comparer),
        ];

        foreach (var graph in graphs.Select(graph => graph.WithoutLoops()))
        {
            var bags = TreeDecomposition.FromBags(
                [
                    ["PORT", "mill", "FORD"],
                ],
                []);
            var route = Route.Solve(graph, ["PORT", "ford"], options: new() { Decomposition = bags })!;

            Assert.Equal(["Port", "Mill", "Ford"], graph.Vertices);
            Assert.True(route.S.SetEquals(["port", "MILL", "fORD"]));
            Assert.True(Backbone.Solve(graph)!.F.Contains(("mill", "PORT")));
        }
    }

    [Fact]
    public void Parallel_records_that_disagree_are_named_unless_they_are_combined()
    {
        Pipe[] pipes = [new("A", "B", 4), new("B", "A", 3), new("B", "C", 5), new("B", "C", 5)];
        var graph = Graph.FromEdges(pipes, pipe => (pipe.From, pipe.To));

        var error = Assert.Throws<ArgumentException>(() => graph.ByEdge(pipe => pipe.Length));

        Assert.Contains($"{pipes[0]} gives 4, and {pipes[1]} gives 3", error.Message);
        Assert.Equal(3, graph.ByEdge(pipe => pipe.Length, Math.Min)("A", "B"));
        Assert.Equal(5.0, graph.ByEdge(pipe => pipe.Length / 2.0, (a, b) => a + b)("C", "B"));
        Assert.True(graph.ByEdge(pipe => pipe.Length == 5)("C", "B"));
        Assert.Equal(pipes[..2], graph.Records([("A", "B")]));
    }

    [Fact]
    public void An_arc_has_the_records_of_its_own_direction()
    {
        Pipe[] pipes = [new("A", "B", 4), new("B", "A", 3), new("B", "C", 5), new("C", "C", 6)];
        var graph = Graph.FromEdges(pipes, pipe => (pipe.From, pipe.To));

        var length = graph.ByArc(pipe => pipe.Length);

        Assert.Equal([4, 3, 5, 6], pipes.Select(pipe => length(pipe.From, pipe.To)));
        Assert.StartsWith(
            "No record goes from C to B",
            Assert.Throws<ArgumentException>(() => length("C", "B")).Message);
        Assert.Equal(-1, graph.ByArc(pipe => pipe.Length, otherwise: -1)("C", "B"));
        Assert.Equal(pipes[1..3], graph.Records(new HashSet<(string, string)> { ("B", "A"), ("C", "B") }));
    }

    [Theory]
    [InlineData("A", "C")]
    [InlineData("A", "Z")]
    [InlineData("B", "B")]
    public void A_pair_that_is_no_edge_is_refused(string first, string second)
    {
        Pipe[] pipes = [new("A", "B", 4), new("B", "C", 5), new("B", "B", 1), new("B", "B", 2)];
        var graph = Graph.FromEdges(pipes, pipe => (pipe.From, pipe.To)).WithoutLoops();
        var length = graph.ByEdge(pipe => pipe.Length);

        var error = Assert.Throws<ArgumentException>(() => length(first, second));

        Assert.Equal($"The graph has no edge between {first} and {second}.", error.Message);
        Assert.Throws<ArgumentException>(() => graph.Records([(first, second)]));
    }

    [Fact]
    public void Graphs_and_decompositions_print_their_sizes()
    {
        Assert.Equal("Graph of 3 vertices and 3 edges", $"{Graph.FromEdges(Triangle, pipe => (pipe.From, pipe.To))}");
        Assert.Equal("Graph of 1 vertex and 1 edge", $"{Graph.FromEdges([(1, 1)])}");
        Assert.Equal(
            "Tree decomposition of width 1 with 2 bags",
            $"{TreeDecomposition.Compute(Graph.FromEdges([(1, 2), (2, 3)]))}");
    }

    [MsoProblem("min connected edges F: forall x: exists y: F(x, y)")]
    private static partial class Backbone;

    [MsoProblem("given T: min connected S: forall x: T(x) -> S(x)")]
    private static partial class Route;

    private sealed record Pipe(string From, string To, int Length);
}
