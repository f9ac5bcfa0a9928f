using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Algebra;
using TreeDp.Engines.Sparse;
using TreeDp.Model;

namespace TreeDp.Engines.Passes;

/// <summary>
/// A pass up that gives each node a polynomial: how many of the parts below it have each cost. Only costs that occur
/// have a term, so weights may be large.
/// </summary>
internal sealed unsafe class Histograms(DerivationGraph graph, LinearForm objective, Heap heap)
{
    private readonly ulong* weights = graph.Weigh(new Cheapest(objective));

    /// <summary>Where the terms of each node lie among those of its step.</summary>
    private readonly Extent* extents = graph.NewValues(new Extent(0, 1));
    private readonly KeySet costs = new(heap, 1);

    /// <summary>The number of models of each cost.</summary>
    /// <param name="advanced">Receives the part of the nodes that is done.</param>
    public List<(ulong Cost, BigInteger Count)> OfModels(Action<double>? advanced)
    {
        var plan = graph.Plan;
        var nothing = new Terms(heap, countWords: 1) { CountBits = 1 };
        nothing.Add(0)[1] = 1;
        var tables = new Terms?[plan.Count];
        double done = 0;
        for (int index = 0; index < plan.Count; index++)
        {
            var left = plan[index].Left < 0 ? nothing : tables[plan[index].Left]!;
            var right = plan[index].Right < 0 ? nothing : tables[plan[index].Right]!;
            var output = tables[index] = new(heap, BigCounts.WordsFor(left.CountBits, right.CountBits));
            for (int node = graph.NodesOf(index).First; node < graph.NodesOf(index).End; node++)
            {
                Fill(node, left, right, output);
            }

            foreach (int input in plan[index].InputSteps)
            {
                tables[input]!.Free();
                tables[input] = null;
            }

            advanced?.Invoke((done += graph.NodesOf(index).Count) / graph.NodeCount);
        }

        var root = tables[^1]!;
        var counts = new List<(ulong, BigInteger)>();
        for (int term = 0; term < root.Count; term++)
        {
            counts.Add((*root[term], BigCounts.ToBigInteger(root.CountOf(term))));
        }

        return counts;
    }

    [MethodImpl(Jit.HotIfLarge)]
    private void Fill(int node, Terms left, Terms right, Terms output)
    {
        int first = output.Count;
        costs.Clear();
        foreach (var derivation in graph.DerivationsOf(node))
        {
            var lefts = extents[derivation.Left];
            var rights = extents[derivation.Right];
            Debug.Assert(lefts.End <= left.Count && rights.End <= right.Count, "The terms are those of the inputs.");
            for (int r = rights.First; r < rights.End; r++)
            {
                heap.CancellationToken.ThrowIfCancellationRequested();
                ulong paid = Costs.Add(*right[r], weights[derivation.Choice]);
                var factor = right.CountOf(r).TrimEnd(0UL);
                for (int l = lefts.First; l < lefts.End; l++)
                {
                    ulong cost = Costs.Add(*left[l], paid);
                    int term = first + costs.Add(&cost);
                    BigCounts.AddProduct(
                        (term == output.Count ? output.Add(cost) : output[term]) + 1,
                        left.CountOf(l),
                        factor);
                }
            }
        }

        extents[node] = new(first, output.Count - first);
        for (int term = first; term < output.Count; term++)
        {
            output.CountBits = Math.Max(output.CountBits, BigCounts.Bits(output[term] + 1, output.CountWords));
        }
    }

    /// <summary>The terms of all nodes of a step. Each is a cost, and then the words of a count.</summary>
    private sealed class Terms(Heap heap, int countWords)
    {
        private readonly Buffer<ulong> words = new(heap);

        public int Count { get; private set; }

        public int CountWords => countWords;

        /// <summary>The bits of the largest count.</summary>
        public int CountBits { get; set; }

        public ulong* this[int term] => words.Items + ((long)term * (1 + countWords));

        public ReadOnlySpan<ulong> CountOf(int term) => new(this[term] + 1, (CountBits + 63) >> 6);

        public ulong* Add(ulong cost)
        {
            TableWriter.CheckRoom(++Count);
            ulong* term = words.Append(1 + countWords);
            Words.Clear(term + 1, countWords);
            *term = cost;
            return term;
        }

        public void Free() => heap.Free(words.Items);
    }
}
