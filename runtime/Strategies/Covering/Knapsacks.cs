using System.Runtime.CompilerServices;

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

    public long[] Limits { get; }

    /// <summary>Whether nothing keeps to the limits.</summary>
    public bool IsOverdrawn => Array.Exists(Limits, limit => limit < 0);

    /// <summary>What is left of the limits once some columns are chosen; null if one word is too small.</summary>
    public static Knapsacks? Of(GuessColumns columns, List<int> chosen)
    {
        List<(long[] Amounts, long Limit)> sums = [];
        foreach (var (amounts, limit) in columns.Weights.Skip(1).Zip(columns.Limits))
        {
            sums.Add((amounts, chosen.Aggregate(limit, (left, name) => Math.Max(left - amounts[name], -1))));
        }

        return sums.Sum(sum => BitsFor(sum.Limit)) <= 64 ? new(sums) : null;
    }

    public Knapsacks WithoutFirst() => new([.. Amounts.Zip(Limits).Skip(1)]);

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
