using System.Collections.Immutable;
using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers.Markup;

/// <summary>Reads Graphviz's DOT, with its chains, subgraphs, ports and default attributes.</summary>
internal sealed class DotReader(TextFile file) : IGraphReader
{
    private static readonly string[] DrawingAttributes =
    [
        "len",
        "minlen",
        "penwidth",
        "arrowsize",
        "fontsize",
        "labelfontsize",
        "labelangle",
        "labeldistance",
        "headlabel",
        "taillabel",
        "xlabel",
    ];

    private readonly Scanner scanner = new(file);
    private readonly GraphDraft draft = new(file) { Names = [] };
    private readonly Dictionary<string, HashSet<int>> subgraphs = [];
    private bool isDirected;

    /// <summary>The row of each edge of a strict graph, in which a repeated edge only sets attributes.</summary>
    private Dictionary<(int, int), int>? strictEdges;

    /// <summary>Edges between subgraphs multiply; the work must stay in proportion to the file.</summary>
    private long room = 2_000_000 + (10L * file.Utf8Text.Length);

    public static Fit Test(TextFile file) => new Scanner(file).SkipTitles(Starts) ? Fit.Certain : Fit.None;

    public static GraphDraft Read(TextFile file) => new DotReader(file).ReadFile();

    private static bool Starts(Scanner scanner)
    {
        scanner.TakeKeyword("strict");
        if (!scanner.TakeKeyword("graph") && !scanner.TakeKeyword("digraph"))
        {
            return false;
        }

        // A NetworkX edge list may start "graph b {}" or "graph b {'weight': 1}".
        scanner.TakeId();
        return scanner.Take("{"u8) && !scanner.Take("'"u8) && !(scanner.Take("}"u8) && !scanner.Rest.IsEmpty);
    }

    private GraphDraft ReadFile()
    {
        if (!scanner.SkipTitles(Starts))
        {
            throw file.Error("The start, 'graph {' or 'digraph {', is missing.");
        }

        strictEdges = scanner.TakeKeyword("strict") ? [] : null;
        int line = scanner.Line;
        if (!scanner.TakeKeyword("graph"))
        {
            isDirected = scanner.TakeKeyword("digraph");
            draft.MarkDirected(line);
        }

        scanner.TakeId();
        var none = ImmutableSortedDictionary.Create<string, string>(StringComparer.Ordinal);
        ReadBlock(new(none, none, Depth: 0, Members: []));
        scanner.Take(";"u8);
        if (!scanner.Rest.IsEmpty)
        {
            throw Starts(scanner)
                ? scanner.Error("This is a second graph; a file holds one.")
                : scanner.Expected("the end of the file");
        }

        draft.EdgeWeights = WeightColumns.Choose(draft, DrawingAttributes);
        return draft;
    }

    private void ReadBlock(Scope scope)
    {
        scanner.Expect("{"u8);
        while (!scanner.Take("}"u8))
        {
            if (scanner.TakeKeyword("node"))
            {
                scope = scope with { NodeDefaults = scope.NodeDefaults.SetItems(ReadAttributes()) };
            }
            else if (scanner.TakeKeyword("edge"))
            {
                scope = scope with { EdgeDefaults = scope.EdgeDefaults.SetItems(ReadAttributes()) };
            }
            else if (scanner.TakeKeyword("graph"))
            {
                ReadAttributes();
            }
            else if (!scanner.Take(";"u8))
            {
                ReadStatement(scope);
            }
        }
    }

