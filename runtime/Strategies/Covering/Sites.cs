using TreeDp.Api;
using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Strategies.Covering;

/// <summary>
/// A problem whose vertices affect each other only through one distance, read as the choice of sites. Each vertex is
/// a site, or is served by one within its radius, or is left out, and has one best guess for each of the three.
/// </summary>
/// <remarks>The column named v makes vertex v a site, and the one named n + v leaves it out.</remarks>
internal sealed class Sites
{
    private const double MostTotal = 1L << 61;
    private const int None = -1;
    private readonly Problem problem;
    private readonly Rules rules;
    private readonly Distance distance;
    private readonly DistanceFlag flag;
    private readonly LinearForm[] forms;
    private readonly Guesses[] guesses;
    private readonly ShortestPaths paths;
    private readonly int n;

    private Sites(Problem problem)
    {
        this.problem = problem;
        rules = problem.Rules;
        distance = problem.Distances[0];
        flag = distance.Flags[0];
        forms = [problem.Objective, .. problem.Budgets.Select(budget => budget.Amount)];
        n = rules.Apex;
        guesses = new Guesses[n];
        paths = new(rules.Graph, distance.Lengths);
        Weights = Array.ConvertAll(forms, _ => new long[2 * n]);
        Baselines = new long[forms.Length];
    }

    /// <summary>What each column adds to the cost, and then to each budget.</summary>
    public long[][] Weights { get; }

    /// <summary>The same sums with no column chosen.</summary>
    public long[] Baselines { get; }

    public static bool Suits(Problem problem) =>
        problem is { Distances: [{ Flags.Length: 1 }], Objective.TotalCost: < MostTotal }
        && problem.Rules is { EdgeSets: 0, MostValues: 1, Restricts: false, IsRefuted: false }
        && (problem with { Distances = [], Budgets = [] }).IsLocal
        && Array.TrueForAll(problem.Budgets, budget =>
            budget is { IsImpossible: false, Amount.TotalCost: < MostTotal });

    /// <summary>Null if some vertex has no best guess, or would rather be left out than be served.</summary>
    public static Sites? Of(Problem problem)
    {
        var sites = new Sites(problem);
        return Enumerable.Range(0, sites.n).All(sites.TryWeigh) ? sites : null;
    }

    /// <summary>Whether choosing one column is as good as choosing another, where -1 is no column.</summary>
    public bool IsAsGood(int one, int other)
    {
        for (int form = 0; form < forms.Length; form++)
        {
            long[] weights = Weights[form];
            if (!IsHarmless(form, (one < 0 ? 0 : weights[one]) - (other < 0 ? 0 : weights[other])))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The set cover, with a row for each vertex that gains from a site; null if it would be larger.</summary>
    public SetCover? Cover(long mostEntries, CancellationToken cancellationToken)
    {
        var rows = new List<int[]>();
        var row = new List<int>();
        for (int v = 0; v < n && mostEntries >= 0; v++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var (site, served, leftOut) = guesses[v];
            if (served == None || (site != None && IsAsGood(v, None)))
            {
                rows.Add(site == None ? [] : [v]);
            }
            else if (leftOut == None || !IsAsGood(n + v, None))
            {
                long radius = flag.Radii[v];
                row.Clear();
                foreach (var (near, _) in paths.From([(v, 0)], limit: _ => radius))
                {
                    mostEntries--;
                    row.AddRange(guesses[near].Site == None ? [] : [near]);
                }

                row.Sort();
                rows.Add(leftOut == None ? [.. row] : [.. row, n + v]);
            }
        }

        var isAbsent = new bool[2 * n];
        for (int v = 0; v < n; v++)
        {
            isAbsent[v] = guesses[v].Site == None;
            isAbsent[n + v] = guesses[v].LeftOut == None || IsAsGood(n + v, None);
        }

        return mostEntries < 0
            ? null
            : new SetCover([.. Enumerable.Range(0, 2 * n)], [.. rows]).Without(new bool[rows.Count], isAbsent);
    }

    /// <summary>The model with the sites among these columns, in which all that they reach is served.</summary>
    public Assignment ModelOf(List<int> columns)
    {
        var isSite = new bool[n];
        var isServed = new bool[n];
        foreach (var (v, length) in paths.From(columns.Where(name => name < n).Select(site => (site, 0L))))
        {
            isServed[v] = length <= flag.Radii[v];
        }

        columns.ForEach(name => isSite[name % n] |= name < n);
        var model = new Assignment(rules);
        for (int v = 0; v < n; v++)
        {
            model.SetVertex(
                v,
                isSite[v] ? guesses[v].Site
                    : isServed[v] ? guesses[v].Served
                    : guesses[v].LeftOut);
        }

        return model;
    }

    private bool TryWeigh(int vertex)
    {
        // With a negative radius, not even a site is within it.
        bool canBeServed = flag.Radii[vertex] >= 0;
        if (
            BestGuess(vertex, isSource: true, canBeServed) is not { } site
            || BestGuess(vertex, isSource: false, canBeServed) is not { } served
            || BestGuess(vertex, isSource: false, isWithin: false) is not { } leftOut
            || (leftOut != None && (served == None || !IsAsGood(vertex, served, leftOut))))
        {
            return false;
        }

        guesses[vertex] = new(site, served, leftOut);
        for (int form = 0; form < forms.Length; form++)
        {
            long baseline = WeightOf(form, vertex, served);
            Baselines[form] += baseline;
            Weights[form][vertex] = WeightOf(form, vertex, site) - baseline;
            Weights[form][n + vertex] = WeightOf(form, vertex, leftOut) - baseline;
        }

        return true;
    }

    /// <returns><see cref="None"/> if there is no such guess, and null if none of them is as good as all.</returns>
    private int? BestGuess(int vertex, bool isSource, bool isWithin)
    {
        var all = rules.AlphabetOf(vertex).Guesses;
        ulong wanted = (isSource ? 1UL << distance.Source : 0) | (isWithin ? 1UL << flag.Set : 0);
        ulong sets = (1UL << distance.Source) | (1UL << flag.Set);
        int best = None;
        for (int g = 0; g < all.Length; g++)
        {
            best = (all[g].Sets & sets) == wanted && (best == None || IsAsGood(vertex, g, best)) ? g : best;
        }

        for (int g = 0; g < all.Length; g++)
        {
            if (g != best && (all[g].Sets & sets) == wanted && !IsAsGood(vertex, best, g))
            {
                return null;
            }
        }

        return best;
    }

    private bool IsAsGood(int vertex, int guess, int other)
    {
        int form = 0;
        while (form < forms.Length && IsHarmless(form, WeightOf(form, vertex, guess) - WeightOf(form, vertex, other)))
        {
            form++;
        }

        return form == forms.Length;
    }

    private bool IsHarmless(int form, long change) =>
        form == 0 ? change <= 0
        : change > 0 ? problem.Budgets[form - 1].Ceiling == Costs.Saturated
        : change == 0 || problem.Budgets[form - 1].Floor == 0;

    private long WeightOf(int form, int vertex, int guess) =>
        guess == None ? 0 : (long)forms[form].CostOfVertex(vertex, rules.AlphabetOf(vertex).Guesses[guess]);

    private readonly record struct Guesses(int Site, int Served, int LeftOut);
}
