using TreeDp.Tool.Output;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Inputs;

/// <summary>Reads a graph, and fits to it what the options give.</summary>
internal sealed class InstanceLoader(Bindings bindings, GraphFileOptions options, Terminal terminal)
{
    public string? TdPath { get; init; }

    public bool DropsLoops { get; init; }

    public ParallelEdges? Parallel { get; init; }

    /// <summary>The files that are read beside the graphs.</summary>
    public IEnumerable<string> SidePaths =>
        bindings.Paths.Concat(new[] { options.Vertices, TdPath }.OfType<string>());

    public Instance Load(string path)
    {
        var file = Paths.ReadGraph(path, options, terminal);
        var withoutLoops = file.Graph.WithoutLoops();
        if (file.Graph.EdgeCount - withoutLoops.EdgeCount is > 0 and int loops)
        {
            string count = Units.Count(loops, "loop");
            terminal.Note(
                DropsLoops
                    ? $"{path}: Dropped {count}."
                    : $"{path} has {count}, and a vertex with a loop is its own neighbour. --drop-loops ignores loops."
            );
        }

        var instance = new Instance(path, DropsLoops ? withoutLoops : file.Graph, file.IsNumbered)
        {
            File = file,
            Decomposition = TdPath is null ? null : Paths.ReadDecomposition(TdPath, file.Graph),
        };
        bindings.Fill(instance, new(file, path, Parallel, terminal));
        return instance;
    }
}
