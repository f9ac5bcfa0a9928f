using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace TreeDp.Core;

/// <summary>Records of so few words that a loop beats a library call.</summary>
internal static unsafe class Words
{
    [MethodImpl(Jit.Inline)]
    public static void Copy(ulong* from, ulong* to, int count)
    {
        Debug.Assert(to <= from || to >= from + count, "No word is written before it is read.");
        for (int i = 0; i < count; i++)
        {
            to[i] = from[i];
        }
    }

    [MethodImpl(Jit.Inline)]
    public static void Clear(ulong* words, int count)
    {
        for (int i = 0; i < count; i++)
        {
            words[i] = 0;
        }
    }

    [MethodImpl(Jit.Inline)]
    public static bool Equal(ulong* left, ulong* right, int count)
    {
        ulong difference = 0;
        for (int i = 0; i < count; i++)
        {
            difference |= left[i] ^ right[i];
        }

        return difference == 0;
    }
}
