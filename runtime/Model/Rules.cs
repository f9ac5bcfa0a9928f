using System.Runtime.CompilerServices;
using TreeDp.Decomposition;
using TreeDp.Graphs;

namespace TreeDp.Model;

/// <summary>
/// An automaton on one graph, as small tables of numbers. This is all that the engines know of a formula.
/// </summary>
internal sealed class Rules
{
    /// <summary>The most values of a vertex's counters, and the most labels, that count as few.</summary>
    public const int FewValues = 32,
        FewLabels = 256;

    private readonly HashSet<int> amounts = [];

    public Rules(
        Adjacency graph,
        Tracks tracks,
        ulong edgeSets,
        Tallies tallies,
        Kinds kinds,
        Alphabet[] alphabets,
        EdgeRule[] edgeRules)
    {
        Graph = graph;
        Tracks = tracks;
        Tallies = tallies;
        Kinds = kinds;
        Alphabets = [.. alphabets, new(alphabets.Length, [new(0, 0, 0, 0, 0, 0)])];
        EdgeRules = edgeRules;
        EdgeSets = edgeSets;
        foreach (var alphabet in Alphabets)
        {
            IsRefuted |= alphabet.Guesses.Length == 0;
            MostGuesses = Math.Max(MostGuesses, alphabet.Guesses.Length);
            MostLabels = Math.Max(MostLabels, alphabet.LabelCount);
            MostValues = Math.Max(MostValues, alphabet.MostValues);
            foreach (var guess in alphabet.Guesses)
            {
                Seals |= guess.Sealed is not null;
                EntersLate |= guess.Untouched is not null;
                for (int value = 0; value < guess.Counters.Count; value++)
                {
                    amounts.Add(guess.Counters.Verdict(value));
                }
            }
        }

        foreach (var rule in edgeRules)
        {
            Restricts |= rule.Restricts;
            Promises |= rule.Promises;
            foreach (var move in rule.AllMoves)
            {
                amounts.Add(move.Tally);
            }
        }

        amounts.Remove(0);
        amounts.Remove(-1);
        IsRefuted |= HasTally ? tallies.Add(0, 0) < 0 : !tallies.Accept(0);
    }

    public Adjacency Graph { get; }

    public Tallies Tallies { get; }

    /// <summary>One for each kind of vertex, and then that of the <see cref="Apex"/>.</summary>
    public Alphabet[] Alphabets { get; }

    public EdgeRule[] EdgeRules { get; }

    /// <summary>An extra vertex with one label and no edge. It stands above the components and joins them.</summary>
    public int Apex => Graph.VertexCount;

    public Kinds Kinds { get; }

    public Tracks Tracks { get; }

    public ulong EdgeSets { get; }

    /// <summary>Whether any guess has <see cref="Guess.Sealed"/> values.</summary>
    public bool Seals { get; }

    /// <summary>Whether any guess has <see cref="Guess.Untouched"/> values.</summary>
    public bool EntersLate { get; }

    /// <summary>All that one vertex or edge can add to the tally, but zero.</summary>
    public IReadOnlyCollection<int> Amounts => amounts;

    public bool HasTally => amounts.Count > 0;

    /// <summary>Whether some edge forbids some pair of guesses.</summary>
    public bool Restricts { get; }

    /// <inheritdoc cref="EdgeRule.Promises"/>
    public bool Promises { get; }

    /// <summary>Whether the rules alone show that there is no model.</summary>
    public bool IsRefuted { get; }

    public int MostGuesses { get; }

    public int MostValues { get; }

    public int MostLabels { get; }

    /// <summary>Whether a table can afford a cell for every label, living or not.</summary>
    public bool HasFewLabels => MostValues <= FewValues && MostLabels <= FewLabels;

    public Rules With(Alphabet[] alphabets, EdgeRule[] edgeRules) =>
        new(Graph, Tracks, EdgeSets, Tallies, Kinds, alphabets, edgeRules);

    /// <summary>The same moves between other guesses, which have the same labels as the old ones.</summary>
    public Rules WithGuesses(Func<Alphabet, int, Guess> guessAt)
    {
        var alphabets = new Alphabet[Alphabets.Length - 1];
        for (int kind = 0; kind < alphabets.Length; kind++)
        {
            var guesses = new Guess[Alphabets[kind].Guesses.Length];
            for (int g = 0; g < guesses.Length; g++)
            {
                guesses[g] = guessAt(Alphabets[kind], g);
            }

            alphabets[kind] = new(kind, guesses);
        }

        return With(
            alphabets,
            Array.ConvertAll(EdgeRules, rule => rule.Between(alphabets[rule.X.Number], alphabets[rule.Y.Number])));
    }

    /// <summary>
    /// The kinds on a graph in which each vertex has one more neighbour, which is new and comes last. The old rules
    /// keep their numbers; after them, each old kind has a rule to the new kind, and then one back.
    /// </summary>
    public Kinds KindsWithLast(Adjacency larger, int newKind)
    {
        var ofVertex = new int[larger.VertexCount];
        var ofArc = new int[2 * larger.EdgeCount];
        ofVertex.AsSpan(Apex).Fill(newKind);
        for (int v = 0; v < Apex; v++)
        {
            ofVertex[v] = Kinds.OfVertex(v);
            for (int i = 0; i < Graph.Degree(v); i++)
            {
                ofArc[larger.FirstArc(v) + i] = Kinds.OfArc(Graph.FirstArc(v) + i);
            }

            int outward = ofArc[larger.FirstArc(v + 1) - 1] = EdgeRules.Length + (2 * ofVertex[v]);
            ofArc[larger.Arc(larger.Neighbours(v)[^1], v)] = outward + 1;
        }

        return new(larger, ofVertex, ofArc, newKind + 1);
    }

    /// <summary>Other rules with the same sets, which accept without asking the tally.</summary>
    public Rules WithoutTally(Adjacency graph, Kinds sorted, Alphabet[] alphabets, EdgeRule[] edgeRules) =>
        new(graph, Tracks, EdgeSets, Tallies.None, sorted, alphabets, edgeRules);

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
        for (int kind = 0; kind < Kinds.ArcCounts.Length; kind++)
        {
            var (labels, pairs, time) = models[kind];
            double share = (double)Kinds.ArcCounts[kind] / Math.Max(2 * Graph.EdgeCount, 1);
            mean = new(
                mean.Labels * Math.Pow(labels, share),
                mean.JoinPairs * Math.Pow(pairs, share),
                mean.CellTime * Math.Pow(time, share));
        }

        return mean;
    }

    [MethodImpl(Jit.Inline)]
    public Alphabet AlphabetOf(int vertex) =>
        Alphabets[vertex == Apex ? Alphabets.Length - 1 : Kinds.OfVertex(vertex)];

    [MethodImpl(Jit.Inline)]
    public EdgeRule RuleOf(int arc) => EdgeRules[Kinds.OfArc(arc)];
}
