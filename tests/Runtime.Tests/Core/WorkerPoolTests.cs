using TreeDp.CompilerServices;
using TreeDp.Core;

namespace TreeDp.Tests.Core;

public sealed class WorkerPoolTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Each_item_is_done_once_and_no_worker_has_two_at_a_time(int size)
    {
        var random = new Random(size);
        var pool = new WorkerPool(size);
        var busy = new int[size];
        for (int batch = 0; batch < 300; batch++)
        {
            var done = new int[random.Next(40)];
            pool.Share(
                done.Length,
                (item, worker) =>
                {
                    Assert.Equal(1, Interlocked.Increment(ref busy[worker]));
                    Thread.SpinWait(50);
                    Interlocked.Increment(ref done[item]);
                    Interlocked.Decrement(ref busy[worker]);
                });
            Assert.All(done, times => Assert.Equal(1, times));
        }
    }

    [Fact]
    public void A_helper_works_beside_the_caller_and_its_failure_reaches_the_caller()
    {
        var pool = new WorkerPool(2);
        using var both = new Barrier(2);
        Assert.Throws<InvalidDataException>(() =>
            pool.Share(
                2,
                (_, worker) =>
                {
                    Assert.True(both.SignalAndWait(TimeSpan.FromMinutes(1)));
                    if (worker == 1)
                    {
                        throw new InvalidDataException();
                    }
                }));
        Assert.True(pool.HasFailed);
    }

    [Fact]
    public void No_item_starts_after_a_failure()
    {
        int started = 0;
        Assert.Throws<InvalidDataException>(() =>
            new WorkerPool(1).Share(10, (item, _) => started += item < 3 ? 1 : throw new InvalidDataException()));
        Assert.Equal(3, started);
    }
}
