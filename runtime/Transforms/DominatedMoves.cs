using TreeDp.Model;

namespace TreeDp.Transforms;

/// <summary>
/// Drops a way to settle an edge that another can replace at no more cost, such as "charged as a clash, though its
/// ends do not clash". An edge then often has one move left, and branches no table. This keeps an optimum.
/// </summary>
internal sealed class DominatedMoves : ITransform
{
    private const int MostMoves = 16;

    public string Name => "dominated moves";

    public bool Suits(Problem problem, Resources resources) =>
        resources.Allows(Optimizations.DominatedGuesses)
        && problem.Rules is { EntersLate: false, IsRefuted: false }
        && (problem.Rules.EdgeSets & ~problem.Rules.Tracks.Connected) != 0;

    public Reduction? Apply(Problem problem, Resources resources)
    {
        var rules = problem.Rules;
        var alphabets = rules.WithGuesses((alphabet, g) => alphabet.Guesses[g]).Alphabets[..^1];
        var edgeRules = new EdgeRule[rules.EdgeRules.Length];
        bool drops = false;
        foreach (var rule in rules.EdgeRules)
        {
            resources.CancellationToken.ThrowIfCancellationRequested();
            var kept = rule.Select(alphabets, (x, y, move) => IsDominated(problem, rule, x, y, move) ? null : move);
            edgeRules[rule.Number] = kept;
            drops |= kept.AllMoves.Length < rule.AllMoves.Length;
        }

        return drops ? new(problem with { Rules = rules.With(alphabets, edgeRules) }) : null;
    }

    private static bool IsDominated(Problem problem, EdgeRule rule, int x, int y, Move move)
    {
        foreach (var other in rule.Branching <= MostMoves ? rule.Moves(x, y) : default)
        {
            // Ties go to the subset, so that both directions of an edge keep the same moves.
            bool isSubset = (other.Sets & ~move.Sets) == 0;
            bool isCheaperSuperset =
                (move.Sets & ~other.Sets) == 0 && !problem.Objective.NeverCostsMore(move.Sets, other.Sets);
            if (other.Sets != move.Sets
                && (isSubset || isCheaperSuperset)
                && problem.AllowsTrade(other.Sets, move.Sets)
                && other.Tally == move.Tally
                && LinksAsWell(problem.Rules, other.Links, move.Links)
                && LinksAsWell(problem.Rules, other.BackLinks, move.BackLinks)
                && rule.X.Guesses[x].Counters.Covers(other.GainX, move.GainX)
                && rule.Y.Guesses[y].Counters.Covers(other.GainY, move.GainY))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A link never harms a track that must be connected, and never helps a forest.</summary>
    private static bool LinksAsWell(Rules rules, ulong these, ulong those) =>
        (those & ~these & (rules.Tracks.Connected | rules.Tracks.Grounded)) == 0
        && (these & ~those & rules.Tracks.Forests) == 0;
}