    private void ReadStatement(Scope scope)
    {
        int line = scanner.Line;
        string? id =
            scanner.TakeKeyword("subgraph") ? null
            : scanner.Rest is [(byte)'{', ..] ? null
            : scanner.TakeId() ?? throw scanner.Expected("a statement or '}'");
        if (id is not null && scanner.Take("="u8))
        {
            scanner.Id();
            return;
        }

        List<IReadOnlyCollection<int>> chain = [id is null ? ReadSubgraph(scope) : ReadNodes(id, scope, line)];
        while (scanner.Take("--"u8) || scanner.Take("->"u8))
        {
            bool isSubgraph = scanner.TakeKeyword("subgraph") || scanner.Rest is [(byte)'{', ..];
            chain.Add(isSubgraph ? ReadSubgraph(scope) : ReadNodes(scanner.Id(), scope, line));
        }

        var attributes = ReadAttributes();
        foreach (int vertex in chain.Count == 1 && id is not null ? chain[0] : [])
        {
            Describe(vertex, attributes, line);
        }

        foreach (var (tails, heads) in chain.Zip(chain.Skip(1)))
        {
            Spend((long)tails.Count * heads.Count);
            foreach (int tail in tails)
            {
                foreach (int head in heads)
                {
                    AddEdge(tail, head, scope, attributes, line);
                }
            }
        }
    }

    private HashSet<int> ReadSubgraph(Scope outer)
    {
        if (outer.Depth == Scanner.MostDepth)
        {
            throw scanner.Error($"Subgraphs are nested more than {Scanner.MostDepth} deep.");
        }

        HashSet<int> members = [];
        if (scanner.TakeId() is { } name && !subgraphs.TryAdd(name, members))
        {
            members = subgraphs[name];
        }

        if (scanner.Rest is [(byte)'{', ..])
        {
            ReadBlock(outer with { Depth = outer.Depth + 1, Members = members });
        }

        Spend(members.Count);
        outer.Members.UnionWith([.. members]);
        return members;
    }

    /// <summary>Reads a node, or several with commas between them. A port names no vertex of its own.</summary>
    private List<int> ReadNodes(string first, Scope scope, int line)
    {
        List<int> vertices = [];
        for (string? id = first; id is not null; id = scanner.Take(","u8) ? scanner.Id() : null)
        {
            int known = draft.VertexCount;
            int vertex = draft.Vertex(id, line);
            if (vertex == known)
            {
                Describe(vertex, scope.NodeDefaults, line);
            }

            vertices.Add(vertex);
            scope.Members.Add(vertex);
            while (scanner.Take(":"u8))
            {
                scanner.Id();
            }
        }

        return vertices;
    }

    private List<KeyValuePair<string, string>> ReadAttributes()
    {
        List<KeyValuePair<string, string>> attributes = [];
        while (scanner.Take("["u8))
        {
            while (!scanner.Take("]"u8))
            {
                attributes.Add(new(scanner.Id(), scanner.Take("="u8) ? scanner.Id() : "true"));
                _ = scanner.Take(","u8) || scanner.Take(";"u8);
            }
        }

        return attributes;
    }

    private void Describe(int vertex, IEnumerable<KeyValuePair<string, string>> attributes, int line)
    {
        foreach (var (name, value) in attributes)
        {
            draft.VertexColumns.Add(name, vertex, value, line);
            if (name == "pos" && value.Trim('(', ')', '!').Split(',') is [var x, var y, ..])
            {
                draft.Place(vertex, x, y, line);
            }
        }
    }

    private void AddEdge(
        int tail,
        int head,
        Scope scope,
        IEnumerable<KeyValuePair<string, string>> attributes,
        int line)
    {
        var ends = isDirected || tail < head ? (tail, head) : (head, tail);
        if (strictEdges is null || !strictEdges.TryGetValue(ends, out int edge))
        {
            edge = draft.AddEdge(tail, head, !isDirected);
            strictEdges?.Add(ends, edge);
            attributes = scope.EdgeDefaults.Concat(attributes);
        }

        foreach (var (name, value) in attributes)
        {
            draft.EdgeColumns.Add(name, edge, value, line);
        }
    }

    private void Spend(long work)
    {
        if ((room -= work) < 0)
        {
            throw scanner.Error("The subgraphs give edges out of all proportion to the size of the file.");
        }
    }

    private sealed record Scope(
        ImmutableSortedDictionary<string, string> NodeDefaults,
        ImmutableSortedDictionary<string, string> EdgeDefaults,
        int Depth,
        HashSet<int> Members);
}
