using TreeDp.CompilerServices;
using TreeDp.Core;
using TreeDp.Engines.Sparse;
using TreeDp.Planning;

namespace TreeDp.Tests.Engines;

public sealed unsafe class RankBasisTests
{
    private const int Slots = 16;

    /// <summary>Rows are listed from the cheapest on. Nine points need vectors of more than one word.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(6)]
    [InlineData(9)]
    [InlineData(1, 4)]
    [InlineData(4, 3)]
    [InlineData(2, 3, 3)]
    public void The_cheapest_row_that_fits_any_completion_is_kept(params int[] pointsOfTracks)
    {
        var random = new Random(pointsOfTracks.Sum());
        using var heap = new Heap(1 << 24);
        var basis = NewBasis(heap);
        for (int round = 0; round < 3; round++)
        {
            int[][] points =
            [
                .. pointsOfTracks.Select(count =>
                    Enumerable.Range(0, Slots).OrderBy(_ => random.Next()).Take(count).Order().ToArray()),
            ];
            byte[][][] rows = [.. Enumerable.Range(0, 600).Select(_ => Draw())];
            basis.Start(
                [.. points.SelectMany((slots, track) => slots.Select(slot => (track * Slots) + slot))],
                Slots);
            bool[] kept = Array.ConvertAll(rows, row => Extend(basis, [.. row.SelectMany(blocks => blocks)]));
            Assert.InRange(kept.Count(isKept => isKept), 1, 1 << pointsOfTracks.Sum(count => count - 1));

            for (int trial = 0; trial < 150; trial++)
            {
                var completion = Draw();
                int[] demands = [.. points.Select(_ => random.Next(3))];
                int cheapest = Array.FindIndex(
                    rows,
                    row =>
                        points
                            .Index()
                            .All(track =>
                                Fits(row[track.Index], completion[track.Index], track.Item, demands[track.Index])));
                Assert.True(cheapest < 0 || kept[cheapest], $"Row {cheapest} of round {round} is missed.");
            }

            byte[][] Draw() => Array.ConvertAll(points, slots => Blocks.Random(random, Slots, slots));
        }
    }

    [Fact]
    public void Of_the_three_ways_to_link_two_of_three_points_the_dearest_is_dropped()
    {
        using var heap = new Heap(1 << 20);
        var basis = NewBasis(heap);
        basis.Start([0, 1, 2], Slots);
        byte[][] rows =
        [
            [0, 0, 2],
            [0, 1, 0],
            [0, 1, 1],
            [0, 1, 2],
            [0, 0, 0],
        ];
        Assert.Equal([true, true, false, true, true], rows.Select(row => Extend(basis, row)));
    }

    private static RankBasis NewBasis(Heap heap) =>
        new(
            heap,
            new(
                new(double.PositiveInfinity),
                new Schedule(null!, null!, new(1, 1, Optimizations.Eager, CancellationToken.None), null)));

    private static bool Extend(RankBasis basis, byte[] row)
    {
        fixed (byte* partitions = row)
        {
            return basis.Extend(partitions);
        }
    }

    /// <summary>Whether the links of both make the points connected (demand 0), a forest (1), or a tree (2).</summary>
    private static bool Fits(byte[] row, byte[] completion, int[] points, int demand)
    {
        byte[] joined = [.. row];
        bool acyclic = Blocks.Join(joined, completion),
            connected = points.All(point => joined[point] == points[0]);
        return (connected || demand == 1) && (acyclic || demand == 0);
    }
}
