using TreeDp.Model;

namespace TreeDp.Transforms;

/// <summary>
/// A budget of very few vertices, as in <c>size(S) &lt;= 2</c>, becomes the counter of a <see cref="Hub"/>. One pass
/// over those larger tables is quicker than the passes that find a price.
/// </summary>
internal sealed class BudgetVertex : ITransform
{
    private const ulong LargestCeiling = 3;

    public string Name => "budget as a vertex";

    public bool Suits(Problem problem, Resources resources) =>
        resources.Allows(Optimizations.TallyVertex)
        && problem.Budgets is [{ Ceiling: <= LargestCeiling, IsImpossible: false, Amount.WeighsEdges: false } budget]
        && problem.Rules is { HasTally: false, IsRefuted: false, Tracks.IsEmpty: true, HasFewLabels: true }
        && budget.Amount.Terms.All(set => set.Weights is not [var first, ..] || !set.Weights.ContainsAnyExcept(first));

    public Reduction Apply(Problem problem, Resources resources)
    {
        var budget = problem.Budgets[0];
        int[] values = [.. Enumerable.Range(0, (int)budget.Ceiling + 1)];
        var counters = new Counters(
            [.. values.SelectMany(a => values.Select(b => Within((ulong)(a + b))))],
            Array.ConvertAll(values, spent => budget.Allows((ulong)spent) ? 0 : -1));
        if (resources.Allows(Optimizations.LabelOrder))
        {
            counters.Order();
        }

        // All vertices weigh the same, so any stands for the others.
        var hub = new Hub(counters, guess => Within(budget.Amount.CostOfVertex(0, guess)));
        return hub.AddTo(problem with { Budgets = [] }, resources.CancellationToken);

        int Within(ulong spent) => spent <= budget.Ceiling ? (int)spent : -1;
    }
}
