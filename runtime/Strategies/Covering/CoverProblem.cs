using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Strategies.Covering;

/// <summary>A set cover as a problem for tables: a vertex of two labels for each column and each row.</summary>
internal static class CoverProblem
{
    public static Adjacency GraphOf(SetCover cover)
    {
        var edges = new List<(int, int)>();
        for (int row = 0; row < cover.Rows.Length; row++)
        {
            foreach (int column in cover.Rows[row])
            {
                edges.Add((column, cover.Columns.Length + row));
            }
        }

        return Adjacency.FromEdges(cover.Columns.Length + cover.Rows.Length, [.. edges]);
    }

    /// <summary>The problem.</summary>
    /// <param name="cover">The set cover.</param>
    /// <param name="costs">The cost of each column, by its name.</param>
    /// <param name="resources">What the solve may use.</param>
    public static Problem Of(SetCover cover, long[] costs, Resources resources)
    {
        var graph = GraphOf(cover);
        var covered = new Counters(sums: [0, 1, 1, 1], verdicts: [-1, 0]);
        covered.Order();
        var column = new Alphabet(0, [new(0, 0, 0, 0, 0, 0), new(1, 1, 0, Sets: 1, 0, 0)]);
        var row = new Alphabet(1, [new(0, 0, 0, 0, 0, 0) { Counters = covered }]);
        EdgeRule[] edgeRules =
        [
            EdgeRule.From(0, column, row, (chosen, _) => [new(0, 0, 0, GainY: chosen, 0)]),
            EdgeRule.From(1, row, column, (_, chosen) => [new(0, 0, GainX: chosen, 0, 0)]),
        ];
        var ofVertex = new int[graph.VertexCount];
        var ofArc = new int[2 * graph.EdgeCount];
        ofVertex.AsSpan(cover.Columns.Length).Fill(row.Number);
        ofArc.AsSpan(graph.EdgeCount).Fill(1);
        var rules = new Rules(
            graph,
            default,
            0,
            Tallies.None,
            new(graph, ofVertex, ofArc, 2),
            [column, row],
            edgeRules);
        return new(rules, FormOf(cover, costs, graph), TreeSource.Searching(graph, null, resources));
    }

    /// <summary>The sum of the weights of the chosen columns, which are listed by name.</summary>
    public static LinearForm FormOf(SetCover cover, long[] weights, Adjacency graph) =>
        new(
            graph,
            [
                new(
                    0,
                    OfEdges: false,
                    Maximize: false,
                    [.. cover.Columns.Select(name => weights[name]), .. new long[cover.Rows.Length]]),
            ]);

    /// <summary>The names of the columns that a model chooses.</summary>
    public static List<int> Chosen(SetCover cover, Assignment model) =>
        [.. cover.Columns.Where((_, column) => model.VertexSets[column] != 0)];
}
