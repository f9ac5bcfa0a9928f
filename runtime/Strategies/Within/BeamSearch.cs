using TreeDp.Engines.Sparse;
using TreeDp.Model;

namespace TreeDp.Strategies.Within;

/// <summary>
/// The searcher for models of a problem with a general sentence, which no region can check alone. It fills sparse
/// tables under ever wider <see cref="Beam"/>s; one that cuts nothing decides the problem.
/// </summary>
internal sealed class BeamSearch(Search search) : ISearcher
{
    private const int Growth = 4;

    private readonly Situation situation = search.For(search.Problem);
    private SparseEngine? engine;
    private int width = 2;

    public string Name => "beams";

    public bool Advance()
    {
        var problem = search.Problem;
        var standing = search.Standing;
        engine ??= (situation.Plan(new(TreeSearch.ShortWork)) as Planned)?.Engine as SparseEngine;
        var beam = new Beam(width);
        var pruning = new Pruning(null, null, null, 0)
        {
            Beam = beam,
            MostCost = standing.Best?.Cost ?? Costs.Saturated,
        };
        var outcome = engine?.Solve(problem.Objective, pruning, new(), situation.Journal.Trial) ?? Outcome.GaveUp;
        if (outcome is Solved { Model: var model })
        {
            ulong cost = problem.Objective.CostOf(model);
            standing.Offer(new(Choices.Of(problem, model), model, cost));
            standing.Raise(beam.HasCut ? 0 : cost);
        }
        else if (outcome == Outcome.NoModel && !beam.HasCut)
        {
            standing.Refute();
        }

        width = int.CreateSaturating((long)Growth * width);
        return beam.HasCut && outcome is not Unfinished;
    }

    public void Dispose() => engine?.Plan.Dispose();
}
