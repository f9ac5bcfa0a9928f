using TreeDp.CompilerServices;
using TreeDp.Core;

namespace TreeDp.Tests.Core;

public sealed unsafe class HeapTests
{
    private const long Limit = 1 << 20;

    [Fact]
    public void Blocks_keep_their_bytes_and_are_counted_exactly()
    {
        var random = new Random(1);
        using var heap = new Heap(Limit);
        heap.Allocate<byte>(0);
        long header = Limit - heap.Available;
        var blocks = new (nint Start, byte[] Bytes)[20];
        for (int round = 0; round < 2000; round++)
        {
            ref var block = ref blocks[random.Next(blocks.Length)];
            if (random.Next(3) == 0)
            {
                heap.Free((void*)block.Start);
                block = default;
            }
            else
            {
                var bytes = new byte[random.Next(5000)];
                byte* moved = (byte*)heap.Resize((void*)block.Start, bytes.Length);
                int kept = Math.Min(bytes.Length, block.Bytes?.Length ?? 0);
                Assert.True(new Span<byte>(moved, kept).SequenceEqual(block.Bytes.AsSpan(0, kept)));
                random.NextBytes(bytes);
                bytes.CopyTo(new Span<byte>(moved, bytes.Length));
                block = ((nint)moved, bytes);
            }

            Assert.Equal(Limit - header - blocks.Sum(held => held.Bytes?.Length + header), heap.Available);
        }

        heap.Dispose();
        Assert.Equal(Limit, heap.Available);
    }

    [Fact]
    public void A_request_past_the_limit_is_refused_and_changes_nothing()
    {
        using var heap = new Heap(Limit);
        long* block = heap.Allocate<long>(1000);
        block[999] = 42;
        long before = heap.Available;

        Assert.True(Assert.Throws<OutgrownException>(() => heap.Allocate<byte>(before)).Bytes > Limit);
        Assert.Throws<OutgrownException>(() => heap.Resize(block, Limit));
        Assert.Equal((42, before), (block[999], heap.Available));
    }

    [Fact]
    public void What_the_system_refuses_is_no_out_of_memory_error()
    {
        using var heap = new Heap(long.MaxValue);
        Assert.Throws<OutgrownException>(() => heap.Allocate<byte>(1L << 60));
    }

    [Fact]
    public void A_buffer_keeps_its_items_and_can_nearly_fill_the_heap()
    {
        using var heap = new Heap(Limit);
        var buffer = new Buffer<int>(heap);
        int[] items = [.. Enumerable.Range(0, (int)(0.95 * Limit / sizeof(int)))];
        Array.ForEach(items, buffer.Add);
        Assert.True(buffer.Span.SequenceEqual(items));

        buffer.Release();
        Assert.Equal((0, Limit), (buffer.Count, heap.Available));
    }
}
