using TreeDp.Model;

namespace TreeDp.Strategies;

/// <summary>
/// The strategy that backtracks over guesses before any table is filled; see <see cref="GuessSearch"/>.
/// </summary>
internal sealed class Probe(Func<Situation, double?> worth) : IStrategy
{
    private const double ShortPerEdge = 200;
    private const double Share = 0.1;
    private const double MostWork = 1e9;

    /// <summary>For before the graph is decomposed.</summary>
    public static Probe Short { get; } = new(ShortWorth);

    /// <summary>For when the time of the tables is known, if a share of that is more than the short one had.</summary>
    public static Probe Long { get; } =
        new(situation =>
            situation.Engine is not null && Share * situation.Time > ShortWorth(situation)
                ? Math.Min(Share * situation.Time, MostWork)
                : null);

    public string Name => "probe";

    public bool IsPreparation => true;

    public double? Worth(Situation situation) =>
        situation.Resources.Allows(Optimizations.Probe)
        && !situation.Rules.IsRefuted
        && GuessSearch.Suits(situation.Problem)
            ? worth(situation)
            : null;

    public Outcome Run(Situation situation, WorkBudget budget)
    {
        var search = new GuessSearch(situation.Rules, situation.Resources.CancellationToken);
        return search.Run(budget) switch
        {
            false => Outcome.NoModel,
            true when GuessSearch.Decides(situation.Problem) => new Solved(search.ReadModel()),
            _ => Outcome.GaveUp,
        };
    }

    private static double? ShortWorth(Situation situation) =>
        ShortPerEdge * (situation.Rules.Graph.EdgeCount + 500.0);
}
