using System.Numerics;
using System.Runtime.CompilerServices;

namespace TreeDp.Core;

/// <summary>The places of the bits that are set in a word, ascending, for <c>foreach</c>.</summary>
internal struct SetBits(ulong word)
{
    private ulong rest = word;

    public int Current { get; private set; }

    [MethodImpl(Jit.Inline)]
    public readonly SetBits GetEnumerator() => this;

    [MethodImpl(Jit.Inline)]
    public bool MoveNext()
    {
        bool hasNext = rest != 0;
        Current = BitOperations.TrailingZeroCount(rest);
        rest &= rest - 1;
        return hasNext;
    }
}
