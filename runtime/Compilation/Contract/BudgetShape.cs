using System.ComponentModel;
using System.Numerics;

namespace TreeDp.CompilerServices;

/// <summary>A sum of weights over the whole graph and its limits, which the runtime enforces.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class BudgetShape
{
    internal List<(int Set, Func<int, BigInteger> Weight)> OfVertices { get; } = [];

    internal List<(int Set, bool OfArcs, Func<int, int, BigInteger> Weight)> OfEdges { get; } = [];

    internal List<(int Number, int? Set, Func<int, BigInteger> Weight)> OfNumbers { get; } = [];

    internal Int128 Least { get; private set; } = Int128.MinValue;

    internal Int128 Most { get; private set; } = Int128.MaxValue;

    /// <summary>Adds the weight of each vertex in a set.</summary>
    public BudgetShape Vertices(int set, Func<int, BigInteger> weight)
    {
        OfVertices.Add((set, weight));
        return this;
    }

    /// <summary>Adds the weight of each edge in a set.</summary>
    public BudgetShape Edges(int set, Func<int, int, BigInteger> weight)
    {
        OfEdges.Add((set, false, weight));
        return this;
    }

    /// <summary>Adds the weight of each arc in a set; it is the same in both directions.</summary>
    public BudgetShape Arcs(int set, Func<int, int, BigInteger> weight)
    {
        OfEdges.Add((set, true, weight));
        return this;
    }

    /// <summary>
    /// Adds a number to find times its weight, for each vertex in a set or, without one, in the graph.
    /// </summary>
    public BudgetShape Number(int number, int? set, Func<int, BigInteger> weight)
    {
        OfNumbers.Add((number, set, weight));
        return this;
    }

    /// <summary>Requires the sum to be at least this.</summary>
    public BudgetShape AtLeast(BigInteger least)
    {
        Least = Int128.Max(Least, Int128.CreateSaturating(least));
        return this;
    }

    /// <summary>Requires the sum to be at most this.</summary>
    public BudgetShape AtMost(BigInteger most)
    {
        Most = Int128.Min(Most, Int128.CreateSaturating(most));
        return this;
    }
}
