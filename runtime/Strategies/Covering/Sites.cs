using TreeDp.Api;
using TreeDp.Model;

namespace TreeDp.Strategies.Covering;

/// <summary>
/// A problem as a set cover, which is a relaxation of it. Each vertex is a site, or is served by one, or is left out,
/// and has one best guess for each role.
/// </summary>
/// <remarks>The column named v makes vertex v a site, and the one named n + v leaves it out.</remarks>
internal sealed class Sites
{
    private const double MostTotal = 1L << 61;
    private const int None = -1;
    private readonly Problem problem;
    private readonly IService service;
    private readonly LinearForm[] forms;
    private readonly Options[] options;
    private readonly int n;

    private Sites(Problem problem, IService service)
    {
        this.problem = problem;
        this.service = service;
        forms = [problem.Objective, .. problem.Budgets.Select(budget => budget.Amount)];
        n = problem.Rules.Apex;
        options = new Options[n];
        Weights = Array.ConvertAll(forms, _ => new long[2 * n]);
        Baselines = new long[forms.Length];
    }

    /// <summary>What each column adds to the cost, and then to each budget.</summary>
    public long[][] Weights { get; }

    /// <summary>The same sums with no column chosen.</summary>
    public long[] Baselines { get; }

    public static bool Suits(Problem problem) =>
        problem is { Objective.TotalCost: < MostTotal, Rules: { EdgeSets: 0, IsRefuted: false, HasTally: false } }
        && problem.Rules.Tracks.IsEmpty
        && Array.TrueForAll(problem.Budgets, budget =>
            budget is { IsImpossible: false, Amount.TotalCost: < MostTotal });

    /// <summary>Null if some vertex has no best guess for a role.</summary>
    public static Sites? Of(Problem problem, IService service)
    {
        var sites = new Sites(problem, service);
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

    /// <summary>The set cover; null if it would have more entries.</summary>
    public SetCover? Cover(long mostEntries, CancellationToken cancellationToken)
    {
        var rows = new List<int[]>();
        var near = new List<int>();
        var isAbsent = new bool[2 * n];
        for (int v = 0; v < n && mostEntries >= 0; v++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var (served, leftOut, site, siteLeftOut) = options[v];
            bool mayOnlyBeSite = served == None && leftOut == None;
            bool isSite = mayOnlyBeSite || (siteLeftOut != None && site == None && IsAsGood(v, None));
            bool needsSite = site != None || (served != None && !isSite);
            isAbsent[v] = site == None && siteLeftOut == None;
            isAbsent[n + v] = !needsSite || leftOut == None || IsAsGood(n + v, None);
            if (isSite)
            {
                rows.Add([v]);
            }

            if (needsSite && (leftOut == None || !isAbsent[n + v]))
            {
                near.Clear();
                service.ListNear(v, near);
                near.AddRange(site != None || near.Contains(v) ? [n + v] : (ReadOnlySpan<int>)[v, n + v]);
                near.Sort();
                rows.Add([.. near]);
                mostEntries -= near.Count;
            }
        }

        return mostEntries < 0
            ? null
            : new SetCover([.. Enumerable.Range(0, 2 * n)], [.. rows]).Without(new bool[rows.Count], isAbsent);
    }

    /// <summary>The model with the sites among these columns; null if the problem asks for more.</summary>
    public Assignment? ModelOf(List<int> columns)
    {
        var isSite = new bool[n];
        columns.ForEach(name => isSite[name % n] |= name < n);
        bool[] isServed = service.Served(isSite);
        var model = new Assignment(problem.Rules);
        for (int v = 0; v < n; v++)
        {
            var (served, leftOut, site, siteLeftOut) = options[v];
            var (needy, free) = isSite[v] ? (site, siteLeftOut) : (served, leftOut);
            model.SetVertex(v, isServed[v] && needy != None ? needy : free);
        }

        return service.Accepts(model, isServed) ? model : null;
    }

    private bool TryWeigh(int vertex)
    {
        if (
            BestGuesses(vertex, isSite: false) is not var (served, leftOut)
            || BestGuesses(vertex, isSite: true) is not var (site, siteLeftOut))
        {
            return false;
        }

        options[vertex] = new(served, leftOut, site, siteLeftOut);
        bool fits = site == None || ((leftOut == None) == (siteLeftOut == None) && (served != None || leftOut == None));
        for (int form = 0; form < forms.Length; form++)
        {
            long baseline = WeightOf(form, vertex, served == None ? leftOut : served);
            Baselines[form] += baseline;
            Weights[form][vertex] = WeightOf(form, vertex, site == None ? siteLeftOut : site) - baseline;
            Weights[form][n + vertex] = WeightOf(form, vertex, leftOut) - baseline;

            // A site that is left out pays for both columns.
            fits &=
                site == None
                || siteLeftOut == None
                || WeightOf(form, vertex, siteLeftOut) - WeightOf(form, vertex, site) == Weights[form][n + vertex];
        }

        return fits;
    }

    /// <summary>The best needy guess, if it is of use, and the best other; null if two do not compare.</summary>
    private (int Needy, int Free)? BestGuesses(int vertex, bool isSite)
    {
        if (
            BestGuess(vertex, new(isSite, IsNeedy: true)) is not { } needy
            || BestGuess(vertex, new(isSite, IsNeedy: false)) is not { } free)
        {
            return null;
        }

        if (needy == None || free == None)
        {
            return (needy, free);
        }

        bool gains = IsAsGood(vertex, needy, free);
        return IsAsGood(vertex, free, needy) && (isSite || !gains) ? (None, free)
            : gains ? (needy, free)
            : null;
    }

    /// <returns><see cref="None"/> if there is no such guess, and null if none of them is as good as all.</returns>
    private int? BestGuess(int vertex, Role role)
    {
        int count = problem.Rules.AlphabetOf(vertex).Guesses.Length;
        int best = None;
        for (int g = 0; g < count; g++)
        {
            best = service.RoleOf(vertex, g) == role && (best == None || IsAsGood(vertex, g, best)) ? g : best;
        }

        for (int g = 0; best != None && g < count; g++)
        {
            if (g != best && service.RoleOf(vertex, g) == role && !IsAsGood(vertex, best, g))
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
        guess == None ? 0 : (long)forms[form].CostOfVertex(vertex, problem.Rules.AlphabetOf(vertex).Guesses[guess]);

    /// <summary>The guess of a vertex for each role, or <see cref="None"/>.</summary>
    private readonly record struct Options(int Served, int LeftOut, int Site, int SiteLeftOut);
}
