using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TreeDp.Engines.Sparse;

/// <summary>Joins two slots in the track that starts at <paramref name="Offset"/>.</summary>
internal readonly record struct Link(int Offset, int From, int To, bool Acyclic);

/// <summary>
/// Takes a slot out of its block. Unless it <paramref name="MayClose"/>, the block must live on without it.
/// </summary>
internal readonly record struct Exit(int Offset, int Slot, bool MayClose);

/// <summary>
/// Records that are one word, which is <see cref="Dead"/> once a record breaks a rule, and then partitions.
/// Each operation sweeps all records, so it has no branch to mispredict and no result to wait for.
/// </summary>
internal readonly unsafe struct Partitions(ulong* records, int count, int words, int trackBytes)
{
    public const ulong Dead = ulong.MaxValue;

    /// <summary>The number of slots, less the number of blocks.</summary>
    [MethodImpl(Jit.Inline)]
    public static int CountLinks(byte* blocks, int bytes)
    {
        int links = 0;
        for (int start = 0; start < bytes; start += 16)
        {
            links += BitOperations.PopCount(Followers(blocks, start));
        }

        return links;
    }

    /// <summary>Whether each block of <paramref name="fine"/> lies in one block of <paramref name="coarse"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public static bool Refines(byte* fine, byte* coarse, int bytes)
    {
        if (bytes == 16)
        {
            return Vector128.ShuffleNative(Vector128.Load(coarse), Vector128.Load(fine)) == Vector128.Load(coarse);
        }

        int slot = 0;
        while (slot < bytes && coarse[fine[slot]] == coarse[slot])
        {
            slot++;
        }

        return slot == bytes;
    }

    /// <summary><see cref="Refines"/> for many partitions of 16 slots.</summary>
    [MethodImpl(Jit.Inline)]
    public static bool RefinesAny(byte* fine, byte* others, int count)
    {
        var leaders = Vector128.Load(fine);
        byte* end = others + (16 * count);
        while (others < end && Vector128.ShuffleNative(Vector128.Load(others), leaders) != Vector128.Load(others))
        {
            others += 16;
        }

        return others < end;
    }

    /// <inheritdoc cref="RefinesAny"/>
    [MethodImpl(Jit.Inline)]
    public static bool IsRefinedByAny(byte* coarse, byte* others, int count)
    {
        var blocks = Vector128.Load(coarse);
        byte* end = others + (16 * count);
        while (others < end && Vector128.ShuffleNative(blocks, Vector128.Load(others)) != blocks)
        {
            others += 16;
        }

        return others < end;
    }

    [MethodImpl(Jit.Hot)]
    public void Apply(Link link)
    {
        Debug.Assert(Math.Max(link.From, link.To) < trackBytes, "Both slots are in the track.");
        var stride = words;
        var bytes = trackBytes;
        var cycle = link.Acyclic ? Dead : 0;
        for (ulong* record = records, end = record + ((long)count * stride); record < end; record += stride)
        {
            byte* blocks = (byte*)(record + 1) + link.Offset;
            var from = Vector128.Create(blocks[link.From]);
            var to = Vector128.Create(blocks[link.To]);
            *record |= Vector128.Equals(from, to).AsUInt64().ToScalar() & cycle;
            Rename(blocks, bytes, Vector128.Max(from, to), Vector128.Min(from, to));
        }
    }

    /// <summary>Applies all the links that another partition of the same track holds.</summary>
    [MethodImpl(Jit.Inline)]
    public void Join(byte* other, int offset, bool acyclic)
    {
        for (int start = 0; start < trackBytes; start += 16)
        {
            for (uint linked = Followers(other + offset, start); linked != 0; linked &= linked - 1)
            {
                int slot = start + BitOperations.TrailingZeroCount(linked);
                Apply(new Link(offset, slot, other[offset + slot], acyclic));
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    public void Apply(Exit exit)
    {
        Debug.Assert(exit.Offset + trackBytes <= (words - 1) * sizeof(ulong), "The track is in the record.");
        var stride = words;
        var bytes = trackBytes;
        var closed = exit.MayClose ? 0 : Dead;
        var leaving = Vector128.Create((byte)exit.Slot);
        for (ulong* record = records, end = record + ((long)count * stride); record < end; record += stride)
        {
            byte* blocks = (byte*)(record + 1) + exit.Offset;
            var block = Vector128.Create(blocks[exit.Slot]);
            int heir = -1;
            for (int start = bytes - 16; start >= 0; start -= 16)
            {
                var others =
                    Vector128.Equals(Vector128.Load(blocks + start), block)
                    & ~Vector128.Equals(Vector128.CreateSequence((byte)start, (byte)1), leaving);
                uint members = others.ExtractMostSignificantBits();
                heir = members == 0 ? heir : start + BitOperations.TrailingZeroCount(members);
            }

            *record |= (ulong)(long)(heir >> 31) & closed;
            for (int start = 0; start < bytes; start += 16)
            {
                var old = Vector128.Load(blocks + start);
                var renamed = Vector128.ConditionalSelect(
                    Vector128.Equals(old, block),
                    Vector128.Create((byte)heir),
                    old);
                Vector128
                    .ConditionalSelect(
                        Vector128.Equals(Vector128.CreateSequence((byte)start, (byte)1), leaving),
                        leaving,
                        renamed)
                    .Store(blocks + start);
            }
        }
    }

    /// <summary>Of 16 slots, those that are not the lowest of their blocks.</summary>
    [MethodImpl(Jit.Inline)]
    private static uint Followers(byte* blocks, int start) =>
        Vector128
            .Equals(Vector128.Load(blocks + start), Vector128.CreateSequence((byte)start, (byte)1))
            .ExtractMostSignificantBits() ^ 0xFFFF;

    [MethodImpl(Jit.Inline)]
    private static void Rename(byte* blocks, int bytes, Vector128<byte> from, Vector128<byte> to)
    {
        int start = 0;
        do
        {
            var old = Vector128.Load(blocks + start);
            Vector128.ConditionalSelect(Vector128.Equals(old, from), to, old).Store(blocks + start);
        } while ((start += 16) < bytes);
    }
}
