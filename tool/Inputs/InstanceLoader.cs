using TreeDp.Tool.Output;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Inputs;

/// <summary>Reads a graph, and fits to it what the options give.</summary>
internal sealed class InstanceLoader(Bindings bindings, string? tdPath, bool dropLoops, Terminal terminal)
{
    public Instance Load(string path)
    {
        var file = Paths.ReadGraph(path, terminal);
        var withoutLoops = file.Graph.WithoutLoops();
        if (file.Graph.EdgeCount - withoutLoops.EdgeCount is > 0 and int loops)
        {
            terminal.Note(
                dropLoops
                    ? $"{path}: Dropped {Units.Count(loops, "loop")}."
                    : $"{path} has {Units.Count(loops, "loop")}, and a vertex with a loop is its own neighbour. --drop-loops ignores loops."
            );
        }

        var instance = new Instance(path, dropLoops ? withoutLoops : file.Graph, file.IsNumbered)
        {
            Decomposition = tdPath is null ? null : Paths.ReadDecomposition(tdPath, file.Graph),
        };
        bindings.Fill(instance, file, terminal);
        return instance;
    }
}
