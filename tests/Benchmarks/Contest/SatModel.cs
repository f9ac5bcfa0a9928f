using Google.OrTools.Sat;
using EdgeSet = System.Collections.Generic.Dictionary<(int From, int To), Google.OrTools.Sat.BoolVar>;
using VertexSet = System.Collections.Generic.Dictionary<int, Google.OrTools.Sat.BoolVar>;

namespace TreeDp.Benchmarks.Contest;

/// <summary>A CP-SAT model of a problem on a graph without loops, with the parts that many problems share.</summary>
internal sealed class SatModel(Inputs inputs) : CpModel
{
    public Inputs Inputs => inputs;

    public Graph<int> Graph => inputs.Graph;

    public ILookup<int, int> Neighbours { get; } = Shapes.Neighbours(inputs.Graph);

    /// <summary>What weights are multiplied by to make them whole.</summary>
    public int Scale { get; set; } = 1;

    public IEnumerable<(int From, int To)> Arcs => Graph.Vertices.SelectMany(v => Neighbours[v].Select(u => (v, u)));

    public VertexSet NewVertexSet() => Graph.Vertices.ToDictionary(v => v, _ => NewBoolVar(""));

    public EdgeSet NewArcSet() => Arcs.ToDictionary(arc => arc, _ => NewBoolVar(""));

    /// <summary>One variable for each edge, found either way round.</summary>
    public EdgeSet NewEdgeSet()
    {
        var set = new EdgeSet();
        foreach (var (u, v) in Graph.Edges)
        {
            set[(u, v)] = set[(v, u)] = NewBoolVar("");
        }

        return set;
    }

    public LinearExpr Weight(string name, VertexSet set) =>
        LinearExpr.WeightedSum(set.Values, set.Keys.Select(inputs.Weights(name).OfVertex).Select(Whole));

    public LinearExpr Weight(string name, EdgeSet set) =>
        LinearExpr.WeightedSum(
            Graph.Edges.Select(edge => set[edge]),
            Graph.Edges.Select(edge => Whole(inputs.Weights(name).OfEdge(edge.Item1, edge.Item2))));

    public LinearExpr Sum(VertexSet set, string given) =>
        LinearExpr.WeightedSum(set.Values, set.Keys.Select(v => inputs.Number(given, v)));

    public IEnumerable<BoolVar> Beside(VertexSet set, int v) => Neighbours[v].Select(u => set[u]);

    public IEnumerable<BoolVar> AtOrBeside(VertexSet set, int v) => Beside(set, v).Append(set[v]);

    public IEnumerable<BoolVar> Into(EdgeSet set, int v) => Neighbours[v].Select(u => set[(u, v)]);

    public void ForEachVertex(Action<int> add) => Graph.Vertices.ToList().ForEach(add);

    public void ForEachEdge(Action<int, int> add) =>
        Graph.Edges.ToList().ForEach(edge => add(edge.Item1, edge.Item2));

    /// <summary>A new set with a member at or beside each vertex.</summary>
    public VertexSet NewDominatingSet()
    {
        var set = NewVertexSet();
        ForEachVertex(v => AddBoolOr(AtOrBeside(set, v)));
        return set;
    }

    /// <summary>A new set of vertices that each have a site at or beside them.</summary>
    public VertexSet NewCoveredSet(VertexSet sites)
    {
        var covered = NewVertexSet();
        ForEachVertex(v => AddBoolOr([covered[v].Not(), .. AtOrBeside(sites, v)]));
        return covered;
    }

    /// <summary>A new set that holds each edge with one end on the side.</summary>
    public EdgeSet NewCut(VertexSet side)
    {
        var cut = NewEdgeSet();
        foreach (var (u, v) in Arcs)
        {
            Add(cut[(u, v)] >= side[u] - side[v]);
        }

        return cut;
    }

    /// <summary>
    /// Arcs between members, one into each member that is no root. Only a flow along them rules out cycles.
    /// </summary>
    public EdgeSet NewParentArcs(Func<int, ILiteral> isMember, Func<int, ILiteral> isRoot)
    {
        var arcs = NewArcSet();
        ForEachVertex(v => AddExactlyOne([isMember(v).Not(), isRoot(v), .. Into(arcs, v)]));
        foreach (var (u, v) in Arcs)
        {
            AddAtMostOne([arcs[(u, v)], arcs[(v, u)], isMember(u).Not()]);
        }

        return arcs;
    }

    /// <summary>One flow from the roots, of which each arc's head uses up a unit.</summary>
    public void AddSharedFlow(EdgeSet arcs, Func<int, ILiteral> isRoot)
    {
        int most = Graph.VertexCount - 1;
        var flow = Arcs.ToDictionary(arc => arc, _ => NewIntVar(0, most, ""));
        foreach (var arc in Arcs)
        {
            Add(flow[arc] <= most * arcs[arc]);
        }

        ForEachVertex(v => Add(Inflow(flow, v) == LinearExpr.Sum(Into(arcs, v))).OnlyEnforceIf(isRoot(v).Not()));
    }

    /// <summary>
    /// A path along the arcs from the first terminal to each other. Its relaxation is far tighter than one flow's.
    /// </summary>
    public void AddPaths(EdgeSet arcs, int[] terminals)
    {
        foreach (int goal in terminals.Skip(1))
        {
            var path = NewArcSet();
            foreach (var arc in Arcs)
            {
                Add(path[arc] <= arcs[arc]);
            }

            ForEachVertex(v =>
                Add(Inflow(path, v) == Convert.ToInt32(v == goal) - Convert.ToInt32(v == terminals[0])));
        }
    }

    /// <summary>Makes the members connected, or none.</summary>
    public void AddConnected(Func<int, ILiteral> isMember)
    {
        var root = NewVertexSet();
        AddAtMostOne(root.Values);
        AddSharedFlow(NewParentArcs(isMember, v => root[v]), v => root[v]);
    }

    public Func<int, ILiteral> Among(params int[] vertices) =>
        v => vertices.Contains(v) ? TrueLiteral() : FalseLiteral();

    private LinearExpr Inflow<TVariable>(Dictionary<(int From, int To), TVariable> flow, int v)
        where TVariable : LinearExpr => LinearExpr.Sum(Neighbours[v].Select(u => flow[(u, v)] - flow[(v, u)]));

    private long Whole(double weight) => (long)Math.Round(weight * Scale);
}
