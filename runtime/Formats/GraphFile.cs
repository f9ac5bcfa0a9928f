using TreeDp.Formats;
using TreeDp.Formats.Text;

namespace TreeDp;

/// <summary>Reads a graph together with all else that its file holds.</summary>
public static class GraphFile
{
    /// <summary>Reads a file whose vertices are numbers; they keep the file's own.</summary>
    /// <param name="path">
    /// PACE .gr, DIMACS, STP, an edge list, CSV, GraphML or graph6, perhaps in gzip. The content tells which.
    /// </param>
    /// <exception cref="InvalidDataException">
    /// The file is malformed, or a vertex is not a number. The message names the file, the line and the cause.
    /// </exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static GraphFile<int> Load(string path) => Read(TextFile.Read(path), VertexNames.AsNumbers);

    /// <summary>Reads a file whose vertices are names. They stay text: <c>007</c> is not <c>7</c>.</summary>
    /// <param name="path">
    /// PACE .gr, DIMACS, STP, an edge list, CSV, GraphML or graph6, perhaps in gzip. The content tells which.
    /// </param>
    /// <exception cref="InvalidDataException">
    /// The file is malformed. The message names the file, the line and the cause.
    /// </exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static GraphFile<string> LoadNamed(string path) => Read(TextFile.Read(path), VertexNames.AsText);

    internal static GraphFile<TVertex> Read<TVertex>(TextFile file, Func<GraphDraft, VertexNames<TVertex>> name)
        where TVertex : notnull
    {
        var draft = FormatDetector.Read(file);
        return draft.Finish(name(draft));
    }
}
