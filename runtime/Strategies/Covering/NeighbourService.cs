using System.Runtime.CompilerServices;
using TreeDp.Formats.Content;
using TreeDp.Model;

namespace TreeDp.Strategies.Covering;

/// <summary>
/// Sites that serve their neighbours. A guess is needy if it is rejected while no edge has given it anything, and it is
/// a site if it can give to a needy one.
/// </summary>
internal sealed class NeighbourService : IService
{
    private const int MostGuesses = 8;
    private readonly Problem problem;
    private readonly Rules rules;

    /// <summary>For each alphabet, a bit for each guess that is a site.</summary>
    private readonly int[] sites;

    /// <summary>For each rule, whether its second end can serve the first.</summary>
    private readonly bool[] serves;

    private NeighbourService(Problem problem)
    {
        this.problem = problem;
        rules = problem.Rules;
        sites = new int[rules.Alphabets.Length];
        serves = new bool[rules.EdgeRules.Length];
        foreach (var rule in rules.EdgeRules)
        {
            for (int pair = 0; pair < rule.PairCount; pair++)
            {
                var (x, y) = Math.DivRem(pair, rule.Y.Guesses.Length);
                if (IsNeedy(rule.X.Guesses[x]) && rule.Moves(pair) is [{ GainX: not 0 }])
                {
                    sites[rule.Y.Number] |= 1 << y;
                    serves[rule.Number] = true;
                }
            }
        }
    }

    /// <remarks>A vertex that is left out needs no label of its own; see <see cref="Transforms.Waivers"/>.</remarks>
    public double Labels => rules.MostLabels - (rules.MostGuesses > 2 ? 1 : 0);

    public static bool Suits(Problem problem) =>
        problem is { Distances: [], Rules: { MostValues: 2, MostGuesses: <= MostGuesses } };

    /// <summary>Null if the rules plainly ask for more than a site near each needy vertex.</summary>
    public static NeighbourService? Of(Problem problem)
    {
        var service = new NeighbourService(problem);
        return Array.TrueForAll(problem.Rules.EdgeRules, service.AsksNoMore) ? service : null;
    }

    public Role? RoleOf(int vertex, int guess)
    {
        var alphabet = rules.AlphabetOf(vertex);
        return new(IsSite(alphabet, guess), IsNeedy(alphabet.Guesses[guess]));
    }

    [MethodImpl(Jit.HotIfLarge)]
    public void ListNear(int vertex, List<int> near)
    {
        int arc = rules.Graph.FirstArc(vertex);
        foreach (int other in rules.Graph.Neighbours(vertex))
        {
            if (serves[rules.Kinds.OfArc(arc++)])
            {
                near.Add(other);
            }
        }
    }

    public bool[] Served(bool[] isSite)
    {
        var isServed = new bool[isSite.Length];
        var near = new List<int>();
        for (int vertex = 0; vertex < isSite.Length; vertex++)
        {
            near.Clear();
            ListNear(vertex, near);
            isServed[vertex] = near.Exists(other => isSite[other]);
        }

        return isServed;
    }

    public bool Accepts(Assignment model, bool[] isServed) => ModelCheck.Holds(problem, model);

    private static bool IsNeedy(Guess guess) => guess.Counters.Verdict(0) < 0;

    private bool IsSite(Alphabet alphabet, int guess) => ((sites[alphabet.Number] >> guess) & 1) != 0;

    private bool AsksNoMore(EdgeRule rule)
    {
        bool holds = true;
        for (int pair = 0; pair < rule.PairCount; pair++)
        {
            var (x, y) = Math.DivRem(pair, rule.Y.Guesses.Length);
            var guess = rule.X.Guesses[x];
            bool gives = serves[rule.Number] && IsNeedy(guess) && IsSite(rule.Y, y);
            holds &= gives
                ? rule.Moves(pair) is [{ GainX: 1 }] && guess.Counters.Add(1, 1) == 1
                : rule.Allows(x, y) || IsSite(rule.X, x) != IsSite(rule.Y, y);
        }

        return holds;
    }
}
