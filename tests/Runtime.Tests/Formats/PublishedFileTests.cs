using System.Globalization;

namespace TreeDp.Tests.Formats;

public class PublishedFileTests
{
    [DataTheory]
    [InlineData("berlin-train-metro.gr")]
    [InlineData("durham.gr")]
    [InlineData("german-rail.gr")]
    [InlineData("kitsap.gr")]
    public void A_published_network_is_the_clean_one_with_loops(string name)
    {
        var published = GraphFile.Load(Repository.Data($"graphs/published/{name}"));
        var clean = Graph.Load(Repository.Data($"graphs/narrow/{name}"));

        Assert.Equal(clean.Vertices, published.Graph.Vertices);
        Assert.Equal(clean.Edges, published.Graph.WithoutLoops().Edges);
        Assert.Empty(published.Warnings);
    }

    [DataFact]
    public void Every_Steiner_instance_has_weights_terminals_and_its_decomposition()
    {
        var rows = File.ReadLines(Repository.Data("steiner/optima.tsv")).Select(line => line.Split('\t')).ToList();
        foreach (var row in rows.Skip(1))
        {
            var file = GraphFile.Load(Repository.Data($"steiner/{Path.ChangeExtension(row[0], "gr")}"));

            Assert.Empty(file.Warnings);
            Assert.Equal(
                int.Parse(row[Array.IndexOf(rows[0], "width")], CultureInfo.InvariantCulture),
                file.Decomposition!.Width);
            Assert.Equal(file.Graph.VertexCount, file.Graph.SuggestedOrder!.Length);
            Assert.NotEmpty(file.Terminals!);
            Assert.All(file.Graph.Edges, edge => Assert.True(file.EdgeWeight!(edge.Item2, edge.Item1) >= 0));
        }
    }
}
