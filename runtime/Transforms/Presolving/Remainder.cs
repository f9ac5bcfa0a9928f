using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Transforms.Presolving;

/// <summary>
/// What is left of the rules at each vertex: the guesses that are still open, and whether its counters are still
/// judged.
/// </summary>
internal sealed class Remainder
{
    private readonly uint[] open;
    private readonly bool[] excused;

    public Remainder(Rules rules)
    {
        Rules = rules;
        open = new uint[rules.Apex];
        excused = new bool[rules.Apex];
        for (int vertex = 0; vertex < open.Length; vertex++)
        {
            var alphabet = rules.AlphabetOf(vertex);
            open[vertex] = (1u << alphabet.Guesses.Length) - 1;
            excused[vertex] = alphabet.MostValues == 1;
        }
    }

    public Rules Rules { get; }

    /// <summary>How often a guess was closed or a vertex excused.</summary>
    public int Changes { get; private set; }

    [MethodImpl(Jit.Inline)]
    public SetBits GuessesOf(int vertex) => new(open[vertex]);

    [MethodImpl(Jit.Inline)]
    public bool IsJudged(int vertex) => !excused[vertex];

    [MethodImpl(Jit.Inline)]
    public Counters CountersOf(int vertex, int guess) =>
        excused[vertex] ? Counters.None : Rules.AlphabetOf(vertex).Guesses[guess].Counters;

    /// <summary>
    /// What an arc gives its two ends under these guesses; false if it forbids them. The arc -1 gives nothing.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public bool TryGains(int arc, int x, int y, out int gainX, out int gainY)
    {
        gainX = 0;
        gainY = 0;
        if (arc >= 0 && Rules.RuleOf(arc).Moves(x, y) is [var move])
        {
            gainX = move.GainX;
            gainY = move.GainY;
            return true;
        }

        return arc < 0;
    }

    public void Close(int vertex, int guess)
    {
        open[vertex] &= ~(1u << guess);
        Changes++;
    }

    public void Excuse(int vertex)
    {
        excused[vertex] = true;
        Changes++;
    }

    /// <summary>
    /// The same as rules of their own, on the graph without the edges that now neither forbid nor give anything.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public Rules ToRules(CancellationToken cancellationToken)
    {
        var vertexKinds = new Numbering<long>();
        var arcKinds = new Numbering<long>();
        var alphabets = new List<Alphabet>();
        var edgeRules = new List<EdgeRule?>();
        var old = Rules.Graph;
        var ofVertex = new int[Rules.Apex];
        for (int v = 0; v < ofVertex.Length; v++)
        {
            if (
                (
                    ofVertex[v] = vertexKinds.Of(
                        ((long)Rules.AlphabetOf(v).Number << 32) + (2 * open[v]) + (excused[v] ? 1 : 0))
                ) == alphabets.Count)
            {
                alphabets.Add(AlphabetFor(v, alphabets.Count));
            }
        }

        var ofArc = new int[2 * old.EdgeCount];
        var isKept = new bool[2 * old.EdgeCount];
        int keptArcs = 0;
        var keptRules = new List<EdgeRule>();
        for (int v = 0, arc = 0; v < ofVertex.Length; v++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (int u in old.Neighbours(v))
            {
                int kind = arcKinds.Of(
                    (((Rules.RuleOf(arc).Number * (long)alphabets.Count) + ofVertex[v]) * alphabets.Count)
                        + ofVertex[u]);
                if (kind == edgeRules.Count)
                {
                    var rule = RuleFor(arc, v, u, keptRules.Count, alphabets[ofVertex[v]], alphabets[ofVertex[u]]);
                    edgeRules.Add(rule);
                    keptRules.AddRange(rule is null ? [] : [rule]);
                }

                if (isKept[arc++] = edgeRules[kind] is not null)
                {
                    ofArc[keptArcs++] = edgeRules[kind]!.Number;
                }
            }
        }

        var graph = old.WithOnly(isKept);
        return Rules.WithoutTally(
            graph,
            new(graph, ofVertex, ofArc, alphabets.Count),
            [.. alphabets],
            [.. keptRules]);
    }

    private Alphabet AlphabetFor(int vertex, int number)
    {
        var guesses = new List<Guess>();
        foreach (int guess in GuessesOf(vertex))
        {
            guesses.Add(Rules.AlphabetOf(vertex).Guesses[guess] with { Counters = CountersOf(vertex, guess) });
        }

        return new(number, [.. guesses]);
    }

    /// <summary>Null if the edge does nothing.</summary>
    private EdgeRule? RuleFor(int arc, int from, int to, int number, Alphabet x, Alphabet y)
    {
        List<int> ofX = [.. GuessesOf(from)],
            ofY = [.. GuessesOf(to)];
        var rule = EdgeRule.From(
            number,
            x,
            y,
            (g, h) =>
                TryGains(arc, ofX[g], ofY[h], out int gainX, out int gainY)
                    ? [new(0, 0, excused[from] ? 0 : gainX, excused[to] ? 0 : gainY, 0)]
                    : []);
        return rule.Restricts || rule.AllMoves.ContainsAnyExcept(default(Move)) ? rule : null;
    }
}
