using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TreeDp.Decomposition.Exact;

/// <summary>
/// An index of separators, which finds those that meet a given one and fit in a bag with it. Separators of one size
/// are stored as a column of bits for each vertex, so a few vector operations rule out 256 of them.
/// </summary>
internal sealed class SeparatorIndex(int vertexCount, int bagSize)
{
    private const int ChunkSize = 256;

    private readonly Shelf?[] bySize = new Shelf?[bagSize + 1];

    public int BagSize => bagSize;

    /// <summary>Adds a separator under a number that is greater than all before.</summary>
    public void Add(ReadOnlySpan<int> separator, int number) =>
        (bySize[separator.Length] ??= new(vertexCount)).Add(separator, number);

    /// <summary>Appends the matches whose numbers are below a limit, and returns the steps that it took.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    public long Find(ReadOnlySpan<int> separator, int limit, ref IntList matches)
    {
        long steps = 0;
        for (int size = bagSize; size > 0; size--)
        {
            int mostMisses = Math.Min(bagSize - size, separator.Length - 1);
            steps += bySize[size]?.Find(separator, mostMisses, limit, ref matches) ?? 0;
        }

        return steps;
    }

    /// <summary>The separators of one size.</summary>
    private sealed class Shelf(int vertexCount)
    {
        private Vector256<ulong>[] columns = new Vector256<ulong>[vertexCount];
        private int chunksPerColumn = 1;
        private IntList numbers;

        [MethodImpl(Jit.HotIfLarge)]
        public void Add(ReadOnlySpan<int> separator, int number)
        {
            var (chunk, bit) = Math.DivRem(numbers.Count, ChunkSize);
            if (chunk == chunksPerColumn)
            {
                Grow();
            }

            var mask = Vector256<ulong>.Zero.WithElement(bit / 64, 1UL << bit);
            foreach (int v in separator)
            {
                columns[(v * chunksPerColumn) + chunk] |= mask;
            }

            numbers.Add(number);
        }

        /// <summary>Finds the separators that lack at most so many of these vertices.</summary>
        [MethodImpl(Jit.HotIfLarge)]
        public long Find(ReadOnlySpan<int> vertices, int mostMisses, int limit, ref IntList matches)
        {
            // Each separator has a binary counter, one bit in each plane, that overflows at one miss too many.
            Span<Vector256<ulong>> highPlanes =
                stackalloc Vector256<ulong>[BitOperations.Log2((uint)mostMisses | 2) - 1];
            var firstOnes = Plane(~mostMisses, 0);
            var firstTwos = Plane(~mostMisses, 1);
            var bits = columns;
            int stride = chunksPerColumn;
            long reads = 0;
            for (int chunk = 0; chunk * ChunkSize < numbers.Count; chunk++)
            {
                var ones = firstOnes;
                var twos = firstTwos;
                for (int p = 0; p < highPlanes.Length; p++)
                {
                    highPlanes[p] = Plane(~mostMisses, p + 2);
                }

                var alive = Vector256<ulong>.AllBitsSet;
                int read = 0;
                while (read < vertices.Length && (read < mostMisses + 4 || alive != Vector256<ulong>.Zero))
                {
                    var carry = ~bits[(vertices[read++] * stride) + chunk];
                    Increment(ref ones, ref carry);
                    Increment(ref twos, ref carry);
                    foreach (ref var plane in highPlanes)
                    {
                        Increment(ref plane, ref carry);
                    }

                    alive &= ~carry;
                }

                reads += read;
                if (alive != Vector256<ulong>.Zero)
                {
                    List(alive, chunk, limit, ref matches);
                }
            }

            return 20 + (reads * (2 + highPlanes.Length));
        }

        [MethodImpl(Jit.Inline)]
        private static Vector256<ulong> Plane(int value, int bit) => Vector256.Create((ulong)-((value >> bit) & 1L));

        [MethodImpl(Jit.Inline)]
        private static void Increment(ref Vector256<ulong> plane, ref Vector256<ulong> carry)
        {
            var before = plane;
            plane ^= carry;
            carry &= before;
        }

        [MethodImpl(Jit.HotIfLarge)]
        private void List(Vector256<ulong> members, int chunk, int limit, ref IntList matches)
        {
            var chunkNumbers = numbers.Items[(chunk * ChunkSize)..];
            for (int w = 0; w < Vector256<ulong>.Count; w++)
            {
                for (ulong word = members[w]; word != 0; word &= word - 1)
                {
                    int number = chunkNumbers[(64 * w) + BitOperations.TrailingZeroCount(word)];
                    if (number < limit)
                    {
                        matches.Add(number);
                    }
                }
            }
        }

        private void Grow()
        {
            // An odd length keeps the columns out of each other's cache sets.
            int longer = (2 * chunksPerColumn) + 1;
            var larger = new Vector256<ulong>[vertexCount * longer];
            for (int v = 0; v < vertexCount; v++)
            {
                Array.Copy(columns, v * chunksPerColumn, larger, v * longer, chunksPerColumn);
            }

            columns = larger;
            chunksPerColumn = longer;
        }
    }
}
