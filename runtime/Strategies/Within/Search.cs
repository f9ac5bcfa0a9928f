using TreeDp.Model;
using TreeDp.Strategies.Reporting;

namespace TreeDp.Strategies.Within;

/// <summary>Limits that make a small graph behave like a wide one, for tests.</summary>
/// <param name="Width">The widest region or relaxation. Exact solves of the whole are not tried.</param>
/// <param name="Steps">The most steps of each searcher.</param>
internal sealed record Handicap(int Width, int Steps);

/// <summary>What each searcher is given.</summary>
/// <param name="Problem">The problem, with its distances labelled.</param>
/// <param name="Resources">Its share: one thread, and some of the memory.</param>
/// <param name="Standing">What all have found.</param>
/// <param name="Deadline">When all must stop.</param>
/// <param name="MostWidth">The widest tree to fill tables on.</param>
internal sealed record Search(Problem Problem, Resources Resources, Standing Standing, Alarm Deadline, int MostWidth)
{
    /// <summary>The situation of a narrow problem, whose attempts are too many for the trace.</summary>
    public Situation For(Problem part) => new(part, Resources, new Journal(null, null));
}
