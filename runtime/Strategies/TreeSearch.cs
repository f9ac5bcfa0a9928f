using TreeDp.Model;

namespace TreeDp.Strategies;

/// <summary>The strategy that searches for a decomposition, as long as that pays, and plans the tables on it.</summary>
internal sealed class TreeSearch(Func<Situation, double?> worth) : IStrategy
{
    public const double ShortWork = 2e7;

    /// <summary>For a first plan, while a shortcut may still make a better tree needless.</summary>
    public static TreeSearch Short { get; } = new(situation => situation.Engine is null ? ShortWork : null);

    /// <summary>For when the shortcuts have failed.</summary>
    public static TreeSearch Long { get; } =
        new(situation =>
            situation is { IsLong: true, Problem.Trees.IsFixed: false } ? double.PositiveInfinity : null);

    /// <summary>For a question that has no shortcuts.</summary>
    public static TreeSearch Whole { get; } =
        new(situation => situation.Engine is null ? double.PositiveInfinity : null);

    public string Name => "tree search";

    public bool IsPreparation => true;

    public bool HeedsGeneral => true;

    public double? Worth(Situation situation) => worth(situation);

    public Outcome Run(Situation situation, WorkBudget budget) => situation.Plan(budget);
}
