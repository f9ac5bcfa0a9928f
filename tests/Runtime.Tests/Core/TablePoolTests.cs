using TreeDp.CompilerServices;
using TreeDp.Core;

namespace TreeDp.Tests.Core;

public sealed unsafe class TablePoolTests
{
    private const long Limit = 1 << 24;

    [Theory]
    [InlineData(0)]
    [InlineData(5_000)]
    [InlineData(1_000_000)]
    public void Lent_blocks_are_aligned_and_never_overlap(long expectedBytes)
    {
        var random = new Random(1);
        using var heap = new Heap(Limit);
        using (var pool = new TablePool(heap, expectedBytes))
        {
            var lent = new (long Start, int Bytes)[30];
            for (int round = 0; round < 5000; round++)
            {
                ref var block = ref lent[random.Next(lent.Length)];
                if (block.Bytes > 0)
                {
                    pool.Return((void*)block.Start, block.Bytes);
                    block = default;
                    continue;
                }

                int bytes = random.Next(1, 3000);
                long start = (long)pool.Rent(bytes);
                Assert.Equal(0, start % TablePool.Margin);
                Assert.DoesNotContain(
                    lent,
                    other => other.Start < start + bytes && start < other.Start + other.Bytes);
                block = (start, bytes);
            }
        }

        Assert.Equal(Limit, heap.Available);
    }

    [Fact]
    public void Returned_blocks_merge_in_any_order_and_the_lowest_is_lent_first()
    {
        var random = new Random(1);
        using var heap = new Heap(Limit);
        using var pool = new TablePool(heap, 20 * 1024);
        for (int round = 0; round < 50; round++)
        {
            long[] blocks = [.. Enumerable.Range(0, 20).Select(_ => (long)pool.Rent(1024))];
            var lowest = blocks.Min();
            var available = heap.Available;
            random.Shuffle(blocks);
            Array.ForEach(blocks, block => pool.Return((void*)block, 1024));

            Assert.Equal((lowest, available), ((long)pool.Rent(20 * 1024), heap.Available));
            pool.Return((void*)lowest, 20 * 1024);
        }
    }
}
