using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TreeDp.Algebra;

namespace TreeDp.Engines.Sparse;

/// <summary>
/// The rank-based reduction of Bodlaender, Cygan, Kratsch and Nederlof, in its exterior form. A partition becomes a
/// vector over GF(2) with a 1 for each way to pick one point from every block. Whether more links make it a forest,
/// or connect it, is decided by linear functions of that vector; so a sum of cheaper vectors is never needed.
/// Vectors with different numbers of blocks share no coordinate, and each such grade has its own basis.
/// </summary>
internal sealed unsafe class RankBasis(Heap heap, WorkMeter meter)
{
    public const int MostPoints = 16;

    /// <summary>For each coordinate of a grade, what is left of its unit vector after the basis is taken out.</summary>
    private readonly Buffer<ulong> residues = new(heap);
    private readonly Buffer<ushort> columns = new(heap);
    private readonly Grade* grades = heap.Allocate<Grade>(MostPoints);
    private readonly Point* points = heap.Allocate<Point>(MostPoints);
    private readonly byte* names = heap.Allocate<byte>(MostPoints);
    private readonly int* picks = heap.Allocate<int>(512);
    private readonly ulong* sum = heap.Allocate<ulong>(128);
    private int pointCount;

    /// <summary>
    /// The first point of a track is always the one picked from its block. These come last, and have no coordinate.
    /// </summary>
    private int freeCount;

    /// <summary>Starts an empty basis.</summary>
    /// <param name="places">The places in a row's partitions that links may reach, track by track.</param>
    /// <param name="trackBytes">The size of one partition.</param>
    [MethodImpl(Jit.Hot)]
    public void Start(ReadOnlySpan<int> places, int trackBytes)
    {
        Debug.Assert(places.Length <= MostPoints, "The points fit their buffers, and one vector of names.");
        pointCount = places.Length;
        freeCount = 0;
        residues.Count = 0;
        for (int first = 0, root = places.Length - 1; first < places.Length; root--)
        {
            int end = first + 1,
                limit = ((places[first] / trackBytes) + 1) * trackBytes;
            while (end < places.Length && places[end] < limit)
            {
                end++;
            }

            uint track = (((1u << (end - first - 1)) - 1) << freeCount) | (1u << root);
            points[root] = new(places[first], track);
            while (++first < end)
            {
                points[freeCount++] = new(places[first], track);
            }
        }

        for (int size = 0, ways = 1; size <= freeCount; ways = ways * (freeCount - size) / ++size)
        {
            grades[size] = new()
            {
                Width = ways,
                Missing = ways,
                Start = -1,
            };
        }

        if (columns.Count < 1 << freeCount)
        {
            NumberColumns();
        }
    }

    /// <summary>Adds the vector of these partitions; false if it is a sum of earlier ones.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Extend(byte* partitions)
    {
        for (int i = 0; i < pointCount; i++)
        {
            names[i] = partitions[points[i].Place];
        }

        var all = Vector128.Load(names);
        Unsafe.SkipInit(out Blocks blocks);
        int count = 0;
        for (uint free = (1u << freeCount) - 1, rest = free; rest != 0;)
        {
            int point = BitOperations.TrailingZeroCount(rest);
            uint block =
                Vector128.Equals(all, Vector128.Create(names[point])).ExtractMostSignificantBits()
                & points[point].Track;
            blocks[count] = block;
            rest = rest & ~block;
            count += block <= free ? 1 : 0;
        }

        var grade = grades + count;
        if (grade->Missing == 0)
        {
            return false;
        }

        int ways = 1;
        picks[0] = 0;
        for (int block = 0; block < count; block++)
        {
            int old = ways,
                lowest = (int)(blocks[block] & (0 - blocks[block]));
            for (int rest = (int)blocks[block] - lowest; rest != 0; rest &= rest - 1)
            {
                for (int i = 0; i < old; i++)
                {
                    picks[ways++] = picks[i] | (rest & -rest);
                }
            }

            for (int i = 0; i < old; i++)
            {
                picks[i] |= lowest;
            }
        }

        return Insert(grade, ways);
    }

    [MethodImpl(Jit.Inline)]
    private bool Insert(Grade* grade, int ways)
    {
        // Word w of all residues lies together, so that an update is one sweep of vectors for each word.
        int words = (grade->Width + 63) >> 6,
            stride = (grade->Width + Vector<ulong>.Count - 1) & -Vector<ulong>.Count;
        ulong* table = grade->Start < 0 ? Open(grade, words, stride) : residues.Items + grade->Start;
        int lead = -1;
        for (int word = 0; word < words; word++)
        {
            ulong bits = 0;
            for (int i = 0; i < ways; i++)
            {
                bits ^= table[(word * stride) + columns[picks[i]]];
            }

            sum[word] = bits;
            lead = bits != 0 ? word : lead;
        }

        if (lead < 0)
        {
            return false;
        }

        meter.Spend(words * stride / 2);
        grade->Missing--;
        var pivot = new Vector<ulong>(sum[lead] & (0 - sum[lead]));
        for (int word = 0; word <= lead; word++)
        {
            var change = new Vector<ulong>(sum[word]);
            ulong* changed = table + (word * stride),
                leading = table + (lead * stride);
            for (int column = 0; column < stride && sum[word] != 0; column += Vector<ulong>.Count)
            {
                (
                    Vector.Load(changed + column)
                    ^ (change & Vector.Equals(Vector.Load(leading + column) & pivot, pivot))
                ).Store(changed + column);
            }
        }

        return true;
    }

    [MethodImpl(Jit.Hot)]
    private ulong* Open(Grade* grade, int words, int stride)
    {
        grade->Start = (int)residues.Count;
        ulong* table = residues.Append(words * stride);
        new Span<ulong>(table, words * stride).Clear();
        for (int column = 0; column < grade->Width; column++)
        {
            table[((column >> 6) * stride) + column] = 1UL << column;
        }

        return table;
    }

    /// <summary>
    /// Sets of one size are numbered in ascending order, which does not depend on the number of points.
    /// </summary>
    private void NumberColumns()
    {
        var seen = new ushort[MostPoints];
        columns.Resize(1 << freeCount);
        for (int set = 0; set < columns.Count; set++)
        {
            columns[set] = seen[BitOperations.PopCount((uint)set)]++;
        }
    }

    /// <param name="Place">Its byte in a row's partitions.</param>
    /// <param name="Track">The points of the same track, as bits.</param>
    private readonly record struct Point(int Place, uint Track);

    /// <param name="Width">The number of coordinates.</param>
    /// <param name="Missing">How many more vectors the basis can take.</param>
    /// <param name="Start">Where its residues start, or -1 before its first vector.</param>
    private record struct Grade(int Width, int Missing, int Start);

    [InlineArray(MostPoints)]
    private struct Blocks
    {
        private uint first;
    }
}
