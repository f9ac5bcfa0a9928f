using TreeDp.Decomposition;
using TreeDp.Model;
using TreeDp.Strategies.Budgets;

namespace TreeDp.Strategies.Covering;

/// <summary>A rough forecast for the tables that a set cover stands in for, and the tree that it is made on.</summary>
/// <param name="situation">The solve.</param>
/// <param name="labels">See <see cref="LabelsOf"/>.</param>
/// <param name="search">The work that the search for the tree may take.</param>
internal sealed class RivalTables(Situation situation, double labels, WorkBudget search)
{
    private const double NanosecondsPerCell = 0.8;
    private const double NanosecondsPerState = 3;

    /// <summary>With more labels, tables are seldom the quicker way.</summary>
    private const double FewLabels = 5;

    /// <summary>But a large graph may be so narrow that they are.</summary>
    private const int ManyVertices = 20_000;

    public EliminationTree Tree =>
        field ??= situation.Journal.Decomposing(() =>
            situation.Problem.Trees.Find(
                new(Math.Min(labels, FewLabels), Math.Min(labels, FewLabels), Passes * NanosecondsPerCell),
                search));

    public double Work =>
        (labels > FewLabels && situation.Rules.Apex < ManyVertices) || situation.Resources.Allows(Optimizations.Eager)
            ? double.PositiveInfinity
            : NanosecondsPerCell * Cells(labels);

    /// <summary>The same for sparse tables of distances, of which few agree with each other in a bag.</summary>
    public double SparseWork =>
        double.IsInfinity(labels) || situation.Resources.Allows(Optimizations.Eager)
            ? double.PositiveInfinity
            : NanosecondsPerState
                * Cells(situation.Problem.Distances.Aggregate(1.0, (growth, next) => growth * GrowthFor(next)));

    private int Passes => situation.Problem.Budgets.Length == 0 ? 1 : PricedSearch.TypicalPasses;

    /// <summary>The labels that tables would need for each vertex; infinite if even making those is slow.</summary>
    /// <remarks>A vertex that is left out needs no label of its own; see <see cref="Transforms.Waivers"/>.</remarks>
    public static double LabelsOf(Problem problem) =>
        problem.Distances is []
            ? problem.Rules.MostLabels - (problem.Rules.MostGuesses > 2 ? 1 : 0)
            : problem.Distances.Aggregate((double)problem.Rules.MostValues, (labels, next) => labels * LabelsFor(next));

    private static double LabelsFor(Distance distance) =>
        distance.Lengths is null
            ? (2.0 * distance.Flags.Max(flag => flag.Radii.Append(0).Max())) + 1
            : double.PositiveInfinity;

    /// <summary>By how much one more vertex in a bag multiplies the states, as seen on real networks.</summary>
    private static double GrowthFor(Distance distance) => 1 + Math.Sqrt(2 * (LabelsFor(distance) - 1));

    private double Cells(double growth) =>
        Passes * Enumerable.Range(0, Tree.Order.Length).Sum(node => Math.Pow(growth, Tree.ScopeSize(node) + 1));
}
