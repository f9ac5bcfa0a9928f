using System.Numerics;
using TreeDp.Model;

namespace TreeDp.Planning.Slicing;

/// <summary>
/// Closes each guess that an edge forbids beside all open guesses of its other end, until there is none. No model is
/// lost.
/// </summary>
internal sealed class Propagator(Rules rules)
{
    /// <summary>For each kind of arc and each bit of its first end, the bits of the second that suit it.</summary>
    private readonly ulong[]?[] partners = new ulong[]?[rules.EdgeRules.Length];

    /// <summary>The bits of all guesses of a vertex.</summary>
    public ulong AllOf(int vertex) =>
        rules.AlphabetOf(vertex).Guesses.Length is < 64 and int count ? (1UL << count) - 1 : ulong.MaxValue;

    /// <param name="open">The open guesses of each vertex, which are changed.</param>
    /// <param name="changed">The vertices that have lost guesses.</param>
    /// <returns>False if some vertex has none left.</returns>
    public bool Spread(ulong[] open, IEnumerable<int> changed)
    {
        var graph = rules.Graph;
        var pending = new Stack<int>(rules.Restricts ? changed : []);
        while (pending.TryPop(out int vertex))
        {
            int arc = graph.FirstArc(vertex);
            foreach (int neighbour in graph.Neighbours(vertex))
            {
                ulong kept = open[neighbour] & PartnersOf(rules.RuleOf(arc++), open[vertex]);
                if (kept == 0)
                {
                    return false;
                }

                if (kept != open[neighbour])
                {
                    open[neighbour] = kept;
                    pending.Push(neighbour);
                }
            }
        }

        return true;
    }

    private static ulong[] ListPartners(EdgeRule rule)
    {
        var listed = new ulong[Math.Min(rule.X.Guesses.Length, 64)];
        for (int x = 0; x < rule.X.Guesses.Length; x++)
        {
            for (int y = 0; y < rule.Y.Guesses.Length; y++)
            {
                listed[x % 64] |= rule.Allows(x, y) ? 1UL << (y % 64) : 0;
            }
        }

        return listed;
    }

    private ulong PartnersOf(EdgeRule rule, ulong open)
    {
        ulong[] listed = partners[rule.Number] ??= ListPartners(rule);
        ulong allowed = 0;
        for (; open != 0; open &= open - 1)
        {
            allowed |= listed[BitOperations.TrailingZeroCount(open)];
        }

        return allowed;
    }
}
