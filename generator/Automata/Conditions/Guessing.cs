using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Conditions;

/// <summary>
/// An edge cannot read a counter, which is not final yet. So each neighbour test inside another becomes a guess.
/// </summary>
internal sealed class Guessing
{
    private readonly HashSet<Condition> guesses = [];
    private readonly bool isWhole;

    private Guessing(bool isWhole) => this.isWhole = isWhole;

    /// <summary>
    /// Guesses all that an edge asks of one end as a whole, such as <c>S(y) | exists z: …</c>, so that a vertex in S
    /// need not track the test. Only if that takes more guesses is each test guessed by itself.
    /// </summary>
    public static Condition Apply(Condition condition) => WithFewerGuesses(guessing => guessing.InCounts(condition));

    /// <summary>The same for a condition that an edge must decide.</summary>
    public static Condition OfEdge(Condition condition) => WithFewerGuesses(guessing => guessing.InEdge(condition));

    /// <summary>A condition on a vertex, as one that reads no counter.</summary>
    public static Condition OfWhole(Condition condition) => new Guessing(isWhole: true).InEdge(condition);

    private static Condition WithFewerGuesses(Func<Guessing, Condition> apply)
    {
        var whole = new Guessing(isWhole: true);
        var single = new Guessing(isWhole: false);
        var withWhole = apply(whole);
        var withSingle = apply(single);
        return whole.guesses.Count <= single.guesses.Count ? withWhole : withSingle;
    }

    private Condition InCounts(Condition condition) =>
        Logic.Replace(condition, part => part switch
        {
            VertexCount count => count with { Body = InCounts(count.Body) },
            NeighbourCount count => count with { Body = InEdge(count.Body) },
            _ => null,
        });

    private Condition InEdge(Condition condition) =>
        condition switch
        {
            _ when !Outlook.ReadsCounter(condition) => condition,
            _ when (isWhole || condition is NeighbourCount or TermTest) && Ends.Sole(condition) is { } end =>
                Guess(condition, end),
            And all => NormalForm.All(Gather(all.Operands, NormalForm.All).Select(InEdge)),
            Or any => NormalForm.Any(Gather(any.Operands, NormalForm.Any).Select(InEdge)),
            Iff iff => new Iff(InEdge(iff.Left), InEdge(iff.Right)),
            _ => condition,
        };

    /// <summary>Combines the operands that speak of the same end.</summary>
    private IEnumerable<Condition> Gather(
        IEnumerable<Condition> operands,
        Func<IEnumerable<Condition>, Condition> combine) =>
        operands
            .GroupBy(operand => isWhole ? Ends.Sole(operand) : null)
            .SelectMany(group => group.Key is null ? group.ToArray() : [combine(group)]);

    /// <summary>A condition and its negation share one guess.</summary>
    private Condition Guess(Condition condition, End end)
    {
        var comparator = (condition as NeighbourCount)?.Comparison.Comparator ?? (condition as TermTest)?.Comparator;
        if (condition is And || comparator is Comparator.NotEqual or Comparator.Less or Comparator.AtMost)
        {
            return new Not(Guess(NormalForm.Negate(condition), end));
        }

        var ofSelf = InCounts(Ends.ToSelf(condition));
        guesses.Add(ofSelf);
        return new Guessed(ofSelf, end);
    }
}
