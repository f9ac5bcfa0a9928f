using TreeDp.Compilation;
using TreeDp.Model;

namespace TreeDp.Transforms;

/// <summary>
/// Whether a vertex is an end point of a connected edge set is guessed. If its counters tell that anyway, as on a path
/// or a cycle, the two guesses become one, and the vertex enters the set with its first edge. Every model keeps its one
/// run.
/// </summary>
internal sealed class LateEndPoints : ITransform
{
    private const int MostValues = 16;
    private const int MostGuesses = 64;

    public string Name => "late end points";

    /// <remarks>With no objective, bounds seek a model with few end points, so those must stay guessed.</remarks>
    public bool Suits(Problem problem, Resources resources) =>
        resources.Allows(Optimizations.LateEndPoints)
        && !problem.Rules.EntersLate
        && (problem.Rules.EdgeSets & problem.Rules.Tracks.Connected) != 0
        && (problem.Objective.TotalCost > 0 || !resources.Allows(Optimizations.Bounds));

    public Reduction? Apply(Problem problem, Resources resources)
    {
        var cancellationToken = resources.CancellationToken;
        var rules = problem.Rules;
        ulong set = rules.EdgeSets & rules.Tracks.Connected;
        if (!ulong.IsPow2(set)
            || rules
                is not
                {
                    IsRefuted: false,
                    Promises: false,
                    MostValues: > 1 and <= MostValues,
                    MostGuesses: <= MostGuesses
                })
        {
            return null;
        }

        Twins[][] twins = [.. rules.Alphabets[..^1].Select(alphabet => Match(alphabet, set))];
        var moves = Array.ConvertAll(
            rules.EdgeRules,
            rule =>
                twins[rule.X.Number]
                    .SelectMany(x => twins[rule.Y.Number].Select(y => Merge(rule, x, y, set)))
                    .ToArray());
        if (moves.Any(ofRule => ofRule.Contains(null)))
        {
            return null;
        }

        Alphabet[] alphabets =
        [
            .. twins.Select(
                (ofKind, kind) => new Alphabet(kind, [.. ofKind.Select(pair => pair.ToGuess(cancellationToken))])),
        ];
        var merged = rules.With(
            alphabets,
            Array.ConvertAll(
                rules.EdgeRules,
                rule =>
                    EdgeRule.From(
                        rule.Number,
                        alphabets[rule.X.Number],
                        alphabets[rule.Y.Number],
                        (x, y) => moves[rule.Number][(x * twins[rule.Y.Number].Length) + y]!)));
        if (merged.Promises
            || merged.Alphabets.Sum(alphabet => alphabet.LabelCount)
                >= rules.Alphabets.Sum(alphabet => alphabet.LabelCount))
        {
            return null;
        }

        bool seals = resources.Allows(Optimizations.SealedVertices);
        return new(
            problem with
            {
                Rules = seals ? SealedVertices.Mark(merged, cancellationToken) : merged,
            },
            model => Separate(model.On(merged)!, rules, twins, set));
    }

    /// <summary>Gives each vertex the twin that says whether it is an end point.</summary>
    private static Assignment Separate(Assignment model, Rules rules, Twins[][] twins, ulong set)
    {
        var isEnd = new bool[rules.Apex];
        foreach (var edge in model.Edges.Where(edge => (edge.Sets & set) != 0))
        {
            isEnd[edge.From] = isEnd[edge.To] = true;
        }

        return model.On(
            rules,
            vertex =>
            {
                var pair = twins[rules.AlphabetOf(vertex).Number][model.GuessOf(vertex)];
                return isEnd[vertex] ? pair.Inside : pair.Outside;
            })!;
    }

    /// <summary>
    /// Pairs each guess outside the set with the one that differs from it only there. Any other is its own twin.
    /// </summary>
    private static Twins[] Match(Alphabet alphabet, ulong set)
    {
        var guesses = alphabet.Guesses;
        var twins = new List<Twins>();
        var taken = new bool[guesses.Length];
        foreach (
            int g in Enumerable.Range(0, guesses.Length).OrderBy(g => guesses[g].Tracks & set).Where(g => !taken[g]))
        {
            int inside = Enumerable
                .Range(0, guesses.Length)
                .FirstOrDefault(h => !taken[h] && DifferInSet(guesses[g], guesses[h]), g);
            taken[g] = taken[inside] = true;
            twins.Add(new(alphabet, g, inside, set));
        }

        return [.. twins];

        bool DifferInSet(Guess outside, Guess inside) =>
            (outside.Tracks ^ inside.Tracks) == set
            && outside.Grounds == inside.Grounds
            && (outside.Sets, outside.LoopSets) == (inside.Sets, inside.LoopSets);
    }

