namespace TreeDp.Core;

/// <summary>What a solve may use.</summary>
/// <param name="Threads">The most threads.</param>
/// <param name="MemoryLimit">The most bytes for tables.</param>
/// <param name="Optimizations">The levers that are on.</param>
/// <param name="CancellationToken">Stops the solve.</param>
internal sealed record Resources(
    int Threads,
    long MemoryLimit,
    Optimizations Optimizations,
    CancellationToken CancellationToken)
{
    /// <summary>The limit less an eighth, for blocks that the system's allocator holds on to once freed.</summary>
    public long HeapLimit => MemoryLimit - (MemoryLimit / 8);

    public bool Allows(Optimizations lever) => (Optimizations & lever) == lever;

    public Resources Without(Optimizations levers) => this with { Optimizations = Optimizations & ~levers };

    /// <summary>A heap for what the limit leaves beside so many bytes.</summary>
    public Heap NewHeap(long taken = 0) => new(HeapLimit - taken, CancellationToken);
}
