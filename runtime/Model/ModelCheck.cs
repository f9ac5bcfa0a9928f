namespace TreeDp.Model;

/// <summary>Runs a problem's rules over one assignment, in linear time, to tell whether it is a model.</summary>
internal sealed class ModelCheck
{
    private readonly Rules rules;
    private readonly Assignment model;
    private readonly int[] values;
    private readonly List<(int From, int To, ulong Tracks)> links = [];
    private int tally;
    private int surplusPieces;

    private ModelCheck(Assignment model)
    {
        this.model = model;
        rules = model.Rules;
        values = new int[rules.Apex];
    }

    /// <param name="problem">The problem.</param>
    /// <param name="assignment">It may stem from other rules for the same formula and graph.</param>
    public static bool Holds(Problem problem, Assignment assignment) =>
        assignment.On(problem.Rules) is { } model
        && Array.TrueForAll(problem.Budgets, budget => budget.Allows(budget.Amount.CostOf(model)))
        && SurplusPieces(model) == 0;

    /// <summary>
    /// How many more pieces than one the connected sets have, in all; null if the rules fail for another reason.
    /// </summary>
    public static int? SurplusPieces(Assignment model) =>
        new ModelCheck(model) is var check && check.HoldsInPieces() ? check.surplusPieces : null;

    private bool HoldsInPieces()
    {
        bool holds = PassEdges() && JudgeVertices() && rules.Tallies.Accept(tally);
        for (ulong rest = rules.Tracks.All; holds && rest != 0; rest &= rest - 1)
        {
            ulong track = rest & ~(rest - 1);
            holds = (track & rules.Tracks.Directed) == 0 ? HoldsUndirected(track) : HoldsDirected(track);
        }

        return holds;
    }

    private Guess GuessAt(int vertex) => rules.AlphabetOf(vertex).Guesses[model.GuessOf(vertex)];

    private bool IsPoint(int vertex, ulong track) =>
        (GuessAt(vertex).Tracks & ~(GuessAt(vertex).Untouched?[values[vertex]] ?? 0) & track) != 0;

    private bool PassEdges()
    {
        var graph = rules.Graph;
        var isPassed = new bool[2 * graph.EdgeCount];
        foreach (var edge in model.Edges)
        {
            if (edge.Arc >= 0)
            {
                isPassed[graph.Arc(Math.Min(edge.From, edge.To), Math.Max(edge.From, edge.To))] = true;
                if (!Pass(edge.From, edge.To, edge.Arc, edge.Sets))
                {
                    return false;
                }
            }
        }

        for (int v = 0, arc = 0; v < graph.VertexCount; v++)
        {
            foreach (int u in graph.Neighbours(v))
            {
                if (v < u && !isPassed[arc] && !Pass(v, u, arc, sets: 0))
                {
                    return false;
                }

                arc++;
            }
        }

        return true;
    }

    private bool Pass(int from, int to, int arc, ulong sets)
    {
        foreach (var move in rules.RuleOf(arc).Moves(model.GuessOf(from), model.GuessOf(to)))
        {
            if (move.Sets == sets)
            {
                AddLink(from, to, move.Links);
                AddLink(to, from, move.BackLinks);
                return Gain(from, move.GainX) && Gain(to, move.GainY) && AddToTally(move.Tally);
            }
        }

        return false;
    }

    private void AddLink(int from, int to, ulong tracks)
    {
        if (tracks != 0)
        {
            links.Add((from, to, tracks));
        }
    }

    private bool Gain(int vertex, int gain) =>
        (values[vertex] = GuessAt(vertex).Counters.Add(values[vertex], gain)) >= 0;

    private bool AddToTally(int amount) =>
        amount == 0 || (amount > 0 && (tally = rules.Tallies.Add(tally, amount)) >= 0);

    private bool JudgeVertices()
    {
        int vertex = 0;
        while (vertex < values.Length && AddToTally(GuessAt(vertex).Counters.Verdict(values[vertex])))
        {
            vertex++;
        }

        return vertex == values.Length;
    }

    private bool HoldsUndirected(ulong track)
    {
        int ground = rules.Apex;
        var blocks = new DisjointSets(ground + 1);
        bool hasCycle = false;
        foreach (var (from, to, tracks) in links)
        {
            hasCycle |= (tracks & track) != 0 && !blocks.Union(from, to);
        }

        int[] points = [.. Enumerable.Range(0, ground).Where(vertex => IsPoint(vertex, track))];
        if ((track & rules.Tracks.Connected) != 0)
        {
            surplusPieces += points.Count(point => blocks.Union(point, points[0]));
        }

        foreach (int source in points.Where(point => (GuessAt(point).Grounds & track) != 0))
        {
            blocks.Union(source, ground);
        }

        bool needsSources = (track & rules.Tracks.Grounded) != 0;
        return !(hasCycle && (track & rules.Tracks.Forests) != 0)
            && !(needsSources && Array.Exists(points, point => blocks.Find(point) != blocks.Find(ground)));
    }

    /// <summary>Visits each vertex once its first arc in is passed or, in a forest, its last.</summary>
    private bool HoldsDirected(ulong track)
    {
        var arcs = links.Where(link => (link.Tracks & track) != 0).ToLookup(link => link.From, link => link.To);
        var waits = new int[rules.Apex];
        if ((track & rules.Tracks.Forests) != 0)
        {
            foreach (int head in arcs.SelectMany(heads => heads))
            {
                waits[head]++;
            }
        }
        else
        {
            for (int vertex = 0; vertex < waits.Length; vertex++)
            {
                waits[vertex] = IsPoint(vertex, track) && (GuessAt(vertex).Grounds & track) == 0 ? 1 : 0;
            }
        }

        List<int> visited = [.. Enumerable.Range(0, waits.Length).Where(vertex => waits[vertex] == 0)];
        for (int next = 0; next < visited.Count; next++)
        {
            visited.AddRange(arcs[visited[next]].Where(head => --waits[head] == 0));
        }

        return visited.Count == waits.Length;
    }
}
