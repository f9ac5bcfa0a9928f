using TreeDp.Decomposition;
using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Strategies.Slicing.Wire;

/// <summary>Reads what <see cref="ProblemWriter"/> wrote, and checks that its parts fit together.</summary>
internal sealed class ProblemReader(WireReader reader, CancellationToken cancellationToken)
{
    private Tracks tracks;
    private int tallyCount;

    /// <exception cref="InvalidDataException">They do not.</exception>
    public Problem Read()
    {
        var rules = ReadRules();
        var graph = rules.Graph;
        var objective = ReadForm(graph);
        int[] order = reader.Each(graph.VertexCount, _ => reader.Number(0, graph.VertexCount));
        reader.Require(order.Distinct().Count() == order.Length, "a vertex is eliminated twice");
        var tree = EliminationTree.FromOrder(graph, order, cancellationToken).WithScopes(cancellationToken);
        return new(rules, objective, TreeSource.Of(tree))
        {
            ArcSets = reader.Bits(),
            Budgets = reader.List(_ => ReadBudget(graph)),
            Chances = new(graph, reader.List(_ => ReadRandomSet(graph))),
        };
    }

    private Rules ReadRules()
    {
        var lists = reader.List(v => reader.List(_ => (reader.Number(0, v + 1), v)));
        var graph = Adjacency.FromEdges(lists.Length, [.. lists.SelectMany(edges => edges)]);
        tracks = new(reader.Bits(), reader.Bits(), reader.Bits());
        tracks = tracks with { Directed = reader.Bits(within: tracks.Forests | tracks.Grounded) };
        ulong edgeSets = reader.Bits();
        var table = new TallyTable(reader);
        tallyCount = table.Count;
        var alphabets = reader.List(kind => new Alphabet(kind, reader.List(_ => ReadGuess())));
        var edgeRules = reader.List(number => ReadRule(number, alphabets));
        int[] ofVertex = reader.Each(graph.VertexCount, _ => reader.Number(0, alphabets.Length));
        int[] ofArc = reader.Each(2 * graph.EdgeCount, _ => reader.Number(0, edgeRules.Length));
        for (int v = 0, arc = 0; v < graph.VertexCount; v++)
        {
            reader.Require(alphabets[ofVertex[v]].Guesses.Length > 0, "a vertex has no guess");
            foreach (int u in graph.Neighbours(v))
            {
                var rule = edgeRules[ofArc[arc++]];
                reader.Require(rule.X.Number == ofVertex[v] && rule.Y.Number == ofVertex[u], "a rule misses its edge");
            }
        }

        var kinds = new Kinds(graph, ofVertex, ofArc, alphabets.Length);
        var rules = new Rules(graph, tracks, edgeSets, new(table, surveyed: 0), kinds, alphabets, edgeRules);
        if (reader.Flag())
        {
            rules.Tallies.Merge(rules.Amounts, cancellationToken);
        }

        return rules;
    }

    private Guess ReadGuess()
    {
        var guess = new Guess(Int(), Int(), Int(), reader.Bits(), reader.Bits(), reader.Bits(within: tracks.All));
        ulong grounds = reader.Bits(within: guess.Tracks & tracks.Grounded);
        int[] verdicts = reader.List(_ => reader.Number(-1, tallyCount));
        int count = verdicts.Length;
        var counters = new Counters(reader.Each((long)count * count, _ => reader.Number(-1, count)), verdicts);
        bool hasZero = Enumerable.Range(0, count).All(v => counters.Add(0, v) == v && counters.Add(v, 0) == v);
        reader.Require(count > 0 && hasZero, "counters have no zero");
        ulong[]? order = reader.Optional(count, _ => reader.Bits(within: ulong.MaxValue >> Math.Max(64 - count, 0)));
        return guess with
        {
            Grounds = grounds,
            Counters = counters.WithOrder(order),
            Sealed = reader.Optional(count, _ => reader.Bits()),
            Untouched = reader.Optional(count, _ => reader.Bits()),
        };

        int Int() => reader.Number(int.MinValue, int.MaxValue);
    }

    private EdgeRule ReadRule(int number, Alphabet[] alphabets)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var x = alphabets[reader.Number(0, alphabets.Length)];
        var y = alphabets[reader.Number(0, alphabets.Length)];
        int columns = y.Guesses.Length;
        var moves = reader.Each((long)x.Guesses.Length * columns, pair =>
            reader.List(_ => ReadMove(x.Guesses[pair / columns], y.Guesses[pair % columns])));
        return EdgeRule.From(number, x, y, (g, h) => moves[(g * columns) + h]);
    }

    private Move ReadMove(Guess x, Guess y) =>
        new(
            reader.Bits(),
            reader.Bits(within: x.Tracks & y.Tracks),
            reader.Number(0, x.Counters.Count),
            reader.Number(0, y.Counters.Count),
            reader.Number(0, tallyCount))
        {
            BackLinks = reader.Bits(within: x.Tracks & y.Tracks),
        };

    private LinearForm ReadForm(Adjacency graph) =>
        new(
            graph,
            reader.List(_ =>
            {
                var set = new WeighedSet(reader.Number(0, 64), reader.Flag(), reader.Flag(), null);
                return set with { Weights = reader.Optional(ItemsOf(graph, set.OfEdges), _ => reader.Number()) };
            }));

    private static long ItemsOf(Adjacency graph, bool ofEdges) =>
        graph.VertexCount + (ofEdges ? 2L * graph.EdgeCount : 0);

    private RandomSet ReadRandomSet(Adjacency graph)
    {
        int set = reader.Number(0, 64);
        bool ofEdges = reader.Flag();
        double[] chances = reader.Each(ItemsOf(graph, ofEdges), _ => reader.Real());
        reader.Require(Array.TrueForAll(chances, chance => chance is >= 0 and <= 1), "a chance is out of range");
        return new(set, ofEdges, chances);
    }

    private Budget ReadBudget(Adjacency graph)
    {
        var amount = ReadForm(graph);
        var lowest = amount.Range().Lowest;
        return new(amount, lowest + reader.Bits(), lowest + reader.Bits());
    }
}
