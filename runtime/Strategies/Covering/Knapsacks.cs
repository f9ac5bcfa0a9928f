using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Strategies.Covering;

/// <summary>
/// The budgets of a set cover, as limits on sums of amounts that are never negative. What is spent of all of them is
/// packed into one word, with a spare bit above each field that a comparison borrows from.
/// </summary>
internal sealed class Knapsacks
{
    private readonly int[] shifts;
    private readonly ulong spareBits;
    private readonly ulong packedLimits;

    private Knapsacks(List<(long[] Amounts, long Limit)> sums)
    {
        Amounts = [.. sums.Select(sum => sum.Amounts)];
        Limits = [.. sums.Select(sum => sum.Limit)];
        shifts = new int[sums.Count];
        for (int k = 0, shift = 0; k < shifts.Length; k++)
        {
            shifts[k] = shift;
            packedLimits |= (ulong)Math.Max(Limits[k], 0) << shift;
            shift += BitsFor(Limits[k]);
            spareBits |= 1UL << (shift - 1);
        }
    }

    /// <summary>For each limit, the amount of each column by its name.</summary>
    public long[][] Amounts { get; }

    /// <summary>If one is negative, nothing keeps to it.</summary>
    public long[] Limits { get; }

    /// <summary>What is left of the budgets; null if columns move a sum both ways, or one word is too small.</summary>
    /// <param name="budgets">The budgets.</param>
    /// <param name="sites">Their weights.</param>
    /// <param name="open">The names of the columns that may still be chosen.</param>
    /// <param name="chosen">The names of those that are.</param>
    public static Knapsacks? Of(Budget[] budgets, Sites sites, int[] open, List<int> chosen)
    {
        var sums = new List<(long[] Amounts, long Limit)>();
        foreach (var (b, budget) in budgets.Index())
        {
            long[] weights = sites.Weights[b + 1];
            long spent = sites.Baselines[b + 1] + chosen.Sum(name => weights[name]);
            if (budget.Ceiling != Costs.Saturated)
            {
                sums.Add((weights, (long)budget.Ceiling - spent));
            }

            if (budget.Floor != 0)
            {
                sums.Add((Array.ConvertAll(weights, weight => -weight), spent - (long)budget.Floor));
            }
        }

        bool suits = sums.TrueForAll(sum => Array.TrueForAll(open, name => sum.Amounts[name] >= 0));
        return suits && sums.Sum(sum => BitsFor(sum.Limit)) <= 64 ? new(sums) : null;
    }

    /// <summary>What a column spends. An amount past its limit is cut to just past it.</summary>
    public ulong Pack(int name)
    {
        ulong packed = 0;
        for (int k = 0; k < shifts.Length; k++)
        {
            packed |= (ulong)Math.Min(Amounts[k][name], Limits[k] + 1) << shifts[k];
        }

        return packed;
    }

    /// <summary>Whether the sum of two words that it allows, or one of a column, keeps to all limits.</summary>
    [MethodImpl(Jit.Inline)]
    public bool Allows(ulong spent) => IsNoMore(spent, packedLimits);

    [MethodImpl(Jit.Inline)]
    public bool IsNoMore(ulong left, ulong right) => (((right | spareBits) - left) & spareBits) == spareBits;

    private static int BitsFor(long limit) => (int)long.Log2(Math.Max(limit, 0) + 1) + 3;
}
