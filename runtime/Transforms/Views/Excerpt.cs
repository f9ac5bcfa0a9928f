using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Transforms.Views;

/// <summary>A new graph with rules, put together from copies of the vertices and edges of a problem.</summary>
internal sealed class Excerpt(Problem whole, Resources resources)
{
    private readonly RuleViews views = new(whole.Rules, resources);
    private readonly List<int> kinds = [];
    private readonly List<int> originals = [];
    private readonly List<int> weighedAs = [];
    private readonly List<(int, int)> ends = [];
    private readonly List<Edge> edges = [];
    private readonly List<(int, int)> loops = [];

    /// <summary>For each vertex, the one of which it is a copy, or -1.</summary>
    public IReadOnlyList<int> Originals => originals;

    /// <summary>For each arc, the one of which it is a copy, or -1. It is known once the rules are built.</summary>
    public int[] OriginalArcs { get; private set; } = [];

    /// <inheritdoc cref="RuleViews.KindOf"/>
    public int KindOf(int vertex, VertexView view) => views.KindOf(vertex, view);

    /// <summary>Adds a copy of a vertex that has its weights.</summary>
    public int AddWeighed(int vertex, int kind)
    {
        if (whole.Rules.Graph.HasLoop(vertex))
        {
            loops.Add((kinds.Count, kinds.Count));
        }

        return Add(kind, vertex, vertex);
    }

    /// <summary>Adds a copy of a vertex that weighs nothing.</summary>
    public int AddWeightless(int vertex, int kind) => Add(kind, vertex, -1);

    /// <summary>Adds a vertex that has only this guess, and is no copy.</summary>
    public int AddNew(Guess guess) => Add(views.NewKind(guess), -1, -1);

    /// <summary>Whether a copy of an arc between these kinds would forbid, choose and give nothing.</summary>
    public bool IsIdle(int arc, int fromKind, int toKind) => views.RuleOf(arc, fromKind, toKind).IsIdle;

    /// <summary>Adds a copy of an arc, and of the one back.</summary>
    [MethodImpl(Jit.Hot)]
    public void AddEdge(int from, int to, int arc)
    {
        int back = whole.Rules.Graph.Arc(originals[to], originals[from]);
        var (x, y) = (kinds[from], kinds[to]);
        ends.Add((from, to));
        edges.Add(new(views.RuleOf(arc, x, y).Number, views.RuleOf(back, y, x).Number, arc, back));
    }

    /// <summary>Adds an edge that only links its ends.</summary>
    /// <param name="from">One end.</param>
    /// <param name="to">The other.</param>
    /// <param name="forth">The tracks in which it leads from the one to the other.</param>
    /// <param name="back">Those in which it leads back. An undirected track is in both.</param>
    public void AddLink(int from, int to, ulong forth, ulong back)
    {
        ends.Add((from, to));
        edges.Add(new(RuleOf(from, to, forth, back), RuleOf(to, from, back, forth), -1, -1));

        int RuleOf(int x, int y, ulong links, ulong backLinks)
        {
            var move = new Move(0, links, 0, 0, 0) { BackLinks = backLinks & whole.Rules.Tracks.Directed };
            return views.RuleOf(move, kinds[x], kinds[y]).Number;
        }
    }

    [MethodImpl(Jit.Hot)]
    public Rules BuildRules()
    {
        ends.AddRange(loops);
        var graph = Adjacency.FromEdges(kinds.Count, CollectionsMarshal.AsSpan(ends));
        var ofArc = new int[2 * edges.Count];
        OriginalArcs = new int[2 * edges.Count];
        for (int i = 0; i < edges.Count; i++)
        {
            resources.CancellationToken.ThrowIfCancellationRequested();
            var (from, to) = ends[i];
            var (forth, back) = (graph.Arc(from, to), graph.Arc(to, from));
            (ofArc[forth], ofArc[back], OriginalArcs[forth], OriginalArcs[back]) = edges[i];
        }

        return views.ToRules(graph, [.. kinds], ofArc);
    }

    /// <summary>A form of the whole problem, on the graph of the rules that were built.</summary>
    public LinearForm Carry(LinearForm form, Rules rules) =>
        form.OnCopies(rules.Graph, CollectionsMarshal.AsSpan(weighedAs), OriginalArcs);

    private int Add(int kind, int original, int weighed)
    {
        kinds.Add(kind);
        originals.Add(original);
        weighedAs.Add(weighed);
        return kinds.Count - 1;
    }

    private readonly record struct Edge(int Rule, int BackRule, int Arc, int BackArc);
}
