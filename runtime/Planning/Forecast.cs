using System.Runtime.CompilerServices;
using TreeDp.Decomposition;
using TreeDp.Model;

namespace TreeDp.Planning;

/// <summary>What cost models expect of a plan.</summary>
internal sealed class Forecast
{
    /// <summary>The nanoseconds for a step beside its cells.</summary>
    public const double StepOverhead = 150;

    /// <summary>Keeps sums of hopeless steps finite.</summary>
    private const double Ceiling = 1e100;
    private readonly double[] elapsed;

    /// <param name="plan">The steps.</param>
    /// <param name="rules">Tells the alphabet of each vertex; null if all have the first.</param>
    /// <param name="models">For each alphabet.</param>
    [MethodImpl(Jit.Hot)]
    public Forecast(Plan plan, Rules? rules, CostModel[] models)
    {
        elapsed = new double[plan.Count + 1];

        // Looked up, since a branch on the sides of an axis would be mispredicted.
        var tries = new double[2];
        for (int index = 0; index < plan.Count; index++)
        {
            ref readonly var step = ref plan[index];
            ref readonly var pivot = ref models[rules?.AlphabetOf(step.Pivot).Number ?? 0];
            double cells = step.Forgets ? 1 : pivot.Labels;
            double work = step.Right < 0 ? pivot.Labels : pivot.JoinPairs;
            foreach (var axis in plan.Axes(step))
            {
                ref readonly var model = ref models[rules?.AlphabetOf(axis.Vertex).Number ?? 0];
                tries[0] = model.Labels;
                tries[1] = model.JoinPairs;
                cells *= model.Labels;
                work *= tries[axis.Sides == Sides.Both ? 1 : 0];
            }

            Work += double.MinNative(work, Ceiling);
            Cells += double.MinNative(cells, Ceiling);
            elapsed[index + 1] = elapsed[index] + StepOverhead + (pivot.CellTime * double.MinNative(work, Ceiling));
        }
    }

    /// <summary>The cells of all tables.</summary>
    public double Cells { get; }

    /// <summary>The combinations of cells that all steps try.</summary>
    public double Work { get; }

    public double Nanoseconds => elapsed[^1];

    /// <summary>The nanoseconds for the cells of one step.</summary>
    public double OfCells(int index) => Math.Max(Between(index, index + 1) - StepOverhead, 0);

    /// <summary>The nanoseconds for the steps from <paramref name="first"/> to before <paramref name="end"/>.</summary>
    public double Between(int first, int end) => elapsed[end] - elapsed[first];
}
