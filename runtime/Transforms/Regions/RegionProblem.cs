using System.Runtime.CompilerServices;
using TreeDp.Decomposition;
using TreeDp.Graphs;
using TreeDp.Model;
using TreeDp.Transforms.Views;

namespace TreeDp.Transforms.Regions;

/// <summary>
/// The problem of changing a model within a region. Each of its models completes the fixed rest to a model of the
/// whole. A fixed vertex on the border stays if it still has something to count or to link, and else leaves a ghost at
/// each edge. What the rest spends comes off the budgets, and one more vertex brings what it adds to the tally.
/// </summary>
internal sealed class RegionProblem
{
    private readonly Problem whole;
    private readonly Adjacency graph;
    private readonly Choices model;
    private readonly FreeRegion region;
    private readonly Excerpt excerpt;
    private readonly FixedLinks links;
    private readonly Dictionary<int, int> border = [];

    /// <summary>The copy and the new kind of each free vertex.</summary>
    private readonly (int Number, int Kind)[] copies;
    private readonly List<OpenArc> open = [];
    private readonly int ghosts;
    private int tally;

    /// <param name="whole">The problem.</param>
    /// <param name="model">A model of it, but for the final verdict on its tally.</param>
    /// <param name="region">What may change.</param>
    /// <param name="resources">What the solve may use.</param>
    public RegionProblem(Problem whole, Choices model, FreeRegion region, Resources resources)
    {
        this.whole = whole;
        graph = whole.Rules.Graph;
        this.model = model;
        this.region = region;
        excerpt = new(whole, resources);
        links = new(whole.Rules, model, region, resources.CancellationToken);
        copies = new (int, int)[graph.VertexCount];
        AddRegion();
        ghosts = excerpt.Originals.Count;
        AddBorder(resources.CancellationToken);
        if (tally != 0)
        {
            excerpt.AddNew(new(0, 0, 0, 0, 0, 0) { Counters = new([0], [tally]) });
        }

        var rules = excerpt.BuildRules();
        var tree = FindTree(rules.Graph, resources.CancellationToken);
        Problem = whole with
        {
            Rules = rules,
            Objective = excerpt.Carry(whole.Objective, rules),
            Trees = TreeSource.Of(tree),
            Budgets = Array.ConvertAll(whole.Budgets, budget => budget.Less(SpentOutside(budget), Carry(budget))),
        };
        Width = tree.Width;

        LinearForm Carry(Budget budget) => excerpt.Carry(budget.Amount, rules);
    }

    public Problem Problem { get; }

    public int Width { get; }

    /// <summary>The model of the whole that a model of the region makes.</summary>
    [MethodImpl(Jit.Hot)]
    public Choices Restore(Assignment part)
    {
        var found = part.On(Problem.Rules)!;
        var changed = model.CopyFor(whole);
        foreach (int v in region.Vertices)
        {
            changed.Guesses[v] = found.GuessOf(copies[v].Number);
            int arc = graph.FirstArc(v);
            foreach (int u in graph.Neighbours(v))
            {
                if (changed.SetsOf(arc++) != 0)
                {
                    changed.SetEdge(v, u, 0);
                }
            }
        }

        foreach (var edge in found.Edges)
        {
            if (edge.Arc >= 0)
            {
                changed.SetEdge(excerpt.Originals[edge.From], excerpt.Originals[edge.To], edge.Sets);
            }
        }

        return changed;
    }

