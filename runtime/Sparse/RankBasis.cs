using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TreeDp.Memory;

namespace TreeDp.Sparse;

/// <summary>
/// The rank-based reduction of Bodlaender, Cygan, Kratsch and Nederlof, in its exterior form. A partition becomes a
/// vector over GF(2) with a 1 for each way to pick one point from every block. Whether more links make it a forest,
/// or connect it, is decided by linear functions of that vector; so a sum of cheaper vectors is never needed.
/// Vectors with different numbers of blocks share no coordinate, and are eliminated apart.
/// </summary>
internal sealed unsafe class RankBasis(Heap heap, Meter meter)
{
    public const int MostPoints = 18;
    private readonly Buffer<ulong> vectors = new(heap);
    private readonly Buffer<int> leaders = new(heap);
    private readonly Buffer<int> picks = new(heap);
    private readonly Buffer<int> columns = new(heap);
    private readonly int[] firstLeader = new int[MostPoints + 1];
    private readonly int[] widths = new int[MostPoints + 1];
    private readonly int[] ranks = new int[MostPoints + 1];

    /// <summary>Starts an empty basis.</summary>
    public void Clear() => (vectors.Count, leaders.Count) = (0, 0);

    /// <summary>Adds the vector of these partitions; false if it depends on the earlier ones.</summary>
    /// <param name="partitions">The partitions of all tracks.</param>
    /// <param name="points">The places in them that links may reach, track by track.</param>
    /// <param name="trackBytes">The size of one partition.</param>
    [MethodImpl(Jit.Hot)]
    public bool Extend(byte* partitions, ReadOnlySpan<int> points, int trackBytes)
    {
        int* blocks = stackalloc int[MostPoints];
        int* names = stackalloc int[MostPoints];
        int count = 0, free = 0;
        for (int i = 0, trackStart = 0, trackEnd = 0, root = 0; i < points.Length; i++)
        {
            // The first point of a track is always the one picked from its block, so it needs no coordinate.
            int name = partitions[points[i]];
            if (points[i] >= trackEnd)
            {
                (trackStart, trackEnd, root) = (count, ((points[i] / trackBytes) + 1) * trackBytes, name);
                continue;
            }

            if (name != root)
            {
                int block = trackStart;
                while (block < count && names[block] != name)
                {
                    block++;
                }

                blocks[block] = (block == count ? 0 : blocks[block]) | (1 << free);
                (names[block], count) = (name, Math.Max(count, block + 1));
            }

            free++;
        }

        if (leaders.Count == 0)
        {
            Start(free);
        }

        return ranks[count] < widths[count] && Eliminate(Write(blocks, count), count);
    }

    [MethodImpl(Jit.Hot)]
    private void Start(int free)
    {
        new Span<int>(leaders.Resize(1 << free), 1 << free).Fill(-1);
        for (int size = 0, first = 0, ways = 1; size <= free; first += ways, ways = ways * (free - size) / ++size)
        {
            (firstLeader[size], widths[size], ranks[size]) = (first, ways, 0);
        }

        // Sets of one size are numbered in ascending order, which does not depend on the number of points.
        if (columns.Count < 1 << free)
        {
            int* seen = stackalloc int[MostPoints + 1];
            columns.Resize(1 << free);
            for (int set = 0; set < columns.Count; set++)
            {
                columns[set] = seen[BitOperations.PopCount((uint)set)]++;
            }
        }
    }

    /// <summary>Writes the vector of these blocks behind the basis.</summary>
    [MethodImpl(Jit.Inline)]
    private ulong* Write(int* blocks, int count)
    {
        *picks.Resize(1) = 0;
        for (int block = 0; block < count; block++)
        {
            int old = (int)picks.Count;
            int* pick = picks.Resize(old * BitOperations.PopCount((uint)blocks[block])) + picks.Count;
            for (int rest = blocks[block]; rest != 0; rest &= rest - 1)
            {
                pick -= old;
                for (int i = 0; i < old; i++)
                {
                    pick[i] = picks[i] | (rest & -rest);
                }
            }
        }

        int words = WordsOf(count);
        ulong* vector = vectors.Append(words);
        Words.Clear(vector, words);
        foreach (int pick in picks.Span)
        {
            vector[columns[pick] >> 6] |= 1UL << columns[pick];
        }

        return vector;
    }

    [MethodImpl(Jit.Inline)]
    private bool Eliminate(ulong* vector, int size)
    {
        int words = WordsOf(size);
        int* leader = leaders.Items + firstLeader[size];
        meter.Spend(8 * words);
        for (int word = 0; word < words; word++)
        {
            while (vector[word] != 0)
            {
                int column = (word << 6) + BitOperations.TrailingZeroCount(vector[word]);
                if (leader[column] < 0)
                {
                    leader[column] = (int)(vector - vectors.Items);
                    ranks[size]++;
                    return true;
                }

                ulong* known = vectors.Items + leader[column];
                for (int i = word & -2; i < words; i += 2)
                {
                    (Vector128.Load(vector + i) ^ Vector128.Load(known + i)).Store(vector + i);
                }
            }
        }

        vectors.Count -= words;
        return false;
    }

    private int WordsOf(int size) => (widths[size] + 127) >> 7 << 1;
}
