using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Dense;

/// <summary>The labels of each vertex in a table of one step, which is whole or narrowed.</summary>
internal sealed unsafe class TableShape
{
    private const int MostOffsets = 128;

    /// <summary>Fewer cells in a row are moved one by one.</summary>
    private const int ShortestRun = 16;

    /// <summary>The digits of an index, from the lowest.</summary>
    private readonly Window[] digits;

    /// <param name="rules">The rules.</param>
    /// <param name="plan">The plan.</param>
    /// <param name="index">The step.</param>
    /// <param name="known">What the table is narrowed to now; null if it is whole.</param>
    public TableShape(Rules rules, Plan plan, int index, KnownGuesses? known)
    {
        var axes = plan.Axes(plan[index]);
        digits = new Window[axes.Length + (plan[index].Forgets ? 0 : 1)];
        for (int i = 0; i < digits.Length; i++)
        {
            int vertex = i < axes.Length ? axes[^(i + 1)].Vertex : plan[index].Pivot;
            digits[i] = known?.WindowOf(vertex) ?? new(0, rules.AlphabetOf(vertex).LabelCount);
            Cells *= digits[i].Count;
        }
    }

    /// <summary>Visits runs of cells of a wider table, which follow each other in a narrower one.</summary>
    public interface IRunVisitor
    {
        /// <param name="first">The cell of the wider table from which the offsets count.</param>
        /// <param name="offsets">Where each run starts.</param>
        /// <param name="length">The cells of each run.</param>
        void Visit(long first, ReadOnlySpan<long> offsets, long length);
    }

    public long Cells { get; } = 1;

    /// <summary>The index of one of these cells in another table of the step, which must have it.</summary>
    public long Locate(long cell, TableShape other)
    {
        var located = 0L;
        var stride = 1L;
        for (int i = 0; i < digits.Length; i++)
        {
            (cell, long label) = Math.DivRem(cell, digits[i].Count);
            long digit = label + digits[i].First - other.digits[i].First;
            Debug.Assert((ulong)digit < (ulong)other.digits[i].Count, "The other table has the label.");
            located += digit * stride;
            stride *= other.digits[i].Count;
        }

        return located;
    }

    /// <summary>Copies a table of this shape out of a wider one.</summary>
    public void Extract<TCell>(TableShape wider, TCell* from, TCell* into, CancellationToken cancellationToken)
        where TCell : unmanaged => VisitIn(wider, new Copier<TCell>(from, into), cancellationToken);

    /// <summary>Goes through these cells in their order, as they lie in a wider table.</summary>
    [MethodImpl(Jit.Hot)]
    public void VisitIn<TVisitor>(TableShape wider, TVisitor visitor, CancellationToken cancellationToken)
        where TVisitor : struct, IRunVisitor
    {
        // The lowest digits make a run, the next a list of offsets, and that is followed for each value of the others.
        var (inRun, length) = RunIn(wider);
        Span<long> offsets = stackalloc long[MostOffsets];
        Span<(int Count, long Stride, int Label)> outer = stackalloc (int, long, int)[digits.Length];
        int listed = 1;
        int moving = 0;
        var stride = 1L;
        for (int i = 0; i < digits.Length; stride *= wider.digits[i++].Count)
        {
            int count = i < inRun ? 1 : digits[i].Count;
            if (moving == 0 && listed * count <= MostOffsets)
            {
                for (int next = listed; next < listed * count; next++)
                {
                    offsets[next] = offsets[next - listed] + stride;
                }

                listed *= count;
            }
            else if (count > 1)
            {
                outer[moving++] = (count, stride, 0);
            }
        }

        long first = Locate(0, wider);
        for (int digit = -1; digit < moving;)
        {
            cancellationToken.ThrowIfCancellationRequested();
            visitor.Visit(first, offsets[..listed], length);
            for (digit = 0; digit < moving; digit++)
            {
                first += outer[digit].Stride;
                if (++outer[digit].Label < outer[digit].Count)
                {
                    break;
                }

                first -= outer[digit].Stride * outer[digit].Count;
                outer[digit].Label = 0;
            }
        }
    }

    /// <summary>The lowest digits whose cells are in a row in the wider table too, and the number of those.</summary>
    private (int Digits, long Length) RunIn(TableShape wider)
    {
        int count = 0;
        var length = 1L;
        for (bool goesOn = true; goesOn && count < digits.Length; count++)
        {
            length *= digits[count].Count;
            goesOn = digits[count] == wider.digits[count];
        }

        return length < ShortestRun ? (0, 1) : (count, length);
    }

    private struct Copier<TCell>(TCell* from, TCell* into) : IRunVisitor
        where TCell : unmanaged
    {
        private TCell* next = into;

        [MethodImpl(Jit.Hot)]
        public void Visit(long first, ReadOnlySpan<long> offsets, long length)
        {
            TCell* source = from + first;
            TCell* target = next;
            next += offsets.Length * length;
            if (length == 1)
            {
                foreach (long offset in offsets)
                {
                    *target++ = source[offset];
                }

                return;
            }

            foreach (long offset in offsets)
            {
                Buffer.MemoryCopy(source + offset, target, length * sizeof(TCell), length * sizeof(TCell));
                target += length;
            }
        }
    }
}
