using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Strategies.Covering;

/// <summary>
/// Sites that serve their neighbours. A guess is needy if it is rejected while no edge has given it anything, and it is
/// a site if it can give to a needy one.
/// </summary>
internal sealed class NeighbourService : IService
{
    private readonly Rules rules;

    /// <summary>For each alphabet, a bit for each guess that is a site.</summary>
    private readonly ulong[] sites;

    /// <summary>For each rule, whether its second end can serve the first.</summary>
    private readonly bool[] serves;

    public NeighbourService(Rules rules)
    {
        this.rules = rules;
        sites = new ulong[rules.Alphabets.Length];
        serves = new bool[rules.EdgeRules.Length];
        foreach (var rule in rules.EdgeRules)
        {
            for (int pair = 0; pair < rule.PairCount; pair++)
            {
                var (x, y) = Math.DivRem(pair, rule.Y.Guesses.Length);
                foreach (var move in IsNeedy(rule.X.Guesses[x]) ? rule.Moves(pair) : [])
                {
                    sites[rule.Y.Number] |= move.GainX == 0 ? 0 : 1UL << y;
                    serves[rule.Number] |= move.GainX != 0;
                }
            }
        }
    }

    /// <summary>False if the rules plainly ask for more than a site near each needy vertex.</summary>
    public bool IsAllThatIsAsked => Array.TrueForAll(rules.EdgeRules, AsksNoMore);

    public bool IsSite(Alphabet alphabet, int guess) => ((sites[alphabet.Number] >> guess) & 1) != 0;

    public bool IsNeedy(Guess guess) => guess.Counters.Verdict(0) < 0;

    /// <remarks>What neighbours must not guess is in the rules of the edges.</remarks>
    public bool IsAverse(Guess guess) => false;

    public bool IsPossible(int vertex, Guess guess) => true;

    public bool Agrees(Guess guess, bool isServed) => isServed || !IsNeedy(guess);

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