    /// <summary>The moves between two merged guesses; null if an edge outside the set tells twins apart.</summary>
    private static List<Move>? Merge(EdgeRule rule, Twins x, Twins y, ulong set)
    {
        Move[] both = Unlinked(x.Inside, y.Inside),
            neither = Unlinked(x.Outside, y.Outside);
        if (both.Length != neither.Length
            || !both.Zip(neither, (a, b) => a with { GainX = b.GainX }).SequenceEqual(Unlinked(x.Outside, y.Inside))
            || !both.Zip(neither, (a, b) => a with { GainY = b.GainY }).SequenceEqual(Unlinked(x.Inside, y.Outside))
            || !both.Zip(neither, (a, b) => a with { GainX = b.GainX, GainY = b.GainY }).SequenceEqual(neither))
        {
            return null;
        }

        return
        [
            .. both.Zip(
                neither,
                (a, b) => a with { GainX = x.Untouched(b.GainX, a.GainX), GainY = y.Untouched(b.GainY, a.GainY) }),
            .. rule.Moves(x.Inside, y.Inside)
                .ToArray()
                .Except(both)
                .Select(move => move with { GainX = x.Touched(move.GainX), GainY = y.Touched(move.GainY) }),
        ];

        Move[] Unlinked(int ofX, int ofY) =>
            Array.FindAll(rule.Moves(ofX, ofY).ToArray(), move => (move.Sets & set) == 0);
    }

    /// <summary>
    /// Runs the counters of two guesses side by side. The first edge of the set ends the run of the one outside.
    /// </summary>
    private sealed class Twins
    {
        private readonly Guess outside;
        private readonly Guess inside;
        private readonly ulong set;
        private readonly Numbering<int> values = new();

        public Twins(Alphabet alphabet, int outsideGuess, int insideGuess, ulong set)
        {
            Outside = outsideGuess;
            Inside = insideGuess;
            outside = alphabet.Guesses[outsideGuess];
            inside = alphabet.Guesses[insideGuess];
            this.set = set;
            values.Of(Pack(0, 0, isTouched: false));
        }

        public int Outside { get; }

        public int Inside { get; }

        public int Untouched(int outsideGain, int insideGain) =>
            Outside == Inside ? insideGain : values.Of(Pack(outsideGain, insideGain, isTouched: false));

        public int Touched(int gain) => Outside == Inside ? gain : values.Of(Pack(-1, gain, isTouched: true));

        /// <summary>For when all gains are numbered.</summary>
        public Guess ToGuess(CancellationToken cancellationToken)
        {
            if (Outside == Inside)
            {
                return inside;
            }

            for (int gains = values.Count, value = 1; value < values.Count; value++)
            {
                for (int gain = 1; gain < gains; gain++)
                {
                    if (Add(values[value], values[gain]) is >= 0 and int sum)
                    {
                        values.Of(sum);
                    }
                }
            }

            return inside with
            {
                Counters = Counters.Tabulate(values, Add, Verdict, cancellationToken),
                Sealed = new ulong[values.Count],
                Untouched =
                [
                    .. Enumerable.Range(0, values.Count).Select(value => Unpack(values[value]).IsTouched ? 0 : set),
                ],
            };
        }

        private static int Pack(int outside, int inside, bool isTouched) =>
            outside < 0 && inside < 0 ? -1 : ((outside + 1) << 16) + ((inside + 1) << 1) + (isTouched ? 1 : 0);

        private static (int Outside, int Inside, bool IsTouched) Unpack(int value) =>
            ((value >> 16) - 1, ((ushort)value >> 1) - 1, (value & 1) != 0);

        private static int Add(Guess guess, int a, int b) => a < 0 || b < 0 ? -1 : guess.Counters.Add(a, b);

        private int Add(int left, int right)
        {
            var a = Unpack(left);
            var b = Unpack(right);
            return Pack(
                Add(outside, a.Outside, b.Outside),
                Add(inside, a.Inside, b.Inside),
                a.IsTouched || b.IsTouched);
        }

        private int Verdict(int value) =>
            Unpack(value) switch
            {
                (_, int touched, true) => inside.Counters.Verdict(touched),
                (int untouched, _, false) => untouched < 0 ? -1 : outside.Counters.Verdict(untouched),
            };
    }
}
