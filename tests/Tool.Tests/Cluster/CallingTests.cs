using System.Net;
using TreeDp.Orleans.Calling;
using TreeDp.Orleans.Protocol;

namespace TreeDp.Tool.Tests.Cluster;

/// <summary>How a client gets round workers that have died or fallen silent.</summary>
public sealed class CallingTests
{
    private static readonly Task<int> Lost = new TaskCompletionSource<int>().Task;

    [Fact]
    public async Task A_call_is_copied_only_if_it_fails_or_is_late()
    {
        Assert.Equal((7, 1), await Call(Task.FromResult(7)));
        Assert.Equal((8, 4), await Call(Failed("first"), Lost, Failed("copy"), Task.FromResult(8)));
        Assert.Equal((9, 4), await Call(Lost, Lost, Task.FromResult(9), Lost));

        var failure = await Assert.ThrowsAsync<TimeoutException>(() =>
            Call(Failed("first"), Failed("copy"), Failed("copy"), Failed("copy")));
        Assert.Equal("first", failure.Message);
    }

    [Fact]
    public async Task A_silent_gateway_is_left_out_until_it_answers_or_none_does()
    {
        var (first, second) = (new Peer(1), new Peer(2));
        var gateways = new KnownGateways(first.Info.Gateway);
        gateways.Note(first, first.Info);
        gateways.Note(second, null);
        Assert.Equal([1], await Ports());
        gateways.Note(second, second.Info);
        Assert.Equal([1, 2], await Ports());
        gateways.Note(first, null);
        Assert.Equal([2], await Ports());
        gateways.Note(second, null);
        Assert.Equal([1, 2], await Ports());
        gateways.Note(first, first.Info);
        Assert.Equal([1], await Ports());

        async Task<List<int>> Ports() => [.. (await gateways.GetGateways()).Select(gateway => gateway.Port).Order()];
    }

    private static Task<int> Failed(string which) => Task.FromException<int>(new TimeoutException(which));

    private static async Task<(int Reply, int Sent)> Call(params Task<int>[] replies)
    {
        int sent = 0;
        int reply = await Hedge.CallAsync(_ => replies[sent++], CancellationToken.None);
        return (reply, sent);
    }

    /// <summary>Stands for a worker, and is never called.</summary>
    private sealed class Peer(int port) : IWorkerService
    {
        public WorkerInfo Info { get; } = new("1.0", new(IPAddress.Loopback, port), null);

        public Task<WorkerInfo> Describe() => throw new NotSupportedException();

        public Task<Reply> Open(Guid lease, string version, byte[] job) => throw new NotSupportedException();

        public Task<Reply> Solve(Guid lease, int number, byte[] slice) => throw new NotSupportedException();

        public Task Close(Guid lease) => throw new NotSupportedException();
    }
}
