using TreeDp.Decomposition;
using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Tables;
using TreeDp.Formats.Text;

namespace TreeDp;

/// <summary>Reads a graph together with all else that its file holds.</summary>
public static class GraphFile
{
    /// <summary>Reads a file whose vertices are numbers; they keep the file's own.</summary>
    /// <param name="path">A file in any <see cref="GraphFormat"/>, perhaps in gzip. The content tells which.</param>
    /// <exception cref="InvalidDataException">
    /// The file is malformed, or a vertex is not a number. The message names the file, the line and the cause.
    /// </exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static GraphFile<int> Load(string path) => Load(path, new());

    /// <inheritdoc cref="Load(string)"/>
    public static GraphFile<int> Load(string path, GraphFileOptions options) =>
        Load(path, options, VertexNames.AsNumbers);

    /// <summary>Reads a file whose vertices are names. They stay text: <c>007</c> is not <c>7</c>.</summary>
    /// <param name="path">A file in any <see cref="GraphFormat"/>, perhaps in gzip. The content tells which.</param>
    /// <exception cref="InvalidDataException">
    /// The file is malformed. The message names the file, the line and the cause.
    /// </exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static GraphFile<string> LoadNamed(string path) => LoadNamed(path, new());

    /// <inheritdoc cref="LoadNamed(string)"/>
    public static GraphFile<string> LoadNamed(string path, GraphFileOptions options) =>
        Load(path, options, VertexNames.AsText);

    internal static GraphFile<TVertex> Read<TVertex>(
        TextFile file,
        Func<GraphDraft, VertexNames<TVertex>> name,
        GraphFileOptions? options = null,
        VertexTable? table = null)
        where TVertex : notnull
    {
        var format = FormatDetector.Detect(file, options?.Format);
        var draft = format.Read(file);
        if (Labels.Of(draft) is { } labels
            && (typeof(TVertex) != typeof(int) || labels.Keys.All(label => VertexNames.Number(label) is not null))
            && (table is null || table.Matches(labels.ContainsKey) >= table.Matches(id => draft.IndexOf(id) >= 0)))
        {
            Labels.Apply(draft, labels);
        }

        var tableColumns = table?.JoinTo(draft) ?? [];
        if (format.Id == GraphFormat.EdgeList && draft.VertexCount == 0)
        {
            throw file.Error("The file holds no graph: it has no edges, and no header such as 'p tw 0 0'.");
        }

        NameDoubts.Warn(draft);
        var (graph, decomposition) = Build(draft, name(draft));
        var attributes = new Attributes<TVertex>(draft, graph, tableColumns);
        WeightDoubts.Warn(attributes);
        List<string> doubts = [.. file.Warnings, .. table?.File.Warnings ?? []];
        if (options is { Strict: true } && doubts is [var doubt, ..])
        {
            throw new InvalidDataException($"{doubt} A strict load takes no such guess.");
        }

        return new(graph, attributes, [.. doubts, .. file.Remarks])
        {
            Format = format.Id,
            IsNumbered = draft.Names is null || draft.NamesAreNumbers,
            Terminals = draft.Terminals?.Distinct().Select(index => graph.Vertices[index]).ToList().AsReadOnly(),
            Decomposition = decomposition,
        };
    }

    private static GraphFile<TVertex> Load<TVertex>(
        string path,
        GraphFileOptions options,
        Func<GraphDraft, VertexNames<TVertex>> name)
        where TVertex : notnull
    {
        ArgumentNullException.ThrowIfNull(options);
        var file = TextFile.Read(path);
        return Read(file, name, options, options.Vertices is null ? null : new(TextFile.Read(options.Vertices)));
    }

    /// <summary>The graph, and the file's decomposition if it is one of that graph.</summary>
    private static (Graph<TVertex>, TreeDecomposition<TVertex>?) Build<TVertex>(
        GraphDraft draft,
        VertexNames<TVertex> names)
        where TVertex : notnull
    {
        var graph = new Graph<TVertex>(names, names.IndexOf, draft.Adjacency);
        if (draft.Decomposition?.ToDecomposition(index => names[index]) is not { } decomposition)
        {
            return (graph, null);
        }

        var check = new DecompositionCheck<TVertex>(decomposition, graph, CancellationToken.None);
        if (check.FindFault() is { } fault)
        {
            draft.File.Warn(draft.Decomposition.HeaderLine, $"The file's decomposition is not used. {fault}");
            return (graph, null);
        }

        return (
            new(names, names.IndexOf, draft.Adjacency) { SuggestedOrder = check.EliminationOrder },
            decomposition);
    }
}
