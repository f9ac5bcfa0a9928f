using TreeDp.Strategies.Slicing.Wire;

namespace TreeDp.Orleans;

/// <summary>What a worker may use. It solves one slice at a time, whichever client that is for.</summary>
public sealed class WorkerOptions
{
    private static readonly SolveOptions Defaults = new();

    /// <summary>The most threads for a slice; by default one for each core.</summary>
    public int Threads
    {
        get;
        init => field = new SolveOptions { Threads = value }.Threads;
    } = Defaults.Threads;

    /// <summary>The most bytes for tables; by default half of what the process may use.</summary>
    public long MemoryLimit
    {
        get;
        init => field = new SolveOptions { MemoryLimit = value }.MemoryLimit;
    } = Defaults.MemoryLimit;

    /// <summary>Receives a line as each job is taken, refused or left, from any thread.</summary>
    public Action<string>? Log { get; init; }

    internal string Version { get; init; } = SliceJob.Version;
}
