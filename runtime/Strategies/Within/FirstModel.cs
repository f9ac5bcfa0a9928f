using TreeDp.Model;
using TreeDp.Transforms;

namespace TreeDp.Strategies.Within;

/// <summary>
/// The ways to a first model. Each is a sequence of steps, in which null says "not yet", and whose last is the model.
/// All but the greedy pass are a <see cref="RegionWalk"/> that minimises what is still wrong.
/// </summary>
internal sealed class FirstModel(Search search, Random random)
{
    /// <summary>The steps with no gain after which a walk starts again. It doubles each time.</summary>
    private const int FirstPatience = 150;

    private readonly Problem problem = search.Problem;

    /// <summary>Finds a model of the rules, and then brings it within one budget after another.</summary>
    public IEnumerable<Choices?> Find() =>
        Enumerable
            .Range(0, problem.Budgets.Length)
            .Aggregate(OfRules(problem with { Budgets = [] }), (steps, b) =>
                Then(steps, draft => MeetBudget(draft, b)));

    private static IEnumerable<Choices?> Then(IEnumerable<Choices?> first, Func<Choices, IEnumerable<Choices?>> next) =>
        first.SelectMany(draft => draft is null ? [null] : next(draft));

    /// <summary>Gives the next step to the way that has had less time, until one of them has a model.</summary>
    private IEnumerable<Choices?> Either(IEnumerable<Choices?> one, IEnumerable<Choices?> other)
    {
        using var first = one.GetEnumerator();
        using var second = other.GetEnumerator();
        for (double lead = 0; ;)
        {
            double started = search.Deadline.Elapsed;
            var way = lead > 0 ? second : first;
            var model = way.MoveNext() ? way.Current : null;
            lead += (way == first ? 1 : -1) * (search.Deadline.Elapsed - started);
            yield return model;
            if (model is not null)
            {
                yield break;
            }
        }
    }

    private IEnumerable<Choices?> OfRules(Problem rules)
    {
        var token = search.Resources.CancellationToken;
        var thrifty = rules with { Budgets = problem.Budgets };
        Choices?[] passes =
        [
            GreedyModel.Try(thrifty, isLavish: false, token),
            GreedyModel.Try(thrifty, isLavish: true, token),
            Links.TracksOf(rules.Rules) == 0 ? null : GreedyModel.AlongRoutes(thrifty, token),
        ];
        var greedy = passes
            .Select(choices => choices is null ? null : Candidate.Of(rules, choices))
            .MinBy(candidate => candidate is null ? (2, 0) : (KeepsToBudgets(candidate.Model) ? 0 : 1, candidate.Cost));
        var steps =
            greedy is not null ? [greedy.Choices]
            : rules.Rules.Tracks is { Connected: not 0, Forests: 0, Grounded: 0 }
                ? Either(ByMerging(rules), ByAbsences(rules))
            : ByAbsences(rules);
        foreach (var step in steps)
        {
            yield return step;
        }
    }

    private bool KeepsToBudgets(Assignment model) =>
        Array.TrueForAll(problem.Budgets, budget => budget.Allows(budget.Amount.CostOf(model)));

    /// <summary>Starts with no vertex, and brings in more and more.</summary>
    private IEnumerable<Choices?> ByAbsences(Problem rules)
    {
        var (softened, start) = Absences.Apply(rules, search.Resources);
        return Descend(softened, start, target: 0, choices => Candidate.Of(softened, choices));
    }

    /// <summary>
    /// Starts with a model whose connected sets are in pieces, such as many cycles for a tour. A region sees only the
    /// pieces that touch it, so each of its models makes those one.
    /// </summary>
    private IEnumerable<Choices?> ByMerging(Problem rules)
    {
        var loose = rules with { Rules = Narrowing.WithoutTracks(rules.Rules, search.Resources) };
        return loose.Rules.IsRefuted ? [] : Then(OfRules(loose), Merge);

        IEnumerable<Choices?> Merge(Choices pieces) =>
            Descend(rules, Choices.Of(rules, pieces.CopyFor(loose).ToAssignment().On(rules.Rules)!), target: 0, Judge);

        Candidate? Judge(Choices choices) =>
            choices.ToAssignment() is var model && ModelCheck.SurplusPieces(model) is { } surplus
                ? new(choices, model, (ulong)surplus)
                : null;
    }

    /// <summary>Moves what is spent towards the limit that it is beyond, and keeps to the other.</summary>
    private IEnumerable<Choices?> MeetBudget(Choices draft, int number)
    {
        var budget = problem.Budgets[number];
        bool isOver = budget.Amount.CostOf(draft.CopyFor(problem).ToAssignment()) > budget.Ceiling;
        var (lowest, highest) = budget.Amount.Range();
        var other = isOver
            ? new Budget(budget.Amount, lowest + budget.Floor, highest)
            : new Budget(budget.Amount, lowest, lowest + budget.Ceiling);
        bool binds = other.Floor > 0 || other.Ceiling < Costs.Saturated;
        var towards = problem with
        {
            Objective = isOver ? budget.Amount : LinearForm.Combine([budget.Amount], [-1]),
            Budgets = [.. problem.Budgets[..number], .. binds ? [other] : (Budget[])[]],
        };
        ulong target = isOver ? budget.Ceiling : (ulong)(highest - lowest) - budget.Floor;
        return Descend(towards, draft, target, choices => Candidate.Of(towards, choices));
    }

    /// <summary>Walks until the judge finds a cost of no more than the target.</summary>
    private IEnumerable<Choices?> Descend(Problem stage, Choices start, ulong target, Func<Choices, Candidate?> judge)
    {
        var walk = new RegionWalk(search, stage, judge, random);
        var draft = start.CopyFor(stage);
        ulong firstCost = judge(draft)?.Cost ?? Costs.Saturated;

        // Balls take longer to come upon the last faults of a large graph.
        long patience = FirstPatience + (stage.Rules.Apex / 4);
        long inVain = 0;
        for (ulong cost = firstCost; cost > target; inVain++)
        {
            if (inVain > patience)
            {
                (draft, cost, inVain) = (start.CopyFor(stage), firstCost, 0);
                patience *= 2;
            }

            if (walk.Step(draft, cost) is { } found)
            {
                inVain = found.Cost < cost ? 0 : inVain;
                (draft, _, cost) = found;
            }

            search.Standing.Raise(walk.HasSolvedAll && cost > target ? null : 0);
            yield return null;
        }

        yield return draft;
    }
}
