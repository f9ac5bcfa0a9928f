using System.Runtime.CompilerServices;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Dense;

/// <summary>
/// One way for a vertex to get a label in the output: its labels in the inputs, and the move of its edge.
/// </summary>
/// <param name="Out">Its label in the output.</param>
/// <param name="Left">Its label in the left input.</param>
/// <param name="Right">Its label in the right input.</param>
/// <param name="Gain">What the edge adds to the counters of the pivot.</param>
/// <param name="Move">The place of the move among those for the two guesses.</param>
/// <param name="Sets">The sets that hold the edge.</param>
internal readonly record struct Source(int Out, int Left, int Right, int Gain, int Move, ulong Sets);

/// <summary>The sources of all labels of a vertex, by label.</summary>
internal sealed class SourceList(Source[] all, int[] starts)
{
    private SourceList? towardLeft;
    private SourceList? towardRight;

    public Source[] All => all;

    [MethodImpl(Jit.Inline)]
    public ReadOnlySpan<Source> Of(int label, int labels = 1) =>
        all.AsSpan(starts[label], starts[label + labels] - starts[label]);

    /// <summary>
    /// The same sources for the pass down: an input is written, from the output as the left and the other input as
    /// the right.
    /// </summary>
    /// <param name="input">The input that is written.</param>
    /// <param name="holdsVertex">Whether it has the vertex. If not, its only label is 0.</param>
    public SourceList Toward(Sides input, bool holdsVertex) =>
        (input == Sides.Left ? ref towardLeft : ref towardRight) ??= Reverse(input == Sides.Left, holdsVertex);

    private SourceList Reverse(bool toLeft, bool holdsVertex)
    {
        var reversed = new List<Source>(all.Length);
        var firsts = new int[starts.Length];
        for (int label = 0; label + 1 < firsts.Length; label++)
        {
            foreach (var source in all)
            {
                var (own, other) = toLeft ? (source.Left, source.Right) : (source.Right, source.Left);
                if (label == (holdsVertex ? own : 0))
                {
                    reversed.Add(source with { Out = label, Left = source.Out, Right = other });
                }
            }

            firsts[label + 1] = reversed.Count;
        }

        return new([.. reversed], firsts);
    }
}

/// <summary>
/// Derives source lists from the rules, on demand and from any thread. A cell stands for its labels or better ones,
/// so only the weakest inputs that reach a label are listed: a join of "dominated" needs two pairs, not three.
/// </summary>
internal sealed class SourceLists(Rules rules)
{
    private const int SideCount = 4;
    private readonly SourceList?[] plain = new SourceList[rules.Alphabets.Length * SideCount];
    private readonly Shelf[] withEdge = new Shelf[rules.EdgeRules.Length];
    private readonly Shelf[] ofPivot = new Shelf[rules.Alphabets.Length];

    /// <summary>For a vertex whose edge, if it has one, is not settled in this step.</summary>
    [MethodImpl(Jit.Inline)]
    public SourceList Plain(Alphabet alphabet, Sides sides)
    {
        int place = (alphabet.Number * SideCount) + (int)sides;
        return plain[place] ?? (plain[place] = List(alphabet, sides, null, 0));
    }

    /// <summary>For the far end of an edge from a pivot with this guess.</summary>
    [MethodImpl(Jit.Inline)]
    public SourceList WithEdge(EdgeRule rule, int guess, Sides sides)
    {
        var lists = withEdge[rule.Number].Lists ??= new SourceList[rule.X.Guesses.Length * SideCount];
        int place = (guess * SideCount) + (int)sides;
        return lists[place] ?? (lists[place] = List(rule.Y, sides, rule, guess));
    }

    /// <summary>For a pivot whose edges gain so much. If it is forgotten, its only label in the output is 0.</summary>
    [MethodImpl(Jit.Inline)]
    public SourceList OfPivot(Alphabet alphabet, Guess guess, int gain, Sides sides, bool forgets)
    {
        var lists = ofPivot[alphabet.Number].Lists ??= new SourceList[alphabet.LabelCount * 2 * SideCount];
        int place = ((((guess.FirstLabel + gain) * 2) + (forgets ? 1 : 0)) * SideCount) + (int)sides;
        return lists[place] ?? (lists[place] = ListForPivot(alphabet, guess, gain, sides, forgets));
    }

    private static SourceList List(Alphabet alphabet, Sides sides, EdgeRule? rule, int pivotGuess)
    {
        var sources = new List<Source>();
        var starts = new int[alphabet.LabelCount + 1];
        for (int g = 0; g < alphabet.Guesses.Length; g++)
        {
            var guess = alphabet.Guesses[g];
            var moves = rule is null ? [default] : rule.Moves(pivotGuess, g);
            for (int value = 0; value < guess.Counters.Count; value++)
            {
                for (int m = 0; m < moves.Length; m++)
                {
                    AddWeakest(
                        sources,
                        guess,
                        sides,
                        moves[m].GainY,
                        value,
                        new(guess.FirstLabel + value, 0, 0, moves[m].GainX, m, moves[m].Sets));
                }

                starts[guess.FirstLabel + value + 1] = sources.Count;
            }
        }

        return new([.. sources], starts);
    }

    private static SourceList ListForPivot(Alphabet alphabet, Guess guess, int gain, Sides sides, bool forgets)
    {
        var sources = new List<Source>();
        var starts = new int[alphabet.LabelCount + 1];
        for (int label = 0; label < alphabet.LabelCount; label++)
        {
            int value = label - guess.FirstLabel;
            if (forgets ? label == 0 : value >= 0 && value < guess.Counters.Count)
            {
                AddWeakest(sources, guess, sides, gain, forgets ? null : value, new(label, 0, 0, 0, 0, 0));
            }

            starts[label + 1] = sources.Count;
        }

        return new([.. sources], starts);
    }

    /// <summary>
    /// Adds the weakest pairs of values that, with the gain, cover the wanted value; or are accepted, if none is
    /// wanted.
    /// </summary>
    private static void AddWeakest(
        List<Source> sources,
        Guess guess,
        Sides sides,
        int gain,
        int? wanted,
        Source template)
    {
        var counters = guess.Counters;
        int lefts = (sides & Sides.Left) != 0 ? counters.Count : 1;
        int rights = (sides & Sides.Right) != 0 ? counters.Count : 1;
        for (int left = 0; left < lefts; left++)
        {
            for (int right = 0; right < rights; right++)
            {
                bool weakest = Suffices(left, right);
                for (int other = 0; weakest && other < counters.Count; other++)
                {
                    weakest =
                        !(other < lefts && IsWeaker(other, left) && Suffices(other, right))
                        && !(other < rights && IsWeaker(other, right) && Suffices(left, other));
                }

                if (weakest)
                {
                    sources.Add(template with { Left = guess.FirstLabel + left, Right = guess.FirstLabel + right });
                }
            }
        }

        bool Suffices(int left, int right) =>
            counters.Add(left, right) is >= 0 and int joined
            && counters.Add(joined, gain) is >= 0 and int sum
            && (wanted is { } value ? counters.Covers(sum, value) : counters.Verdict(sum) >= 0);

        bool IsWeaker(int a, int b) => counters.Covers(b, a) && (a < b || !counters.Covers(a, b));
    }

    private struct Shelf
    {
        public SourceList?[]? Lists;
    }
}
