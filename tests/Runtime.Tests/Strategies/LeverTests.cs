using TreeDp.CompilerServices;
using TreeDp.Core;
using TreeDp.Tests.Decomposition;

namespace TreeDp.Tests.Strategies;

/// <summary>
/// Each lever takes effect. That none changes an answer is tested with random formulas, in Solver.Tests.
/// </summary>
public sealed class LeverTests
{
    private static readonly Graph<int> Grid = Shapes.Grid(6, 8);

    [Fact]
    public void Merged_labels_spare_a_chosen_vertex_its_counter() =>
        AssertSaves(
            Optimizations.MergedLabels,
            Optimizations.DenseTables,
            Grid,
            options => Domination.Solve(Grid, options: options),
            cost => cost.States);

    [Fact]
    public void Ordered_labels_leave_a_join_fewer_pairs() =>
        AssertSaves(
            Optimizations.LabelOrder,
            Optimizations.DenseTables | Optimizations.MergedLabels,
            Grid,
            options => Domination.Solve(Grid, options: options),
            cost => cost.Plan.PredictedSeconds);

    [Fact]
    public void Dominated_guesses_keep_a_removed_vertex_out_of_the_forest() =>
        AssertSaves(
            Optimizations.DominatedGuesses,
            Optimizations.None,
            Grid,
            options => Feedback.Solve(Grid, options: options),
            cost => cost.States);

    [Fact]
    public void Representative_partitions_thin_the_forests() =>
        AssertSaves(
            Optimizations.RepresentativePartitions,
            Optimizations.DominatedGuesses,
            Grid,
            options => Feedback.Solve(Grid, options: options),
            cost => cost.States);

    [Fact]
    public void Sealed_vertices_leave_the_blocks_of_a_cycle() =>
        AssertSaves(
            Optimizations.SealedVertices,
            Optimizations.MergedLabels,
            Grid,
            options => Tour.Solve(Grid, options: options),
            cost => cost.States);

    [Fact]
    public void Spanning_edges_spare_a_steiner_tree_its_choice_of_edges() =>
        AssertSaves(
            Optimizations.SpanningEdges,
            Optimizations.MergedLabels | Optimizations.RepresentativePartitions,
            Grid,
            options => Steiner.Solve(Grid, [0, 1, 2, 3], options: options),
            cost => cost.States);

    [Fact]
    public void Late_end_points_spare_a_cycle_its_guesses() =>
        AssertSaves(
            Optimizations.LateEndPoints,
            Optimizations.MergedLabels | Optimizations.SealedVertices,
            Grid,
            options => LongestCycle.Solve(Grid, options: options),
            cost => cost.States);

    [Fact]
    public void Edge_tallies_spare_vertices_their_counters() =>
        AssertSaves(
            Optimizations.EdgeTallies,
            Optimizations.MergedLabels,
            Grid,
            options => Border.Solve(Grid, options: options),
            cost => cost.States);

    [Fact]
    public void Looking_ahead_drops_guesses_that_a_later_edge_forbids()
    {
        var graph = Shapes.Random(new Random(1), 25, 120).WithoutLoops();
        AssertSaves(
            Optimizations.LookAhead,
            Optimizations.None,
            graph,
            options => Cover.Solve(graph, options: options),
            cost => cost.States);
    }

    [Fact]
    public void The_probe_colours_a_grid_without_tables() =>
        AssertSaves(
            Optimizations.Probe,
            Optimizations.None,
            Grid,
            options => Colouring.Solve(Grid, options),
            cost => Math.Sign(cost.States));

    [Fact]
    public void Dense_tables_need_less_memory() =>
        AssertSaves(
            Optimizations.DenseTables,
            Optimizations.None,
            Grid,
            options => Cover.Solve(Grid, options: options),
            cost => cost.Plan.PredictedBytes);

    [Fact]
    public void A_tally_vertex_opens_dense_tables_to_a_limit_on_size() =>
        AssertSaves(
            Optimizations.TallyVertex,
            Optimizations.DenseTables | Optimizations.MergedLabels,
            Grid,
            options => FewSites.Solve(Grid, options: options),
            cost => cost.Plan.PredictedSeconds);

    [Fact]
    public void Parent_links_make_a_partition_of_directed_paths()
    {
        var grid = Shapes.Grid(4, 5);
        AssertSaves(
            Optimizations.LoosePaths,
            Optimizations.RepresentativePartitions | Optimizations.DominatedGuesses,
            grid,
            options => Arborescence.Solve(grid, [grid.Vertices[0]], (u, v) => 1 + (((3 * u) + v) % 7), options),
            cost => cost.States);
    }

    [Fact]
    public void A_path_that_is_only_denied_needs_no_track() =>
        AssertSaves(
            Optimizations.LoosePaths,
            Optimizations.None,
            Grid,
            options => Isolation.Solve(Grid, [Grid.Vertices[0]], [Grid.Vertices[^1]], options: options),
            cost => cost.States);

    [Fact]
    public void The_presolve_closes_guesses_and_excuses_tests()
    {
        var graph = Shapes.Random(new Random(2), 60, 110);
        const Optimizations Others =
            Optimizations.Eager | Optimizations.DenseTables | Optimizations.MergedLabels | Optimizations.LabelOrder;
        AssertSaves(
            Optimizations.Presolve,
            Others,
            graph,
            options => Domination.Solve(graph, options: options),
            cost => cost.States);
        AssertSaves(
            Optimizations.Presolve,
            Others,
            graph,
            options => Cover.Solve(graph, options: options),
            cost => cost.States);
    }

    [Fact]
    public void Bounds_keep_only_the_states_of_cheap_models() =>
        AssertSaves(
            Optimizations.Bounds,
            Optimizations.EagerBounds | Optimizations.MergedLabels,
            Grid,
            options => Cover.Solve(Grid, options: options),
            cost => cost.States);

    [Fact]
    public void Dropped_tables_need_less_memory()
    {
        var graph = Shapes.Grid(11, 30);
        AssertSaves(
            Optimizations.DroppedTables,
            Optimizations.DenseTables,
            graph,
            options => Cover.Solve(graph, options: options),
            cost => cost.Plan.PredictedBytes);
    }

    /// <summary>On one decomposition, the lever keeps the value and saves at least a tenth.</summary>
    private static void AssertSaves(
        Optimizations lever,
        Optimizations others,
        Graph<int> graph,
        Func<SolveOptions, dynamic?> solve,
        Func<Cost, double> measure)
    {
        var decomposition = TreeDecomposition.Compute(graph, effort: 0);
        var with = Run(others | lever);
        var without = Run(others);
        Assert.Equal(without.Value, with.Value);
        Assert.True(
            measure(with) < 0.9 * measure(without),
            $"{measure(with)} with {lever}, and {measure(without)} without.");

        Cost Run(Optimizations optimizations)
        {
            var cost = new Cost();
            var solution = solve(
                new()
                {
                    Optimizations = optimizations,
                    Decomposition = decomposition,
                    Progress = cost,
                })!;
            cost.Value = (long)solution.Value;
            cost.States = (long)solution.Statistics.TotalStates;
            return cost;
        }
    }

    private sealed class Cost : IProgress<SolveProgress>
    {
        public long Value { get; set; }

        public long States { get; set; }

        public SolveProgress Plan { get; private set; } = null!;

        public void Report(SolveProgress value) => Plan = value;
    }
}
