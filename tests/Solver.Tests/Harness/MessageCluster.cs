using TreeDp.Core;
using TreeDp.Strategies.Slicing.Wire;

namespace TreeDp.Tests.Solver.Harness;

internal enum Slices
{
    None,
    Here,
    ByMessage,
}

/// <summary>A worker in this thread, which knows nothing but the bytes that a real one is sent.</summary>
internal sealed class MessageCluster : SliceCluster
{
    public long MemoryLimit { get; init; } = long.MaxValue;

    public byte[] Job { get; private set; }

    public IReadOnlyList<byte[]> Sent { get; private set; } = [];

    internal override int CountWorkers(CancellationToken cancellationToken) => 1;

    internal override void Solve(
        byte[] job,
        IReadOnlyList<byte[]> slices,
        Func<int, byte[], bool> receive,
        CancellationToken cancellationToken)
    {
        Job = job;
        Sent = slices;
        using var worker = new SliceJob(job, new(1, MemoryLimit, Optimizations.All, cancellationToken));
        int number = slices.Count - 1;
        while (number >= 0 && receive(number, worker.Solve(slices[number])))
        {
            number--;
        }
    }
}
