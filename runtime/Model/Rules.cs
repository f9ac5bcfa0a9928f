using System.Runtime.CompilerServices;
using TreeDp.CompilerServices;
using TreeDp.Decomposition;
using TreeDp.Graphs;

namespace TreeDp.Model;

/// <summary>
/// An automaton on one graph, as small tables of numbers. This is all that the engines know of a formula.
/// </summary>
internal sealed class Rules
{
    private readonly AutomatonShape shape;
    private readonly Kinds kinds;

    public Rules(
        Adjacency graph,
        AutomatonShape shape,
        Tallies tallies,
        Kinds kinds,
        Alphabet[] alphabets,
        EdgeRule[] edgeRules)
    {
        Graph = graph;
        Connected = shape.Connected;
        Forests = shape.Forests;
        Tallies = tallies;
        this.kinds = kinds;
        Alphabets = [.. alphabets, new(alphabets.Length, [new(0, 0, 0, 0, 0, 0)])];
        EdgeRules = edgeRules;
        EdgeSets = shape.EdgeSets;
        this.shape = shape;
        foreach (var alphabet in Alphabets)
        {
            IsRefuted |= alphabet.Guesses.Length == 0;
            MostGuesses = Math.Max(MostGuesses, alphabet.Guesses.Length);
            MostLabels = Math.Max(MostLabels, alphabet.LabelCount);
            MostValues = Math.Max(MostValues, alphabet.MostValues);
            foreach (var guess in alphabet.Guesses)
            {
                for (int value = 0; value < guess.Counters.Count; value++)
                {
                    Amounts.Add(guess.Counters.Verdict(value));
                }
            }
        }

        foreach (var rule in edgeRules)
        {
            Restricts |= rule.Restricts;
            Promises |= rule.Promises;
            foreach (var move in rule.AllMoves)
            {
                Amounts.Add(move.Tally);
            }
        }

        Amounts.Remove(0);
        Amounts.Remove(-1);
        IsRefuted |= HasTally ? tallies.Add(0, 0) < 0 : !tallies.Accept(0);
    }

    public Adjacency Graph { get; }

    public Tallies Tallies { get; }

    /// <summary>One for each kind of vertex, and then that of the <see cref="Apex"/>.</summary>
    public Alphabet[] Alphabets { get; }

    public EdgeRule[] EdgeRules { get; }

    /// <summary>An extra vertex with one label and no edge. It stands above the components and joins them.</summary>
    public int Apex => Graph.VertexCount;

    public ulong Connected { get; }

    public ulong Forests { get; }

    /// <summary>The sets for which a state keeps a partition of the bag.</summary>
    public ulong Tracks => Connected | Forests;

    public ulong EdgeSets { get; }

    /// <summary>Whether any guess has <see cref="Guess.Sealed"/> values.</summary>
    public bool Seals { get; set; }

    /// <summary>All that one vertex or edge can add to the tally, but zero.</summary>
    public HashSet<int> Amounts { get; } = [];

    public bool HasTally => Amounts.Count > 0;

    /// <summary>Whether some edge forbids some pair of guesses.</summary>
    public bool Restricts { get; }

    /// <inheritdoc cref="EdgeRule.Promises"/>
    public bool Promises { get; }

    /// <summary>Whether the rules alone show that there is no model.</summary>
    public bool IsRefuted { get; }

    public int MostGuesses { get; }

    public int MostValues { get; }

    public int MostLabels { get; }

    public Rules With(Alphabet[] alphabets, EdgeRule[] edgeRules) =>
        new(Graph, shape, Tallies, kinds, alphabets, edgeRules) { Seals = Seals };

    /// <summary>Other rules with the same sets, which accept without asking the tally.</summary>
    public Rules WithoutTally(Adjacency graph, Kinds sorted, Alphabet[] alphabets, EdgeRule[] edgeRules) =>
        new(graph, shape, Tallies.None, sorted, alphabets, edgeRules);

    /// <summary>
    /// For each value of a guess's counters, the tracks that an edge with that gain can link; null if no edge has it.
    /// </summary>
    public ulong?[] LinksByGain(Alphabet alphabet, int guess)
    {
        var links = new ulong?[alphabet.Guesses[guess].Counters.Count];
        foreach (var rule in EdgeRules)
        {
            for (int y = 0; rule.X == alphabet && y < rule.Y.Guesses.Length; y++)
            {
                foreach (var move in rule.Moves(guess, y))
                {
                    links[move.GainX] = (links[move.GainX] ?? 0) | move.Links;
                }
            }
        }

        return links;
    }

    /// <summary>
    /// The geometric mean, over the vertices, of what their alphabets cost. One with more edges is in more bags, and
    /// counts more.
    /// </summary>
    public CostModel Average(CostModel[] models)
    {
        var mean = new CostModel(1, 1, 1);
        for (int kind = 0; kind < kinds.ArcCounts.Length; kind++)
        {
            var (labels, pairs, time) = models[kind];
            double share = (double)kinds.ArcCounts[kind] / Math.Max(2 * Graph.EdgeCount, 1);
            mean = new(
                mean.Labels * Math.Pow(labels, share),
                mean.JoinPairs * Math.Pow(pairs, share),
                mean.CellTime * Math.Pow(time, share));
        }

        return mean;
    }

    [MethodImpl(Jit.Inline)]
    public Alphabet AlphabetOf(int vertex) =>
        Alphabets[vertex == Apex ? Alphabets.Length - 1 : kinds.OfVertex(vertex)];

    [MethodImpl(Jit.Inline)]
    public EdgeRule RuleOf(int arc) => EdgeRules[kinds.OfArc(arc)];
}
