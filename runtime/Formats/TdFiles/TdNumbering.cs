using System.Globalization;
using TreeDp.Formats.Content;

namespace TreeDp.Formats.TdFiles;

/// <summary>A .td file counts vertices from 1: by size if all of them are numbers, else in the graph's order.</summary>
internal static class TdNumbering
{
    /// <summary>The vertex that is number 1, the one that is number 2, and so on.</summary>
    public static TVertex[] Vertices<TVertex>(Graph<TVertex> graph)
        where TVertex : notnull
    {
        TVertex[] vertices = [.. graph.Vertices];
        var numbers = new int[vertices.Length];
        for (int v = 0; v < vertices.Length; v++)
        {
            if ((vertices[v] is int own ? own : VertexNames.Number(Name(vertices[v]))) is not int number)
            {
                return vertices;
            }

            numbers[v] = number;
        }

        Array.Sort(numbers, vertices);
        return vertices;
    }

    public static string Name<TVertex>(TVertex vertex) =>
        Convert.ToString(vertex, CultureInfo.InvariantCulture) ?? "";
}
