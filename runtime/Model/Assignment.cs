using System.Runtime.CompilerServices;
using TreeDp.Graphs;

namespace TreeDp.Model;

/// <summary>An edge that is in some set; <paramref name="Arc"/> is -1 for a loop.</summary>
internal readonly record struct ChosenEdge(int From, int To, int Arc, ulong Sets)
{
    /// <summary>Both ends in one number, the lower first; negative if an end is.</summary>
    public static long Number(int from, int to) => NumberOfArc(Math.Min(from, to), Math.Max(from, to));

    /// <summary>Both ends in one number, in their order; negative if an end is.</summary>
    public static long NumberOfArc(int from, int to) => (from | to) < 0 ? -1 : ((long)from << 32) | (uint)to;

    /// <summary>The sets of an edge, seen from its other end: each set of arcs changes places with the next.</summary>
    public static ulong Reverse(ulong sets, ulong arcSets) =>
        (sets & ~(arcSets | (arcSets << 1))) | ((sets & arcSets) << 1) | ((sets >> 1) & arcSets);

    public static (int From, int To) Ends(long number) => ((int)(number >> 32), (int)number);

    /// <summary>The same edge, seen from its other end.</summary>
    public ChosenEdge Reversed(Adjacency graph, ulong arcSets) =>
        new(To, From, graph.Arc(To, From), Reverse(Sets, arcSets));
}

/// <summary>A model, written down while the steps are walked from the root to the leaves.</summary>
internal sealed class Assignment(Rules rules)
{
    private readonly int[] guesses = new int[rules.Apex + 1];

    /// <summary>The sets that hold each vertex.</summary>
    public ulong[] VertexSets { get; } = new ulong[rules.Apex];

    public List<ChosenEdge> Edges { get; } = [];

    public Rules Rules => rules;

    public int GuessOf(int vertex) => guesses[vertex];

    /// <summary>The tracks of each vertex, which tell the end points of connected sets of edges.</summary>
    public ulong[] Tracks() =>
        [.. Enumerable.Range(0, rules.Apex).Select(v => rules.AlphabetOf(v).Guesses[guesses[v]].Tracks)];

    /// <summary>
    /// This model with the guesses numbered as in other rules for the same formula and vertices, such as those that a
    /// transform started from; null if they lack one.
    /// </summary>
    public Assignment? On(Rules other)
    {
        if (other == rules)
        {
            return this;
        }

        return On(
            other,
            vertex =>
            {
                var own = rules.AlphabetOf(vertex).Guesses[guesses[vertex]];
                return other.AlphabetOf(vertex).NumberOf(own);
            });
    }

    /// <summary>The same sets under other rules, with the given guess for each vertex; null if one is -1.</summary>
    public Assignment? On(Rules other, Func<int, int> guessOf)
    {
        var model = new Assignment(other);
        for (int vertex = 0; vertex < other.Apex; vertex++)
        {
            if ((model.guesses[vertex] = guessOf(vertex)) < 0)
            {
                return null;
            }
        }

        Array.Copy(VertexSets, model.VertexSets, other.Apex);
        model.Edges.AddRange(Edges);
        return model;
    }

    /// <summary>This model on the graph without its last vertex, which is next to all others and in no set.</summary>
    public Assignment Without(int hub, Rules smaller)
    {
        var model = new Assignment(smaller);
        Array.Copy(VertexSets, model.VertexSets, hub);
        for (int vertex = 0; vertex < hub; vertex++)
        {
            model.guesses[vertex] = smaller
                .AlphabetOf(vertex)
                .NumberOf(rules.AlphabetOf(vertex).Guesses[guesses[vertex]]);
        }

        model.Edges.AddRange(Edges.Select(edge => edge.Arc < 0 ? edge : edge with { Arc = edge.Arc - edge.From }));
        return model;
    }

    /// <summary>The vertices of a set, ascending.</summary>
    [MethodImpl(Jit.Hot)]
    public long[] VerticesIn(int set)
    {
        long count = 0;
        foreach (ulong sets in VertexSets)
        {
            count += (long)(sets >> set) & 1;
        }

        var members = new long[count];
        for (int v = 0, found = 0; found < members.Length; v++)
        {
            members[found] = v;
            found += (int)(VertexSets[v] >> set) & 1;
        }

        return members;
    }

    /// <summary>The numbers of the edges of a set, ascending.</summary>
    public long[] EdgesIn(int set) =>
        [
            .. Edges
                .Where(edge => ((edge.Sets >> set) & 1) != 0)
                .Select(edge => ChosenEdge.Number(edge.From, edge.To))
                .Order(),
        ];

    /// <summary>The numbers of the arcs of a set, ascending.</summary>
    public long[] ArcsIn(int set)
    {
        var forwards = Edges.Where(edge => ((edge.Sets >> set) & 1) != 0).Select(edge => (edge.From, edge.To));
        var backwards = Edges.Where(edge => ((edge.Sets >> set) & 2) != 0).Select(edge => (edge.To, edge.From));
        return [.. forwards.Concat(backwards).Select(arc => ChosenEdge.NumberOfArc(arc.Item1, arc.Item2)).Order()];
    }

    [MethodImpl(Jit.Inline)]
    public void SetVertex(int vertex, int guess)
    {
        var chosen = rules.AlphabetOf(vertex).Guesses[guesses[vertex] = guess];
        VertexSets[vertex] = chosen.Sets;
        if (chosen.LoopSets != 0)
        {
            Edges.Add(new(vertex, vertex, -1, chosen.LoopSets));
        }
    }

    /// <summary>Settles an edge whose ends are set.</summary>
    public void SetEdge(int from, int to, int arc, int move)
    {
        if (rules.RuleOf(arc).Moves(guesses[from], guesses[to])[move].Sets is not 0 and ulong sets)
        {
            Edges.Add(new(from, to, arc, sets));
        }
    }
}
