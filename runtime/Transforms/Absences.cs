using TreeDp.Model;

namespace TreeDp.Transforms;

/// <summary>
/// Gives each vertex one more guess, its last: to be absent. Then it is in no set, asks nothing, and gives and forbids
/// nothing to its neighbours. The objective counts the absent, so a search can start with all of them, and ends with a
/// model of the rules when none is left.
/// </summary>
internal static class Absences
{
    /// <returns>The problem without its budgets, and the choices in which all are absent.</returns>
    public static (Problem Problem, Choices Start) Apply(Problem problem, Resources resources)
    {
        var old = problem.Rules;
        int set = 63 - (int)ulong.LeadingZeroCount(~(old.EdgeSets | old.Tracks.All));
        ulong absent = 1UL << set;
        var alphabets = Array.ConvertAll(old.Alphabets[..^1], WithAbsence);
        var rules = old.With(alphabets, Array.ConvertAll(old.EdgeRules, Widen));
        var count = new LinearForm(old.Graph, [new(set, OfEdges: false, Maximize: false, null)]);
        var softened = problem with { Rules = rules, Objective = count, Budgets = [] };
        var start = new Choices(softened);
        for (int v = 0; v < old.Apex; v++)
        {
            start.Guesses[v] = old.AlphabetOf(v).Guesses.Length;
        }

        return (softened, start);

        Alphabet WithAbsence(Alphabet alphabet) =>
            new(
                alphabet.Number,
                [
                    .. alphabet.Guesses.Select(guess => guess with { Sets = guess.Sets & ~absent }),
                    new(int.MaxValue, int.MaxValue, 0, absent, 0, 0),
                ]);

        EdgeRule Widen(EdgeRule rule)
        {
            resources.CancellationToken.ThrowIfCancellationRequested();
            return EdgeRule.From(rule.Number, alphabets[rule.X.Number], alphabets[rule.Y.Number], (x, y) =>
                x < rule.X.Guesses.Length && y < rule.Y.Guesses.Length ? rule.Moves(x, y).ToArray() : [default]);
        }
    }
}
