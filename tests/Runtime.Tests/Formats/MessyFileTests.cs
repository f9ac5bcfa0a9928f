using System.Text;
using TreeDp.Formats.Content;
using TreeDp.Formats.TdFiles;
using TreeDp.Formats.Text;
using static TreeDp.Tests.Formats.Samples;

namespace TreeDp.Tests.Formats;

public class MessyFileTests
{
    private static readonly Dictionary<string, Func<string, byte[]>> WaysToSave = new()
    {
        ["byte-order mark"] = text => Encoding.UTF8.GetBytes("\uFEFF" + text),
        ["UTF-16"] = text => Encoding.Unicode.GetBytes("\uFEFF" + text),
        ["UTF-16 big-endian"] = text => Encoding.BigEndianUnicode.GetBytes("\uFEFF" + text),
        ["UTF-16 unmarked"] = Encoding.Unicode.GetBytes,
        ["UTF-32"] = text => Encoding.UTF32.GetBytes("\uFEFF" + text),
        ["legacy code page"] = Encoding.Latin1.GetBytes,
        ["CRLF"] = text => Encoding.UTF8.GetBytes(text.Replace("\n", "\r\n")),
        ["CR"] = text => Encoding.UTF8.GetBytes(text.Replace("\n", "\r")),
        ["blank lines"] = text => Encoding.UTF8.GetBytes("\n" + text.Replace("\n", " \n\n")),
        ["title"] = text => Encoding.UTF8.GetBytes("Exported from the planning office\n" + text),
        ["no last newline"] = text => Encoding.UTF8.GetBytes(text.TrimEnd()),
        ["gzip"] = text => Zip(Encoding.UTF8.GetBytes(text)),
        ["gzip in two members"] = text =>
            [.. Zip(Encoding.UTF8.GetBytes(text[..2])), .. Zip(Encoding.UTF8.GetBytes(text[2..]))],
    };

    public static TheoryData<string> Formats => [.. Samples.Graphs.Keys, .. FileNames];

    [Theory]
    [MemberData(nameof(Formats))]
    public void However_a_file_is_saved_it_gives_the_same_graph(string format)
    {
        string clean = Text(format);

        Assert.All(WaysToSave, way => Assert.Equal(Describe(Read(clean)), Describe(Read(way.Value(clean)))));
    }

    [Theory]
    [InlineData("pace")]
    [InlineData("dimacs")]
    [InlineData("stp")]
    [InlineData("list")]
    public void Any_separator_gives_the_same_graph(string format)
    {
        string clean = Samples.Graphs[format];

        Assert.All(
            ["\t", ";", ",", "  ", "\u00A0"],
            separator => Assert.Equal(Describe(Read(clean)), Describe(Read(clean.Replace(" ", separator)))));
    }

    [Fact]
    public void A_guessed_code_page_is_told_and_a_declared_one_is_used()
    {
        Assert.Contains(
            "read as Windows-1252",
            Assert.Single(Read(Encoding.Latin1.GetBytes(Samples.Graphs["list"])).Warnings));

        var polish = CodePagesEncodingProvider.Instance.GetEncoding("iso-8859-2")!;
        var file = Read(
            polish.GetBytes(
                "<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node id='Łódź'/></graph></graphml>"));
        Assert.Equal(["Łódź"], file.Graph.Vertices);
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void A_gzip_file_cut_anywhere_is_refused()
    {
        byte[] packed = Zip(Encoding.UTF8.GetBytes(Samples.Graphs["list"]));

        Assert.All(
            Enumerable.Range(2, packed.Length - 2),
            length =>
                Assert.Equal(
                    "g: The gzip file is cut off or damaged.",
                    Assert.Throws<InvalidDataException>(() => Read(packed[..length])).Message));
    }

    [Theory]
    [InlineData("pace", "p tw")]
    [InlineData("dimacs", "p edge")]
    [InlineData("graphml", "<?xml")]
    public void A_file_that_says_how_long_it_is_is_refused_wherever_it_is_cut(string format, string header)
    {
        string text = Samples.Graphs[format].TrimEnd();
        int start = text.IndexOf(header, StringComparison.Ordinal) + header.Length;

        Assert.All(
            Enumerable.Range(start, text.Length - start),
            length =>
                Assert.StartsWith("g, line ", Assert.Throws<InvalidDataException>(() => Read(text[..length])).Message));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_mutated_graph_file_gives_a_graph_or_a_clear_error(string format) =>
        Fuzz(Text(format), bytes => UseAll(Read(bytes)));

    [Fact]
    public void A_mutated_td_file_gives_a_verdict_or_a_clear_error()
    {
        var graph = ReadNumbers(Samples.Graphs["dimacs"]).Graph;

        Fuzz(
            Td,
            bytes => TdReader.Read(new TextFile("g", bytes), 4).ToDecomposition(index => index + 1).Validate(graph));
    }

    [Fact]
    public void A_mutated_table_of_vertices_gives_columns_or_a_clear_error() =>
        Fuzz(
            "name,cost,port\nKöln,3.5,yes\n\"Bad Ems\",4,no\n7,5,\nAu,1,no\n",
            bytes =>
                UseAll(
                    GraphFile.Read(
                        new TextFile("g", Encoding.UTF8.GetBytes(Text("csv"))),
                        VertexNames.AsText,
                        table: new(new TextFile("g", bytes)))));

    private static string Text(string format) =>
        Samples.Graphs.GetValueOrDefault(format) ?? File.ReadAllText(PathOf(format));

    private static string UseAll(GraphFile<string> file)
    {
        // A mutated count may promise millions of isolated vertices.
        if (file.Graph.VertexCount > 1000)
        {
            return "";
        }

        return string.Concat(
            file.Arcs.Count(),
            file.VertexColumns.Sum(column => file.VerticesWith(column).Count),
            file.EdgeColumns.Select(column => file.EdgeText(column, string.Concat)).ToList().Count,
            Describe(file));
    }

    private static void Fuzz(string text, Func<byte[], string?> read)
    {
        var random = new Random(Soak.IsOn ? -text.Length - 1 : text.Length);
        int accepted = 0;
        int refused = 0;
        for (int round = 0; round < (Soak.IsOn ? 4000 : 500); round++)
        {
            byte[] bytes = Mutations.Of(text, random);
            switch (Record.Exception(() => read(bytes)))
            {
                case null:
                    accepted++;
                    break;
                case InvalidDataException error:
                    Assert.Matches(@"^g(, line [1-9]\d*)?: \S", error.Message);
                    refused++;
                    break;
                case var crash:
                    Assert.Fail($"{Encoding.Latin1.GetString(bytes)}\n{crash}");
                    break;
            }
        }

        Assert.True(accepted > 0 && refused > 0, $"{accepted} accepted, {refused} refused");
    }
}
