using System.Runtime.CompilerServices;

namespace TreeDp.Decomposition;

/// <summary>
/// The costs of a <see cref="CostModel"/>, looked up. A node of a given width costs 1, so that none overflows.
/// </summary>
internal sealed class CostTable
{
    private const double Largest = 1e140;

    private readonly double[] cells;
    private readonly double[] pairs;

    public CostTable(CostModel model, int width)
    {
        cells = new double[(2 * width) + 8];
        pairs = new double[(2 * width) + 8];
        cells[width + 1] = 1;
        pairs[0] = 1;
        Unit = model.CellTime;
        for (int k = width; k >= 0; k--)
        {
            cells[k] = cells[k + 1] / model.Labels;
            Unit *= model.Labels;
        }

        for (int k = 1; k < cells.Length; k++)
        {
            cells[k] = k > width + 1 ? Math.Min(cells[k - 1] * model.Labels, Largest) : cells[k];
            pairs[k] = Math.Min(pairs[k - 1] * model.JoinPairs / model.Labels, Largest);
        }
    }

    /// <summary>The nanoseconds of a cost of 1.</summary>
    public double Unit { get; }

    [MethodImpl(Jit.Inline)]
    public double Bag(int vertices) => (uint)vertices < (uint)cells.Length ? cells[vertices] : Largest;

    [MethodImpl(Jit.Inline)]
    public double Join(int vertices, int shared) => Bag(vertices) * pairs[Math.Min(shared, pairs.Length - 1)];
}
