using System.Globalization;
using TreeDp.Formats.TdFiles;
using TreeDp.Formats.Text;

namespace TreeDp;

public abstract partial class TreeDecomposition
{
    /// <summary>
    /// Reads a PACE .td file. <see cref="TreeDecomposition{TVertex}.Validate"/> tells whether its bags fit the graph.
    /// </summary>
    /// <param name="path">The file, perhaps in gzip.</param>
    /// <param name="graph">
    /// Gives the file's numbers their vertices: by size if all vertices are numbers, else in the order of
    /// <see cref="Graph{TVertex}.Vertices"/>.
    /// </param>
    /// <exception cref="InvalidDataException">
    /// The file is malformed. The message names the file, the line and the cause.
    /// </exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static TreeDecomposition<TVertex> Load<TVertex>(string path, Graph<TVertex> graph)
        where TVertex : notnull
    {
        ArgumentNullException.ThrowIfNull(graph);
        var vertices = TdNumbering.Vertices(graph);
        return TdReader.Read(TextFile.Read(path), vertices.Length).ToDecomposition(index => vertices[index]);
    }
}

public sealed partial class TreeDecomposition<TVertex>
{
    /// <summary>
    /// Writes a PACE .td file that <see cref="TreeDecomposition.Load"/> reads. A comment names each vertex that is not
    /// its own number.
    /// </summary>
    /// <exception cref="ArgumentException">A bag holds a vertex that the graph lacks.</exception>
    public void Write(TextWriter writer, Graph<TVertex> graph)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(graph);
        foreach (var stranger in Bags.SelectMany(bag => bag).Where(vertex => graph.IndexOf(vertex) < 0))
        {
            throw new ArgumentException(
                $"A bag holds {stranger}, which is not a vertex of the graph.",
                nameof(graph));
        }

        writer.Write(
            FormattableString.Invariant(
                $"s td {Bags.Count} {Bags.Aggregate(0, (most, bag) => Math.Max(most, bag.Count))} {graph.VertexCount}\n"
            ));
        var numbers = new string[graph.VertexCount];
        foreach (var (index, vertex) in TdNumbering.Vertices(graph).Index())
        {
            string number = numbers[graph.IndexOf(vertex)] = (index + 1).ToString(CultureInfo.InvariantCulture);
            if (TdNumbering.Name(vertex) is var name && name != number)
            {
                writer.Write($"c vertex {number} is {name.ReplaceLineEndings(" ")}\n");
            }
        }

        foreach (var (index, bag) in Bags.Index())
        {
            writer.Write(
                FormattableString.Invariant(
                    $"b {index + 1}{string.Concat(bag.Select(vertex => " " + numbers[graph.IndexOf(vertex)]))}\n"));
        }

        foreach (var (a, b) in Edges)
        {
            writer.Write(FormattableString.Invariant($"{a + 1L} {b + 1L}\n"));
        }
    }
}
