using TreeDp.Model;

namespace TreeDp.Transforms;

/// <summary>A way to turn a problem into an easier one with the same answer.</summary>
internal interface ITransform
{
    /// <summary>Its name in the trace.</summary>
    string Name { get; }

    /// <summary>Whether all models keep their sets and their graph, which a general sentence reads.</summary>
    bool KeepsSets => false;

    /// <summary>A quick first test, so that a formula with no use for the transform does not compile it.</summary>
    bool Suits(Problem problem, Resources resources);

    /// <summary>The easier problem, or null if there is none after all.</summary>
    Reduction? Apply(Problem problem, Resources resources);
}

/// <summary>A problem that stands in for another.</summary>
/// <param name="Problem">The easier problem.</param>
/// <param name="Restore">The way back from its optimal model; null if its models are those of the other.</param>
internal sealed record Reduction(Problem Problem, Func<Assignment, Assignment>? Restore = null);
