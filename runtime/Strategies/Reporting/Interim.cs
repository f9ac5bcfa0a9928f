using TreeDp.Model;

namespace TreeDp.Strategies.Reporting;

/// <summary>What an exact search knows before it has ended.</summary>
/// <param name="Problem">What it solves, which may be a part or another form of the caller's problem.</param>
/// <param name="Model">A model, or null.</param>
/// <param name="Bound">No model costs less.</param>
internal sealed record Interim(Problem Problem, Assignment? Model = null, ulong Bound = 0);
