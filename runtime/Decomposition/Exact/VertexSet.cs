using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TreeDp.Decomposition.Exact;

/// <summary>A set of vertices, one bit each. A set of up to 256 lives in a register.</summary>
/// <typeparam name="TBits">The storage: one <see cref="Vector256{T}"/>, or an inline array of them.</typeparam>
internal struct VertexSet<TBits> : IEquatable<VertexSet<TBits>>
    where TBits : struct
{
    private TBits bits;

    public static int Capacity => 8 * Unsafe.SizeOf<TBits>();

    public readonly bool IsEmpty
    {
        [MethodImpl(Jit.Inline)]
        get => !Intersects(this);
    }

    public readonly int Count
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            int count = 0;
            for (int i = 0; i < Lanes; i++)
            {
                var lane = Lane(i);
                count += BitOperations.PopCount(lane[0]) + BitOperations.PopCount(lane[1]);
                count += BitOperations.PopCount(lane[2]) + BitOperations.PopCount(lane[3]);
            }

            return count;
        }
    }

    /// <summary>The least vertex of a set that is not empty.</summary>
    public readonly int First
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            var members = GetEnumerator();
            members.MoveNext();
            return members.Current;
        }
    }

    /// <summary>The number of vectors in a set.</summary>
    public static int Lanes
    {
        [MethodImpl(Jit.Inline)]
        get => Unsafe.SizeOf<TBits>() / Vector256<byte>.Count;
    }

    public static VertexSet<TBits> Of(ReadOnlySpan<int> vertices)
    {
        VertexSet<TBits> set = default;
        foreach (int vertex in vertices)
        {
            Debug.Assert((uint)vertex < Capacity);
            Unsafe.Add(ref Unsafe.As<TBits, ulong>(ref set.bits), vertex >> 6) |= 1UL << vertex;
        }

        return set;
    }

    [MethodImpl(Jit.Inline)]
    public static VertexSet<TBits> operator |(VertexSet<TBits> left, VertexSet<TBits> right)
    {
        for (int i = 0; i < Lanes; i++)
        {
            left.SetLane(i, left.Lane(i) | right.Lane(i));
        }

        return left;
    }

    [MethodImpl(Jit.Inline)]
    public static VertexSet<TBits> operator &(VertexSet<TBits> left, VertexSet<TBits> right)
    {
        for (int i = 0; i < Lanes; i++)
        {
            left.SetLane(i, left.Lane(i) & right.Lane(i));
        }

        return left;
    }

    [MethodImpl(Jit.Inline)]
    public static VertexSet<TBits> operator -(VertexSet<TBits> left, VertexSet<TBits> right)
    {
        for (int i = 0; i < Lanes; i++)
        {
            left.SetLane(i, Vector256.AndNot(left.Lane(i), right.Lane(i)));
        }

        return left;
    }

    /// <summary>Unites in place, which spares a large set two copies.</summary>
    [MethodImpl(Jit.Inline)]
    public void operator |=(in VertexSet<TBits> other)
    {
        for (int i = 0; i < Lanes; i++)
        {
            SetLane(i, Lane(i) | other.Lane(i));
        }
    }

    [MethodImpl(Jit.Inline)]
    public readonly bool Intersects(in VertexSet<TBits> other)
    {
        var common = Vector256<ulong>.Zero;
        for (int i = 0; i < Lanes; i++)
        {
            common |= Lane(i) & other.Lane(i);
        }

        return common != Vector256<ulong>.Zero;
    }

    [MethodImpl(Jit.Inline)]
    public readonly bool IsSubsetOf(VertexSet<TBits> other) => (this - other).IsEmpty;

    [MethodImpl(Jit.Inline)]
    public readonly bool Equals(VertexSet<TBits> other)
    {
        var differences = Vector256<ulong>.Zero;
        for (int i = 0; i < Lanes; i++)
        {
            differences |= Lane(i) ^ other.Lane(i);
        }

        return differences == Vector256<ulong>.Zero;
    }

    public override readonly bool Equals(object? obj) => obj is VertexSet<TBits> other && Equals(other);

    [MethodImpl(Jit.Inline)]
    public override readonly int GetHashCode()
    {
        ulong hash = 0;
        for (int i = 0; i < Lanes; i++)
        {
            var lane = Lane(i);
            hash = Mix(Mix(Mix(Mix(hash ^ lane[0]) ^ lane[1]) ^ lane[2]) ^ lane[3]);
        }

        return (int)hash;
    }

    /// <summary>Writes the members to the start of a buffer, and returns that part.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Span<int> CopyTo(Span<int> buffer)
    {
        int count = 0;
        foreach (int vertex in this)
        {
            buffer[count++] = vertex;
        }

        return buffer[..count];
    }

    [MethodImpl(Jit.Inline)]
    [UnscopedRef]
    public readonly Enumerator GetEnumerator() => new(in this);

    [MethodImpl(Jit.Inline)]
    private static ulong Mix(ulong word) => Math.BigMul(word, 0x9E3779B97F4A7C15, out ulong low) ^ low;

    // A set whose address is taken leaves its register, so one of a single lane is cast instead.
    [MethodImpl(Jit.Inline)]
    private readonly Vector256<ulong> Lane(int index)
    {
        Debug.Assert((uint)index < Lanes);
        return typeof(TBits) == typeof(Vector256<ulong>)
            ? Unsafe.BitCast<TBits, Vector256<ulong>>(bits)
            : Unsafe.Add(ref Unsafe.As<TBits, Vector256<ulong>>(ref Unsafe.AsRef(in bits)), index);
    }

    [MethodImpl(Jit.Inline)]
    private void SetLane(int index, Vector256<ulong> lane)
    {
        Debug.Assert((uint)index < Lanes);
        if (typeof(TBits) == typeof(Vector256<ulong>))
        {
            bits = Unsafe.BitCast<Vector256<ulong>, TBits>(lane);
        }
        else
        {
            Unsafe.Add(ref Unsafe.As<TBits, Vector256<ulong>>(ref bits), index) = lane;
        }
    }

    /// <summary>The members in ascending order. The set must not change meanwhile.</summary>
    public ref struct Enumerator
    {
        private readonly ref ulong words;
        private ulong word;
        private int index;

        [MethodImpl(Jit.Inline)]
        public Enumerator(in VertexSet<TBits> set)
        {
            words = ref Unsafe.As<TBits, ulong>(ref Unsafe.AsRef(in set.bits));
            word = words;
        }

        public int Current { get; private set; }

        [MethodImpl(Jit.Inline)]
        public bool MoveNext()
        {
            while (word == 0)
            {
                if (++index == 4 * Lanes)
                {
                    return false;
                }

                word = Unsafe.Add(ref words, index);
            }

            Current = (64 * index) + BitOperations.TrailingZeroCount(word);
            word &= word - 1;
            return true;
        }
    }
}
