namespace TreeDp.Decomposition.Exact;

/// <summary>What a search for the treewidth may use.</summary>
/// <param name="Threads">The most threads.</param>
/// <param name="MemoryLimit">The most bytes for blocks.</param>
/// <param name="CancellationToken">Stops the search.</param>
internal sealed record SearchResources(int Threads, long MemoryLimit, CancellationToken CancellationToken)
{
    /// <summary>More would find too little to do in a batch of blocks.</summary>
    public const int MostThreads = 64;

    public WorkerPool Workers { get; } = new(Threads);

    /// <summary>The bytes that all searches hold now.</summary>
    public long BytesInUse { get; set; }
}
