using System.Numerics;
using TreeDp.Formats.Content;

namespace TreeDp.Tool.Inputs;

/// <summary>What --parallel gives an edge that the file lists several times.</summary>
internal enum ParallelEdges
{
    Min,
    Max,
    Sum,
}

/// <summary>A kind of number that a problem takes: weights, given numbers or probabilities.</summary>
/// <param name="Noun">What one is called.</param>
/// <param name="Unlisted">The number of whatever a file leaves out.</param>
internal sealed record Quantity<T>(string Noun, T Unlisted)
    where T : INumber<T>
{
    /// <summary>Whether these are chances: from 0 to 1, with parallel edges as independent links.</summary>
    public bool IsChance { get; init; }

    public T Read(Column column, Cell cell) =>
        column.Number<T>(cell) is var number && (!IsChance || (number >= T.Zero && number <= T.One))
            ? number
            : throw column.Error(cell, "is no probability: it must be from 0 to 1.");

    /// <summary>The number of two parallel edges together; null if they must agree.</summary>
    public Func<T, T, T>? Combine(ParallelEdges? parallel) =>
        parallel switch
        {
            // This form keeps the digits of small chances, and never passes 1.
            _ when IsChance => (p, q) => T.Min(T.One, p + (q * (T.One - p))),
            ParallelEdges.Min => T.Min,
            ParallelEdges.Max => T.Max,
            ParallelEdges.Sum => (a, b) => checked(a + b),
            _ => null,
        };
}
