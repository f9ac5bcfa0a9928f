using TreeDp.Formats.Text;

namespace TreeDp.Formats.TdFiles;

/// <summary>
/// Reads PACE's .td, as a file or as a section of one. Whether the bags fit the graph is not its question.
/// </summary>
internal sealed class TdReader
{
    public const string Header = "s td BAGS LARGEST-BAG VERTICES";

    private readonly LineReader lines;
    private readonly int bagCount;
    private readonly int largestBag;
    private readonly int vertexCount;
    private readonly Dictionary<int, int[]> bags = [];
    private readonly List<(int, int)> edges = [];
    private readonly List<int> members = [];

    /// <summary>Reads the header, from after its "s".</summary>
    public TdReader(LineReader lines, int vertexCount)
    {
        this.lines = lines;
        this.vertexCount = vertexCount;
        HeaderLine = lines.Number;
        if (!lines.Take("td"))
        {
            throw lines.Error($"Expected the header '{Header}', but found {lines.QuotedLine}.");
        }

        bagCount = lines.Integer("the number of bags");
        largestBag = lines.Integer("the size of the largest bag");
        int claimed = lines.Integer("the number of vertices");
        lines.EndLine();
        if (claimed != vertexCount)
        {
            throw lines.Error($"The decomposition is for {claimed} vertices, but the graph has {vertexCount}.");
        }
    }

    public int HeaderLine { get; }

    public static TdReader Read(TextFile file, int vertexCount)
    {
        var lines = new LineReader(file);
        lines.SkipToHeader("s", Header);
        var reader = new TdReader(lines, vertexCount);
        while (lines.NextLine())
        {
            reader.ReadLine();
        }

        reader.CheckCounts();
        return reader;
    }

    public void ReadLine()
    {
        if (lines.AtNumber)
        {
            edges.Add((Bag(), Bag()));
            lines.EndLine();
        }
        else if (lines.Take("b"))
        {
            ReadBag();
        }
        else
        {
            throw lines.Error(
                lines.Take("s")
                    ? "This is a second header; a file holds one decomposition."
                    : $"Expected a bag 'b NUMBER VERTICES' or an edge between two bags, but found {lines.QuotedLine}.");
        }
    }

    public void CheckCounts()
    {
        if (bags.Count != bagCount)
        {
            throw lines.Miscount(HeaderLine, "bags", bagCount, bags.Count);
        }

        if (bags.Values.Aggregate(0, (most, bag) => Math.Max(most, bag.Length)) is int largest
            && largest != largestBag)
        {
            throw lines.File.Error(
                HeaderLine,
                $"The header says that the largest bag has {largestBag} vertices, but it has {largest}.");
        }
    }

    /// <param name="vertex">The vertex for each of the file's numbers, less one.</param>
    public TreeDecomposition<TVertex> ToDecomposition<TVertex>(Converter<int, TVertex> vertex)
        where TVertex : notnull =>
        new([.. Enumerable.Range(0, bagCount).Select(bag => Array.ConvertAll(bags[bag], vertex))], [.. edges])
        {
            FirstBagNumber = 1,
        };

    private int Bag() => lines.Integer("the bag", 1, bagCount) - 1;

    private void ReadBag()
    {
        int bag = Bag();
        members.Clear();
        while (!lines.AtEnd)
        {
            members.Add(lines.Integer("the vertex", 1, vertexCount) - 1);
        }

        if (!bags.TryAdd(bag, [.. members]))
        {
            throw lines.Error($"Bag {bag + 1} is listed twice.");
        }
    }
}
