namespace TreeDp;

/// <summary>Workers that solve slices, for <c>SolveOptions.Cluster</c>. The package TreeDp.Orleans has them.</summary>
public abstract class SliceCluster
{
    internal SliceCluster() { }

    /// <exception cref="ClusterException">There is none.</exception>
    internal abstract int CountWorkers(CancellationToken cancellationToken);

    /// <summary>Has each slice solved.</summary>
    /// <param name="job">What all slices share.</param>
    /// <param name="slices">The slices, the longest first.</param>
    /// <param name="receive">
    /// Is given the number of each slice once, with its answer, by one thread at a time. It says whether to go on.
    /// </param>
    /// <param name="cancellationToken">Stops the workers too.</param>
    /// <exception cref="ClusterException">No worker is left that can solve them.</exception>
    internal abstract void Solve(
        byte[] job,
        IReadOnlyList<byte[]> slices,
        Func<int, byte[], bool> receive,
        CancellationToken cancellationToken);
}

/// <summary>The workers cannot be reached, have all gone, or refuse the work. There is no partial answer.</summary>
public sealed class ClusterException : Exception
{
    internal ClusterException(string message, Exception? cause = null)
        : base(message, cause) { }
}
