using System.Runtime.CompilerServices;
using TreeDp.Decomposition;
using TreeDp.Model;

namespace TreeDp.Planning.Slicing;

/// <summary>What the dense tables of a plan take, as far as they are narrowed at the time of asking.</summary>
/// <param name="rules">The rules.</param>
/// <param name="plan">The steps.</param>
/// <param name="models">The costs for each alphabet.</param>
/// <param name="cellSize">The bytes of a cell.</param>
/// <param name="known">What narrows them.</param>
internal sealed class StepSizes(Rules rules, Plan plan, CostModel[] models, int cellSize, KnownGuesses known)
{
    /// <summary>The nanoseconds to prepare each axis of a step that is narrowed.</summary>
    private const double PerAxis = 400;

    /// <summary>What any cut is taken to repeat, so that the saving decides among those that repeat little.</summary>
    private const double LeastRepetition = 0.05;

    /// <summary>The most cells by which the room for a table is rounded up.</summary>
    private readonly int padding = TablePool.Margin / cellSize;

    /// <summary>The cells of a step's table, and the nanoseconds to fill it.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    public (double Cells, double Nanoseconds) Of(int index)
    {
        ref readonly var step = ref plan[index];
        var (labels, pairs) = FactorsOf(step.Pivot);
        double cells = step.Forgets ? 1 : labels;
        double work = step.Right < 0 ? labels : pairs;
        foreach (var axis in plan.Axes(step))
        {
            (labels, pairs) = FactorsOf(axis.Vertex);
            cells *= labels;
            work *= axis.Sides == Sides.Both ? pairs : labels;
        }

        double preparing = Forecast.StepOverhead + (known.Touches(plan, index) ? PerAxis * step.AxisCount : 0);
        return (cells + padding, preparing + (work * cellSize * CostModel.DenseTimePerByte));
    }

    /// <summary>The vertex whose cut saves most for the work that it repeats; null if none saves anything.</summary>
    /// <param name="stretch">The steps of large tables, and last the step of the small one that they lead to.</param>
    public int? BestCut(int[] stretch)
    {
        var shares = new Dictionary<int, (double Time, double Excess)>();
        double allTime = 0;
        foreach (int index in stretch)
        {
            var (cells, nanoseconds) = Of(index);
            double excess = index == stretch[^1] ? 0 : cells;
            allTime += nanoseconds;
            Add(plan[index].Pivot, nanoseconds, plan[index].Forgets ? 0 : excess);
            foreach (var axis in plan.Axes(plan[index]))
            {
                Add(axis.Vertex, nanoseconds, excess);
            }
        }

        int? best = null;
        double bestScore = 0;
        foreach (var (vertex, share) in shares.Where(entry => !known.IsFixed(entry.Key)))
        {
            var alphabet = rules.AlphabetOf(vertex);
            double saving = share.Excess * Math.Log((double)alphabet.LabelCount / alphabet.MostValues);
            double score = saving / (LeastRepetition + ((alphabet.Guesses.Length - 1) * (1 - (share.Time / allTime))));
            if (score > bestScore)
            {
                best = vertex;
                bestScore = score;
            }
        }

        return best;

        void Add(int vertex, double nanoseconds, double excess)
        {
            var share = shares.GetValueOrDefault(vertex);
            shares[vertex] = (share.Time + nanoseconds, share.Excess + excess);
        }
    }

    /// <summary>The factors by which a vertex grows a table, and a join in whose inputs both it lies.</summary>
    [MethodImpl(Jit.Inline)]
    private (double Labels, double Pairs) FactorsOf(int vertex)
    {
        double labels = known.WindowOf(vertex).Count;
        double pairs = models[rules.AlphabetOf(vertex).Number].JoinPairs;
        return (labels, known.IsFixed(vertex) ? Math.Min(pairs, labels * (labels + 1) / 2) : pairs);
    }
}
