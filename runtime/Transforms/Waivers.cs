using TreeDp.Decomposition;
using TreeDp.Model;

namespace TreeDp.Transforms;

/// <summary>
/// Some sets only record whether a vertex passes its test, such as <c>Covered</c> in "the best k sites". No neighbour
/// can see them, and yet their guess multiplies every table. So the guess moves to a new leaf beside the vertex, which
/// waives the test if the vertex is to be on the other side of the set. This keeps an optimum.
/// </summary>
internal sealed class Waivers : ITransform
{
    private const int MostGuesses = 32;

    /// <summary>On a narrower graph, the new leaves cost more than the smaller tables save.</summary>
    private const int LeastWidth = 6;

    public string Name => "waivers";

    public bool Suits(Problem problem, Resources resources) =>
        resources.Allows(Optimizations.Waivers)
        && problem.Rules
            is
        {
            EdgeSets: 0,
            HasTally: false,
            IsRefuted: false,
            Seals: false,
            HasFewLabels: true,
            MostValues: > 1,
            MostGuesses: > 2 and <= MostGuesses
        };

    public Reduction? Apply(Problem problem, Resources resources)
    {
        var rules = problem.Rules;
        ulong sets = rules
            .Alphabets.SelectMany(alphabet => alphabet.Guesses)
            .Aggregate(0UL, (all, guess) => all | guess.Sets);
        for (ulong rest = sets & ~rules.Tracks.All; rest != 0; rest &= rest - 1)
        {
            ulong set = rest & ~(rest - 1);
            foreach (ulong tested in (ulong[])[set, 0])
            {
                if (problem.AllowsTrade(tested, set & ~tested)
                    && WaivedRules.Of(rules, set, tested, resources) is { } waived)
                {
                    bool pays = resources.Allows(Optimizations.Eager) || problem.Trees.First().Width >= LeastWidth;
                    return pays ? Reduce(problem, waived, set, resources.CancellationToken) : null;
                }
            }
        }

        return null;
    }

    private static Reduction Reduce(
        Problem problem,
        WaivedRules waived,
        ulong set,
        CancellationToken cancellationToken)
    {
        var rules = waived.WithLeaves(cancellationToken);
        int n = problem.Rules.Apex;
        var easier = problem with
        {
            Rules = rules,
            Objective = Move(problem.Objective),
            Trees = problem.Trees with { Find = Decompose },
            Budgets = Array.ConvertAll(problem.Budgets, budget => budget.On(Move(budget.Amount))),
        };
        return new(easier, model => waived.Restore(model.On(rules)!));

        LinearForm Move(LinearForm form) =>
            form.OnLarger(rules.Graph, (weighed, vertex) => (1UL << weighed == set) == vertex >= n ? vertex % n : -1);

        EliminationTree Decompose(CostModel costs, WorkBudget budget)
        {
            int[] order = problem.Trees.Find(costs, budget).Order;
            return EliminationTree
                .FromOrder(rules.Graph, [.. Enumerable.Range(n, n), .. order], cancellationToken)
                .WithScopes(cancellationToken);
        }
    }
}
