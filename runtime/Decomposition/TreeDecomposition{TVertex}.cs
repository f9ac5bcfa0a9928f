using System.Diagnostics;
using TreeDp.Decomposition;

namespace TreeDp;

/// <summary>Bags of vertices, and a tree on the bags.</summary>
/// <typeparam name="TVertex">What names a vertex.</typeparam>
[DebuggerDisplay("{ToString(),nq}")]
public sealed partial class TreeDecomposition<TVertex> : TreeDecomposition
    where TVertex : notnull
{
    internal TreeDecomposition(TVertex[][] bags, (int, int)[] edges)
        : base(bags.Aggregate(0, (width, bag) => Math.Max(width, bag.Length - 1)))
    {
        Bags = Array.AsReadOnly<IReadOnlyList<TVertex>>(bags);
        Edges = Array.AsReadOnly(edges);
    }

    /// <summary>The vertices of each bag.</summary>
    public IReadOnlyList<IReadOnlyList<TVertex>> Bags { get; }

    /// <summary>The edges of the tree, as pairs of indices into <see cref="Bags"/>.</summary>
    public IReadOnlyList<(int, int)> Edges { get; }

    /// <summary>What messages call the first bag: files count from 1.</summary>
    internal int FirstBagNumber { get; init; }

    /// <summary>Checks that this is a tree decomposition of the graph.</summary>
    /// <returns>Null if it is; otherwise the reason, which names the vertex, edge or bag.</returns>
    public string? Validate(Graph<TVertex> graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return new DecompositionCheck<TVertex>(this, graph, CancellationToken.None).FindFault();
    }

    /// <summary>The width and the number of bags.</summary>
    public override string ToString() =>
        $"Tree decomposition of width {Width} with {Wording.Count(Bags.Count, "bag", "bags")}";
}
