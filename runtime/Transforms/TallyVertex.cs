using TreeDp.Model;

namespace TreeDp.Transforms;

/// <summary>
/// If guesses alone feed a small tally, as in <c>size(S) % 2 = 0</c>, the tally becomes the counter of a
/// <see cref="Hub"/>. No tally is left, so dense tables and bounds apply.
/// </summary>
internal sealed class TallyVertex : ITransform
{
    public string Name => "tally as a vertex";

    public bool Suits(Problem problem, Resources resources) =>
        resources.Allows(Optimizations.TallyVertex)
        && problem is { Budgets: [], Rules: { HasTally: true, IsRefuted: false, Tracks.IsEmpty: true } };

    public Reduction? Apply(Problem problem, Resources resources)
    {
        var tallies = problem.Rules.Tallies;
        return tallies.Merged is { Count: <= Rules.FewValues } counters && GuessesFeedTally(problem.Rules)
            ? new Hub(counters, guess => tallies.ValueOf(Amounts(guess).First())).AddTo(
                problem,
                resources.CancellationToken)
            : null;
    }

    private static bool GuessesFeedTally(Rules rules) =>
        rules.EdgeRules.All(rule => rule.AllMoves.ToArray().All(move => move.Tally == 0))
        && rules
            .Alphabets.SelectMany(alphabet => alphabet.Guesses)
            .All(guess => Amounts(guess).Distinct().Count() == 1);

    private static IEnumerable<int> Amounts(Guess guess) =>
        Enumerable.Range(0, guess.Counters.Count).Select(guess.Counters.Verdict).Where(tally => tally >= 0);
}
