using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Algebra;

namespace TreeDp.Engines.Passes;

/// <summary>
/// A pass up gives each node the sum of the parts below it, and a pass down the sum of the rests above. Their product
/// at a choice is the sum of the models that make it.
/// </summary>
internal static unsafe class PassDown
{
    /// <param name="graph">A graph in which every derivation is part of a model.</param>
    /// <param name="semiring">What is summed.</param>
    /// <param name="heap">The memory.</param>
    public static Memberships<T> Over<TSemiring, T>(DerivationGraph graph, TSemiring semiring, Heap heap)
        where TSemiring : struct, ISemiring<T>
        where T : unmanaged
    {
        T* weights = graph.Weigh<TSemiring, T>(semiring);
        T* rests = heap.Allocate<T>(graph.Choices.Length);
        new Span<T>(rests, graph.Choices.Length).Fill(TSemiring.Zero);
        Down<TSemiring, T>(graph, weights, Up<TSemiring, T>(graph, weights, heap), rests, heap);

        var memberships = new Memberships<T>(TSemiring.Plus);
        for (int choice = 0; choice < graph.Choices.Length; choice++)
        {
            heap.CancellationToken.ThrowIfCancellationRequested();
            Record(graph, graph.Choices[choice], TSemiring.Times(rests[choice], weights[choice]), memberships);
        }

        return memberships;
    }

    [MethodImpl(Jit.HotIfLarge)]
    private static T* Up<TSemiring, T>(DerivationGraph graph, T* weights, Heap heap)
        where TSemiring : struct, ISemiring<T>
        where T : unmanaged
    {
        T* below = graph.NewValues(TSemiring.One);
        for (int node = graph.NodeCount - 1; node >= 0; node--)
        {
            heap.CancellationToken.ThrowIfCancellationRequested();
            var sum = TSemiring.Zero;
            foreach (var (left, right, choice) in graph.DerivationsOf(node))
            {
                Debug.Assert((uint)left > node && (uint)right > node, "The inputs of a node come after it.");
                sum = TSemiring.Plus(sum, TSemiring.Times(TSemiring.Times(below[left], below[right]), weights[choice]));
            }

            below[node] = sum;
        }

        return below;
    }

    /// <summary>Adds to the rest of each choice what its models weigh without it.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    private static void Down<TSemiring, T>(DerivationGraph graph, T* weights, T* below, T* rests, Heap heap)
        where TSemiring : struct, ISemiring<T>
        where T : unmanaged
    {
        T* above = graph.NewValues(TSemiring.Zero);
        above[0] = TSemiring.One;
        for (int node = 0; node < graph.NodeCount; node++)
        {
            heap.CancellationToken.ThrowIfCancellationRequested();
            foreach (var (left, right, choice) in graph.DerivationsOf(node))
            {
                var withRight = TSemiring.Times(above[node], below[right]);
                rests[choice] = TSemiring.Plus(rests[choice], TSemiring.Times(withRight, below[left]));
                above[left] = TSemiring.Plus(above[left], TSemiring.Times(withRight, weights[choice]));
                if (right != DerivationGraph.Nothing)
                {
                    var withLeft = TSemiring.Times(above[node], below[left]);
                    above[right] = TSemiring.Plus(above[right], TSemiring.Times(withLeft, weights[choice]));
                }
            }
        }
    }

    private static void Record<T>(
        DerivationGraph graph,
        in DerivationGraph.Choice choice,
        T sum,
        Memberships<T> memberships)
        where T : unmanaged
    {
        ref readonly var step = ref graph.Plan[choice.Step];
        if (step.Forgets && step.Pivot != graph.Rules.Apex)
        {
            memberships.AddVertex(step.Pivot, graph.Rules.AlphabetOf(step.Pivot).Guesses[choice.Guess], sum);
        }

        var sets = graph.EdgeSetsOf(choice);
        int next = 0;
        foreach (var axis in sets.IsEmpty ? default : graph.Plan.Axes(step))
        {
            if (axis.Arc >= 0)
            {
                memberships.AddEdge(step.Pivot, axis.Vertex, sets[next++], sum);
            }
        }
    }
}
