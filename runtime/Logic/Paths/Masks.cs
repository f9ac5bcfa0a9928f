using System.Runtime.CompilerServices;

namespace TreeDp.Logic.Paths;

/// <summary>Lists with a set of slots for each slot.</summary>
internal static class Masks
{
    /// <summary>Whether each set includes the one in its place in another list.</summary>
    public static bool Include(ReadOnlySpan<long> larger, ReadOnlySpan<long> smaller)
    {
        long missing = 0;
        for (int i = 0; i < larger.Length; i++)
        {
            missing |= smaller[i] & ~larger[i];
        }

        return missing == 0;
    }

    /// <summary>
    /// Writes the ancestors in two parts together. A path changes parts only at a slot that they share.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static void JoinAncestors(ReadOnlySpan<long> left, ReadOnlySpan<long> right, Seam seam, Span<long> joined)
    {
        for (int i = 0; i < joined.Length; i++)
        {
            joined[i] = left[i] | right[i];
        }

        Close(joined, seam.Left & seam.Right);
    }

    /// <summary>Adds the ancestors of each ancestor that is one of these slots.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Close(Span<long> ancestors, ulong through)
    {
        for (; through != 0; through &= through - 1)
        {
            int via = (int)ulong.TrailingZeroCount(through);
            foreach (ref long mask in ancestors)
            {
                mask |= ((mask >> via) & 1) * ancestors[via];
            }
        }
    }
}
