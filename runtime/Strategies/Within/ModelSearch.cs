using TreeDp.Model;
using TreeDp.Transforms;

namespace TreeDp.Strategies.Within;

/// <summary>
/// The searcher for models. It finds one of the rules, brings that within each budget, and then makes it cheaper. All
/// three are a <see cref="RegionWalk"/>, each with its own objective.
/// </summary>
internal sealed class ModelSearch : ISearcher
{
    private readonly Search search;
    private readonly Problem problem;
    private readonly Standing standing;
    private readonly Random random;
    private readonly IEnumerator<bool> steps;

    /// <summary>A model of as much of the problem as is met so far.</summary>
    private Choices? draft;

    public ModelSearch(Search search, int seed)
    {
        this.search = search;
        problem = search.Problem;
        standing = search.Standing;
        random = new(seed);
        steps = Steps().GetEnumerator();
    }

    public string Name => "regions";

    public bool Advance() => steps.MoveNext() && steps.Current;

    public void Dispose() => steps.Dispose();

    private IEnumerable<bool> Steps() =>
        new[] { MeetRules() }
            .Concat(Enumerable.Range(0, problem.Budgets.Length).Select(MeetBudget))
            .SelectMany(stage => stage)
            .TakeWhile(_ => standing.Best is null)
            .Concat(Improve());

    private IEnumerable<bool> MeetRules()
    {
        var unlimited = problem with { Budgets = [] };
        foreach (bool isLavish in (bool[])[false, true])
        {
            if (GreedyModel.Try(problem, isLavish, search.Resources.CancellationToken) is { } choices
                && Candidate.Of(unlimited, choices) is not null)
            {
                draft ??= choices;
                OfferIfModel(choices);
            }
        }

        if (draft is null)
        {
            (var softened, draft) = Absences.Apply(problem, search.Resources);
            foreach (bool goesOn in Descend(softened, target: 0))
            {
                yield return goesOn;
            }
        }
    }

    /// <summary>Moves what is spent towards the limit that it is beyond, and keeps to the other.</summary>
    private IEnumerable<bool> MeetBudget(int number)
    {
        var budget = problem.Budgets[number];
        ulong spent = budget.Amount.CostOf(draft!.CopyFor(problem).ToAssignment());
        bool isOver = spent > budget.Ceiling;
        var (lowest, highest) = budget.Amount.Range();
        var towards = problem with
        {
            Objective = isOver ? budget.Amount : LinearForm.Combine([budget.Amount], [-1]),
            Budgets =
            [
                .. problem.Budgets[..number],
                isOver
                    ? new(budget.Amount, lowest + budget.Floor, highest)
                    : new(budget.Amount, lowest, lowest + budget.Ceiling),
            ],
        };
        foreach (bool goesOn in Descend(towards, isOver ? budget.Ceiling : (ulong)(highest - lowest) - budget.Floor))
        {
            yield return goesOn;
        }
    }

    /// <summary>Walks from the draft until it is a model of this stage that costs no more than the target.</summary>
    private IEnumerable<bool> Descend(Problem stage, ulong target)
    {
        var walk = new RegionWalk(search, stage, random);
        draft = draft!.CopyFor(stage);
        for (ulong cost = Candidate.Of(stage, draft)?.Cost ?? Costs.Saturated; cost > target; )
        {
            if (walk.Step(draft, cost) is { } found)
            {
                (draft, _, cost) = found;
            }

            if (walk.HasSolvedAll && cost > target)
            {
                standing.Refute();
            }

            yield return !standing.IsRefuted;
        }

        OfferIfModel(draft.CopyFor(problem));
    }

    private IEnumerable<bool> Improve()
    {
        var walk = new RegionWalk(search, problem, random);
        while (standing is { Best: { } from, IsDecided: false })
        {
            if (walk.Step(from.Choices, from.Cost) is { } found)
            {
                var latest = standing.Best;
                standing.Offer(found);
                if (latest != from && found.Cost < from.Cost)
                {
                    OfferIfModel(latest.Choices.WithChanges(from.Choices, found.Choices));
                }

                standing.Raise(walk.HasSolvedAll ? found.Cost : 0);
            }

            yield return true;
        }
    }

    private void OfferIfModel(Choices choices)
    {
        if (Candidate.Of(problem, choices) is { } candidate)
        {
            standing.Offer(candidate);
        }
    }
}
