using System.Runtime.CompilerServices;
using TreeDp.Decomposition;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Dense;

/// <summary>The labels that a vertex may have in a table.</summary>
internal readonly record struct Window(int First, int Count);

/// <summary>
/// The part of a model that lies above an anchor. It narrows tables to the cells that agree with its guesses.
/// </summary>
internal sealed unsafe class KnownGuesses(
    Rules rules,
    Plan plan,
    Assignment model,
    int anchor,
    CancellationToken cancellationToken)
{
    private const int MostOffsets = 128;

    public static bool IsAbove(EliminationTree tree, int vertex, int anchor) =>
        anchor < tree.Position.Length
        && vertex < tree.Position.Length
        && tree.Position[vertex] > tree.Position[anchor];

    public Window WindowOf(int vertex)
    {
        var alphabet = rules.AlphabetOf(vertex);
        return IsAbove(plan.Tree, vertex, anchor) && alphabet.Guesses[model.GuessOf(vertex)] is var guess
            ? new(guess.FirstLabel, guess.Counters.Count)
            : new(0, alphabet.LabelCount);
    }

    /// <summary>The number of cells in the narrowed table of a step.</summary>
    public long CellsOf(int step) => Digits(step).Aggregate(1L, (cells, digit) => cells * digit.Window.Count);

    /// <summary>The index in the narrowed table of a cell of the whole one.</summary>
    public long Narrow(int step, long cell)
    {
        var narrowed = 0L;
        var stride = 1L;
        foreach (var (radix, window) in Digits(step))
        {
            narrowed = narrowed + (((cell % radix) - window.First) * stride);
            stride = stride * window.Count;
            cell = cell / radix;
        }

        return narrowed;
    }

    /// <summary>The inverse of <see cref="Narrow"/>.</summary>
    public long Widen(int step, long cell)
    {
        var widened = 0L;
        var stride = 1L;
        foreach (var (radix, window) in Digits(step))
        {
            widened = widened + (((cell % window.Count) + window.First) * stride);
            stride = stride * radix;
            cell = cell / window.Count;
        }

        return widened;
    }

    /// <summary>Copies the narrowed table out of the whole one.</summary>
    [MethodImpl(Jit.Hot)]
    public void Extract<TCell>(int step, TCell* whole, TCell* narrowed)
        where TCell : unmanaged
    {
        var digits = Digits(step);
        var counts = new int[digits.Count];
        var strides = new long[digits.Count];
        var labels = new int[digits.Count];
        int moving = 0;

        // The lowest digits become a list of offsets, which is followed for each value of the others.
        var offsets = new long[MostOffsets];
        int listed = 1;
        var stride = 1L;
        foreach (var (radix, window) in digits)
        {
            if (moving == 0 && listed * window.Count <= MostOffsets)
            {
                for (int i = listed; i < listed * window.Count; i++)
                {
                    offsets[i] = offsets[i - listed] + stride;
                }

                listed *= window.Count;
            }
            else if (window.Count > 1)
            {
                counts[moving] = window.Count;
                strides[moving] = stride;
                moving++;
            }

            stride *= radix;
        }

        whole += Widen(step, 0);
        for (int digit = -1; digit < moving;)
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (long offset in offsets.AsSpan(0, listed))
            {
                *narrowed++ = whole[offset];
            }

            for (digit = 0; digit < moving; digit++)
            {
                whole += strides[digit];
                if (++labels[digit] < counts[digit])
                {
                    break;
                }

                whole -= strides[digit] * counts[digit];
                labels[digit] = 0;
            }
        }
    }

    /// <summary>The digits of an index, from the lowest.</summary>
    private List<(int Radix, Window Window)> Digits(int step)
    {
        var digits = new List<(int, Window)>();
        var axes = plan.Axes(plan[step]);
        for (int i = axes.Length - 1; i >= (plan[step].Forgets ? 0 : -1); i--)
        {
            int vertex = i < 0 ? plan[step].Pivot : axes[i].Vertex;
            digits.Add((rules.AlphabetOf(vertex).LabelCount, WindowOf(vertex)));
        }

        return digits;
    }
}
