using System.Runtime.CompilerServices;
using TreeDp.Decomposition;

namespace TreeDp.Traversal;

/// <summary>What a cost model expects of a plan.</summary>
internal sealed class Forecast
{
    /// <summary>Keeps sums of hopeless steps finite.</summary>
    private const double Ceiling = 1e100;
    private const double StepOverhead = 150;
    private readonly double[] elapsed;

    [MethodImpl(Jit.Hot)]
    public Forecast(Plan plan, CostModel model)
    {
        elapsed = new double[plan.Count + 1];

        // By the sides of an axis: a branch on them would be mispredicted.
        double[] tries = [model.Labels, model.Labels, model.Labels, model.JoinPairs];
        for (int index = 0; index < plan.Count; index++)
        {
            ref readonly var step = ref plan[index];
            double cells = step.Forgets ? 1 : model.Labels;
            double work = step.Right < 0 ? model.Labels : model.JoinPairs;
            foreach (var axis in plan.Axes(step))
            {
                cells *= model.Labels;
                work *= tries[(int)axis.Sides];
            }

            Work += double.MinNative(work, Ceiling);
            Cells += double.MinNative(cells, Ceiling);
            elapsed[index + 1] = elapsed[index] + StepOverhead + (model.CellTime * double.MinNative(work, Ceiling));
        }
    }

    /// <summary>The cells of all tables.</summary>
    public double Cells { get; }

    /// <summary>The combinations of cells that all steps try.</summary>
    public double Work { get; }

    public double Nanoseconds => elapsed[^1];

    /// <summary>The nanoseconds for the steps from <paramref name="first"/> to before <paramref name="end"/>.</summary>
    public double Between(int first, int end) => elapsed[end] - elapsed[first];
}
