using System.Numerics;
using TreeDp.CompilerServices;

namespace TreeDp.Compilation;

/// <summary>
/// Shows the numbers to find as sets: each binary digit of a number less its least value takes a set number after the
/// automaton's own. So a model keeps them, and sums weigh them, as they do sets. It adds no guess.
/// </summary>
internal sealed class NumberBits
{
    private readonly AutomatonShape shape;
    private readonly List<Copy> copies = [];

    /// <summary>The set that holds every vertex, which carries the weight of the least values.</summary>
    private readonly int everyone;

    /// <exception cref="OutgrownException">The digits need more set numbers than are left.</exception>
    public NumberBits(AutomatonShape shape)
    {
        this.shape = shape;
        everyone = shape.SetCount;
        int next = everyone + 1;
        var wanted = Enumerable
            .Range(0, shape.Numbers.Count)
            .Select(number => (Number: number, Set: (int?)null))
            .Concat(shape.Budgets.SelectMany(budget => budget.OfNumbers).Select(sum => (sum.Number, sum.Set)));
        foreach (var (number, set) in wanted.Distinct())
        {
            int width = 32 - BitOperations.LeadingZeroCount((uint)Math.Max(ValuesOf(number).Length - 1, 0));
            copies.Add(new(number, set, next, width));
            next += width;
        }

        if (next > 64)
        {
            throw new OutgrownException(Math.ScaleB(1, next));
        }
    }

    /// <summary>The sets that stand for the numbers of a guess, which puts the vertex into these other sets.</summary>
    public ulong SetsOf(long guess, ulong sets)
    {
        ulong digits = 1UL << everyone;
        foreach (var (number, set, first, width) in copies)
        {
            bool isShown = width > 0 && (set is null || ((sets >> set.Value) & 1) != 0);
            digits |= isShown ? (ulong)shape.Numbers[number].IndexIn(guess) << first : 0;
        }

        return digits;
    }

    /// <summary>The value of a number at a vertex that is in these sets.</summary>
    public int ValueOf(int number, ulong sets)
    {
        var (_, _, first, width) = copies[number];
        return (int)ValuesOf(number)[(sets >> first) & ((1UL << width) - 1)];
    }

    /// <summary>The values that a number can take, ascending.</summary>
    public long[] ValuesOf(int number) => shape.Numbers[number].Values.Members;

    /// <summary>
    /// The sets, each with a factor, that add up to a number in a set and to zero outside it. There is at least one.
    /// </summary>
    /// <param name="number">The number to find.</param>
    /// <param name="set">The set, as a budget of the shape names it; null for all vertices.</param>
    public IEnumerable<(int Set, long Factor)> Expand(int number, int? set)
    {
        var (_, _, first, width) = copies.Find(copy => copy.Number == number && copy.Set == set)!;
        long least = ValuesOf(number).FirstOrDefault();
        var digits = Enumerable.Range(0, width).Select(digit => (first + digit, 1L << digit));
        return least == 0 && width > 0 ? digits : digits.Prepend((set ?? everyone, least));
    }

    /// <summary>The digits of a number, shown at all vertices or only at those of a set.</summary>
    private sealed record Copy(int Number, int? Set, int First, int Width);
}
