using TreeDp.CompilerServices;
using TreeDp.Model;
using TreeDp.Transforms;

namespace TreeDp.Strategies;

/// <summary>
/// The strategy for a top-level <c>|</c>. A model ends with one of the accepted tallies, and each of those can be the
/// sum of only some amounts. So each largest such set of amounts is a case, whose vertices have fewer labels, and
/// which often needs no tally at all.
/// </summary>
internal sealed class CaseSplit : IStrategy
{
    private const int MostCases = 8;

    public string Name => "cases";

    public bool Recasts => true;

    public double? Worth(Situation situation) =>
        situation.Resources.Allows(Optimizations.Cases)
        && situation.Rules is { HasTally: true, IsRefuted: false, EntersLate: false }
        && CasesOf(situation.Rules).Count is > 1 and <= MostCases
            ? double.PositiveInfinity
            : null;

    public Outcome Run(Situation situation, WorkBudget budget)
    {
        var (problem, resources, _, _) = situation;
        Assignment? best = null;
        foreach (var amounts in CasesOf(problem.Rules))
        {
            var rules = Narrowing.Narrow(
                problem.Rules,
                amount => amounts.Contains(amount) ? amount : -1,
                problem.Rules.Tallies,
                resources);
            var outcome = situation.SolvePart(problem with { Rules = rules }, budget);
            if (outcome is Unfinished)
            {
                return outcome;
            }

            if (outcome is Solved { Model: var model }
                && (best is null || problem.Objective.CostOf(model) < problem.Objective.CostOf(best)))
            {
                best = model;
            }
        }

        return Outcome.Of(best);
    }

    private static List<HashSet<int>> CasesOf(Rules rules)
    {
        var cases = new List<HashSet<int>>();
        var merged = rules.Tallies.Merged;
        foreach (int end in Enumerable.Range(0, merged?.Count ?? 0).Where(value => merged!.Verdict(value) >= 0))
        {
            HashSet<int> amounts =
            [
                .. rules.Amounts.Where(amount => IsPartOf(merged!, rules.Tallies.ValueOf(amount), end)),
            ];
            if (!cases.Exists(amounts.IsSubsetOf))
            {
                cases.RemoveAll(amounts.IsSupersetOf);
                cases.Add(amounts);
            }
        }

        return cases;
    }

    private static bool IsPartOf(Counters tally, int part, int sum) =>
        part >= 0 && Enumerable.Range(0, tally.Count).Any(rest => tally.Add(part, rest) == sum);
}
