using System.Globalization;

namespace TreeDp.Tests.Api;

public partial class SolutionTests
{
    private static readonly Graph<string> Path = Graph.FromEdges([("a", "b"), ("b", "c")]);

    [Fact]
    public void A_solution_prints_its_value_and_its_parts()
    {
        Assert.Equal("Value = 1, S = {b}", $"{Cover.Solve(Path)}");
        Assert.Equal("Value = 2, F = {(a, b), (b, c)}", $"{Edges.Solve(Path)}");
        Assert.Equal("C = {a: 1, b: 0, c: 1}", $"{Steps.Enumerate(Path).Single(steps => steps.C["b"] == 0)}");
        Assert.Equal("a model", $"{HasVertex.Solve(Path)}");
    }

    [Fact]
    public void A_large_set_is_abridged() =>
        Assert.Equal(
            "Value = 12, S = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, and 2 more}",
            $"{Cover.Solve(Graph.FromEdges(Enumerable.Range(1, 12).Select(v => (v, v))))}");

    [Fact]
    public void Printing_is_the_same_in_every_culture()
    {
        var solution = RealCover.Solve(Path, vertex => vertex == "b" ? -0.5 : 1)!;
        var culture = CultureInfo.CurrentCulture;
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        try
        {
            CultureInfo.CurrentCulture = commas;
            Assert.Equal("Value = -0.5, S = {b}", solution.ToString());
            Assert.Matches(@"^width \d+, \d+ states?, [\d.]+ ms$", solution.Statistics.ToString());
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    [Fact]
    public void The_comparer_tells_models_apart_whatever_the_order_of_the_graph()
    {
        var same = StringComparer.OrdinalIgnoreCase;
        Graph<string>[] graphs =
        [
            Graph.FromEdges([("a", "b"), ("b", "c")], same),
            Graph.FromEdges([("C", "B"), ("B", "A")], same),
        ];

        Check(5, graph => Cover.Enumerate(graph), Cover.Solution<string>.Comparer);
        Check(4, graph => Edges.Enumerate(graph), Edges.Solution<string>.Comparer);
        Check(16, graph => Arcs.Enumerate(graph), Arcs.Solution<string>.Comparer);
        Check(2, graph => Steps.Enumerate(graph), Steps.Solution<string>.Comparer);

        void Check<T>(int models, Func<Graph<string>, IEnumerable<T>> enumerate, IEqualityComparer<T> comparer)
        {
            T[] twice = [.. graphs.SelectMany(enumerate)];

            Assert.Equal(2 * models, twice.Distinct().Count());
            Assert.Equal(models, twice.Distinct(comparer).Count());
            Assert.All(twice, one => Assert.Equal(2, twice.Count(other => comparer.Equals(one, other))));
            Assert.False(comparer.Equals(twice[0], default));
            Assert.True(comparer.Equals(default, default));
        }
    }

    [Fact]
    public void The_comparer_ignores_weights() =>
        Assert.Equal(Cover.Solve(Path)!, Cover.Solve(Path, _ => 7)!, Cover.Solution<string>.Comparer);

    [Fact]
    public void The_comparer_gives_way_to_a_set_of_its_name()
    {
        var solution = Named.Solve(Path)!;

        Assert.Equal(3, solution.Comparer.Count);
        Assert.Equal(solution, Named.Solve(Path)!, Named.Solution<string>.Comparer_);
    }

    [Fact]
    public void Names_may_have_letters_outside_the_basic_plane()
    {
        var solution = Astral.Solve(Path, tU20BB7: ["a"], u1D458: 2, u1D446Weight: vertex => vertex[0] - 'a')!;

        Assert.Equal(["a", "c"], solution.U1D446);
    }

    [MsoProblem("min S: forall x, y: E(x, y) -> S(x) | S(y)")]
    private static partial class Cover;

    [MsoProblem("min real S: forall x, y: E(x, y) -> S(x) | S(y)")]
    private static partial class RealCover;

    [MsoProblem("max edges F: size(F) <= 9")]
    private static partial class Edges;

    [MsoProblem("max arcs A: size(A) <= 9")]
    private static partial class Arcs;

    [MsoProblem("exists int c in 0..1: forall x, y: E(x, y) -> c(x) != c(y)")]
    private static partial class Steps;

    [MsoProblem("exists x: true")]
    private static partial class HasVertex;

    [MsoProblem("max Comparer: size(Comparer) <= 9")]
    private static partial class Named;

    [MsoProblem("given T𠮷, int 𝑘: max edges 𝐹: max 𝑆: size(𝑆) <= 𝑘; forall 𝑥: T𠮷(𝑥) -> 𝑆(𝑥); size(𝐹) < 2")]
    private static partial class Astral;
}
