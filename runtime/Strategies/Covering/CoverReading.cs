using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Strategies.Covering;

/// <summary>A problem as services, and sums that its guesses add to: the cost, and each side of each budget.</summary>
internal sealed class CoverReading
{
    /// <summary>No sum of a model reaches this, so two sums up to it can be added.</summary>
    public const long MostTotal = 1L << 61;

    private readonly Roles[] roles;
    private readonly (LinearForm Form, int Sign)[] sums;

    /// <param name="problem">It suits.</param>
    /// <param name="services">At most <see cref="Roles.MostServices"/>.</param>
    /// <param name="isStrict">See <see cref="IsStrict"/>.</param>
    public CoverReading(Problem problem, IService[] services, bool isStrict)
    {
        Problem = problem;
        Services = services;
        IsStrict = isStrict;
        roles = Array.ConvertAll(problem.Rules.Alphabets, alphabet => new Roles(alphabet, services));
        List<(LinearForm Form, int Sign, long Limit)> limited = [];
        foreach (var budget in problem.Budgets)
        {
            bool hasCeiling = budget.Ceiling != Costs.Saturated;
            if (hasCeiling)
            {
                limited.Add((budget.Amount, 1, (long)budget.Ceiling));
            }

            if (budget.Floor != 0 && (isStrict || !hasCeiling))
            {
                limited.Add((budget.Amount, -1, -(long)budget.Floor));
            }
        }

        sums = [(problem.Objective, 1), .. limited.Select(sum => (sum.Form, sum.Sign))];
        Limits = [.. limited.Select(sum => sum.Limit)];
    }

    public Problem Problem { get; }

    public IService[] Services { get; }

    /// <summary>
    /// Whether it also heeds what more sites can only break: averse guesses, the rules of edges, and the floor of a
    /// budget that has a ceiling. Without those, far more of a cover falls to simple rules.
    /// </summary>
    public bool IsStrict { get; }

    /// <summary>The most for each sum but the first, which is the cost.</summary>
    public long[] Limits { get; }

    public static bool Suits(Problem problem) =>
        problem is { Objective.TotalCost: < MostTotal, Rules: { EdgeSets: 0, MostGuesses: <= Roles.MostGuesses } }
        && problem.Rules is { IsRefuted: false, Tracks.IsEmpty: true }
        && Array.TrueForAll(problem.Budgets, budget =>
            budget is { IsImpossible: false, Amount.TotalCost: < MostTotal });

    [MethodImpl(Jit.Inline)]
    public Roles RolesOf(int vertex) => roles[Problem.Rules.AlphabetOf(vertex).Number];

    /// <summary>For each vertex, the guesses that are sites of a service.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    public ulong[] SitesOf(int service)
    {
        var sites = new ulong[Problem.Rules.Apex];
        for (int vertex = 0; vertex < sites.Length; vertex++)
        {
            sites[vertex] = RolesOf(vertex).Sites[service];
        }

        return sites;
    }

    public GuessWeights NewWeights() => new(Problem.Rules, Services, sums);
}
