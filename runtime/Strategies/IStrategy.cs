using TreeDp.Engines;
using TreeDp.Model;
using TreeDp.Transforms;

namespace TreeDp.Strategies;

/// <summary>One way to an answer, or towards one. A <see cref="Portfolio"/> tries each in turn.</summary>
internal interface IStrategy
{
    /// <summary>Its name in the trace.</summary>
    string Name { get; }

    /// <summary>
    /// Whether it takes <see cref="Problem.General"/> into account. If not, it is never tried on one.
    /// </summary>
    bool HeedsGeneral => false;

    /// <summary>Whether it puts the problem in another form. The slices of a problem must all keep theirs.</summary>
    bool Recasts => false;

    /// <summary>Whether it is worth a try before workers are asked, since it fills no table.</summary>
    bool IsPreparation => false;

    /// <summary>The most work that it deserves, in steps of about a nanosecond; null if it does not apply.</summary>
    double? Worth(Situation situation);

    Outcome Run(Situation situation, WorkBudget budget);
}

/// <summary>The outcome of a strategy that has found an easier problem, with which the later ones go on.</summary>
internal sealed class Simplified(Reduction reduction) : Outcome
{
    public Reduction Reduction => reduction;

    public override string Summary => "simplified";
}

/// <summary>The outcome of a strategy that has planned the tables, for the later ones.</summary>
internal sealed class Planned(Engine engine) : Outcome
{
    public Engine Engine => engine;

    public override string Summary => $"planned at width {engine.Plan.Tree.Width}";
}
