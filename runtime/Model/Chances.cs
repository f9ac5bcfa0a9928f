using System.Runtime.CompilerServices;
using TreeDp.Graphs;

namespace TreeDp.Model;

/// <summary>A set that holds each vertex or edge by chance.</summary>
/// <param name="Set">Its number among the declared sets.</param>
/// <param name="OfEdges">Whether it holds edges.</param>
/// <param name="Probabilities">For each vertex; or for each arc and then each loop.</param>
internal sealed record RandomSet(int Set, bool OfEdges, double[] Probabilities)
{
    /// <inheritdoc cref="WeighedSet.OfArcs"/>
    public static RandomSet[] OfArcs(Adjacency graph, int set, double[] probabilities)
    {
        double[] backwards = LinearForm.WeighArcs(
            graph,
            (v, u) => v == u ? 0 : probabilities[graph.Arc(u, v)],
            isSymmetric: false,
            CancellationToken.None);
        return [new(set, OfEdges: true, probabilities), new(set + 1, OfEdges: true, backwards)];
    }
}

/// <summary>
/// How likely the choices for each vertex and edge are. They are independent, so a model's chance is their product.
/// Without a random set, every choice weighs 1.
/// </summary>
internal sealed class Chances(Adjacency graph, RandomSet[] sets)
{
    public IReadOnlyList<RandomSet> Sets => sets;

    /// <summary>No choice for one vertex or edge has a chance above zero and below 2 to the minus this.</summary>
    public double MostBits =>
        sets.Sum(set => -Math.Log2(set.Probabilities.Select(Rarer).DefaultIfEmpty(1).Min()));

    /// <summary>The chance of a vertex's sets and its loop's.</summary>
    [MethodImpl(Jit.Hot)]
    public Magnitude OfVertex(int vertex, Guess guess)
    {
        if (vertex == graph.VertexCount)
        {
            return Magnitude.One;
        }

        var chance = Of(ofEdges: false, vertex, guess.Sets);
        return graph.HasLoop(vertex) ? chance * OfEdge((2 * graph.EdgeCount) + vertex, guess.LoopSets) : chance;
    }

    [MethodImpl(Jit.Inline)]
    public Magnitude OfEdge(int arc, ulong holders) => Of(ofEdges: true, arc, holders);

    /// <summary>The form under which a model costs nothing just if its chance is above zero.</summary>
    public LinearForm Impossibility() =>
        new(
            graph,
            Array.ConvertAll(
                sets,
                set => new WeighedSet(
                    set.Set,
                    set.OfEdges,
                    Maximize: false,
                    Array.ConvertAll(set.Probabilities, chance => chance == 0 ? 1L : chance == 1 ? -1 : 0))));

    private static double Rarer(double chance) => chance is 0 or 1 ? 1 : Math.Min(chance, 1 - chance);

    [MethodImpl(Jit.Inline)]
    private Magnitude Of(bool ofEdges, int item, ulong holders)
    {
        var chance = Magnitude.One;
        foreach (var set in sets)
        {
            if (set.OfEdges == ofEdges)
            {
                chance *= ((holders >> set.Set) & 1) != 0 ? set.Probabilities[item] : 1 - set.Probabilities[item];
            }
        }

        return chance;
    }
}