    [MethodImpl(Jit.Hot)]
    private void AddRegion()
    {
        foreach (int v in region.Vertices)
        {
            int kind = excerpt.KindOf(v, VertexView.Whole);
            copies[v] = (excerpt.AddWeighed(v, kind), kind);
        }

        foreach (int v in region.Vertices)
        {
            int arc = graph.FirstArc(v);
            foreach (int u in graph.Neighbours(v))
            {
                if (v < u && region.Opens(u, arc))
                {
                    excerpt.AddEdge(copies[v].Number, copies[u].Number, arc);
                }

                arc++;
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void AddBorder(CancellationToken cancellationToken)
    {
        var starts = new int[graph.VertexCount];
        for (int v = 0; v < starts.Length; v++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            starts[v] = region.IsFree[v] ? 0 : PassFixedEdges(v);
        }

        if (!whole.Rules.Tracks.IsEmpty)
        {
            links.Follow();
        }

        for (int v = 0; v < starts.Length; v++)
        {
            if (!region.IsFree[v])
            {
                cancellationToken.ThrowIfCancellationRequested();
                AddFixed(v, starts[v]);
            }
        }

        if (!whole.Rules.Tracks.IsEmpty)
        {
            links.AddTo(excerpt, border);
        }
    }

    /// <summary>The value that a fixed vertex gets from the edges to other fixed ones.</summary>
    [MethodImpl(Jit.Hot)]
    private int PassFixedEdges(int vertex)
    {
        var counters = model.GuessAt(vertex).Counters;
        int value = 0;
        int arc = graph.FirstArc(vertex);
        foreach (int other in graph.Neighbours(vertex))
        {
            if (!region.IsFree[other])
            {
                ref readonly var move = ref model.MoveOf(vertex, other, arc);
                value = counters.Add(value, move.GainX);
                links.Add(vertex, other, move.Links);
                AddToTally(vertex < other ? move.Tally : 0);
            }

            arc++;
        }

        return value;
    }

    [MethodImpl(Jit.Hot)]
    private void AddFixed(int vertex, int start)
    {
        var guess = model.GuessAt(vertex);
        int value = start;
        int arc = graph.FirstArc(vertex);
        open.Clear();
        foreach (int other in graph.Neighbours(vertex))
        {
            if (region.Opens(other, arc))
            {
                open.Add(new(arc, other, model.MoveOf(vertex, other, arc).GainX));
                value = guess.Counters.Add(value, open[^1].Gain);
            }

            arc++;
        }

        int verdict = guess.Counters.Verdict(value);
        bool isPoint = (guess.Tracks & whole.Rules.Tracks.All) != 0;
        if (open.Count > 0 && !isPoint && (region.PinsGains || guess.Counters.IsSettled(start)))
        {
            AddGhosts(vertex, start, verdict);
        }
        else if (open.Count > 0 && TryAddWhole(vertex, start))
        {
            return;
        }

        AddToTally(verdict);
    }

    /// <summary>False if no edge can do anything to the vertex.</summary>
    private bool TryAddWhole(int vertex, int start)
    {
        int kind = excerpt.KindOf(
            vertex,
            new(model.Guesses[vertex]) { Start = start, Grounds = links.GroundsOf(vertex) });
        open.RemoveAll(edge => excerpt.IsIdle(edge.Arc, kind, copies[edge.To].Kind));
        if (open.Count > 0)
        {
            int copy = border[vertex] = excerpt.AddWeightless(vertex, kind);
            open.ForEach(edge => excerpt.AddEdge(copy, copies[edge.To].Number, edge.Arc));
        }

        return open.Count > 0;
    }

    /// <summary>
    /// Pins the gains that may harm the vertex, and then of those that can only help as many as it needs.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void AddGhosts(int vertex, int value, int verdict)
    {
        var counters = model.GuessAt(vertex).Counters;
        foreach (var edge in open)
        {
            value = counters.Covers(edge.Gain, 0) ? value : counters.Add(value, edge.Gain);
        }

        foreach (var (arc, to, gain) in open)
        {
            bool helps = counters.Covers(gain, 0);
            int least = helps && counters.Verdict(value) == verdict ? 0 : gain;
            value = helps ? counters.Add(value, least) : value;
            int kind = excerpt.KindOf(vertex, new(model.Guesses[vertex]) { IsGhost = true, LeastGain = least });
            if (!excerpt.IsIdle(arc, kind, copies[to].Kind))
            {
                excerpt.AddEdge(excerpt.AddWeightless(vertex, kind), copies[to].Number, arc);
            }
        }
    }

    private void AddToTally(int amount) =>
        tally = amount == 0 || tally < 0 ? tally : whole.Rules.Tallies.Add(tally, amount);

    /// <summary>A region with only ghosts around it comes in the order that makes it narrow.</summary>
    private EliminationTree FindTree(Adjacency part, CancellationToken cancellationToken)
    {
        if (!region.PinsGains || border.Count > 0)
        {
            return MinDegree.Tree(part, cancellationToken).WithScopes(cancellationToken);
        }

        int[] order = [.. Enumerable.Range(ghosts, part.VertexCount - ghosts), .. Enumerable.Range(0, ghosts)];
        return EliminationTree.FromOrder(part, order, cancellationToken).WithScopes(cancellationToken);
    }

    /// <summary>What the model spends on the vertices and edges that have no weighed copy.</summary>
    [MethodImpl(Jit.Hot)]
    private ulong SpentOutside(Budget budget)
    {
        ulong spent = budget.Amount.CostOf(model.ToAssignment());
        foreach (int v in region.Vertices)
        {
            spent -= budget.Amount.CostOfVertex(v, model.GuessAt(v));
        }

        // An arc and the one back cost the same.
        UInt128 twice = 0;
        foreach (int arc in budget.Amount.WeighsEdges ? excerpt.OriginalArcs : [])
        {
            twice += arc < 0 ? 0 : budget.Amount.CostOfEdge(arc, model.SetsOf(arc));
        }

        return spent - (ulong)(twice / 2);
    }

    private readonly record struct OpenArc(int Arc, int To, int Gain);
}
