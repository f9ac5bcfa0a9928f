using TreeDp.Model;

namespace TreeDp.Strategies.Within;

/// <summary>
/// The searcher for models: a <see cref="FirstModel"/>, and then a <see cref="RegionWalk"/> from the best.
/// </summary>
internal sealed class ModelSearch : ISearcher
{
    private readonly Problem problem;
    private readonly Standing standing;
    private readonly IEnumerator<Choices?> first;
    private readonly Lazy<RegionWalk> walk;

    public ModelSearch(Search search, int seed)
    {
        problem = search.Problem;
        standing = search.Standing;
        var random = new Random(seed);
        first = new FirstModel(search, random).Find().GetEnumerator();
        walk = new(() => new(search, problem, choices => Candidate.Of(problem, choices), random));
    }

    public string Name => "regions";

    public bool Advance()
    {
        if (standing.Best is { } best)
        {
            Improve(best);
        }
        else if (first.MoveNext() && first.Current is { } model)
        {
            standing.Offer(Candidate.Of(problem, model.CopyFor(problem)) ?? throw Candidate.Misfit());
        }

        return true;
    }

    public void Dispose() => first.Dispose();

    private void Improve(Candidate from)
    {
        if (walk.Value.Step(from.Choices, from.Cost) is not { } found)
        {
            return;
        }

        // Another thread may have got on meanwhile, and the changes of both often fit together.
        var latest = standing.Best!;
        standing.Offer(found);
        if (latest != from
            && found.Cost < from.Cost
            && Candidate.Of(problem, latest.Choices.WithChanges(from.Choices, found.Choices)) is { } merged)
        {
            standing.Offer(merged);
        }

        standing.Raise(walk.Value.HasSolvedAll ? found.Cost : 0);
    }
}
