namespace TreeDp.Orleans.Protocol;

/// <summary>How long each end waits for the other. A wait that ends too soon costs time, and never an answer.</summary>
internal static class Timing
{
    public const string Call = "00:00:05";
    public const string Upload = "00:01:00";

    /// <summary>How often a client asks after its slices, and for new workers.</summary>
    public static readonly TimeSpan Beat = TimeSpan.FromSeconds(1);

    /// <summary>A worker replies within a beat, so a call that is out for so long may be lost.</summary>
    public static readonly TimeSpan Late = 2 * Beat;

    /// <summary>A worker drops a job that it is not asked about for so long. One call may be lost in that.</summary>
    public static readonly TimeSpan Lease = TimeSpan.FromSeconds(8);

    /// <summary>A client gives up when it has had no worker for so long.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(6);

    /// <summary>The longest that a silo or a client may take to start.</summary>
    public static readonly TimeSpan Start = TimeSpan.FromSeconds(60);

    /// <summary>The longest that it may take to stop, since its peers may be gone.</summary>
    public static readonly TimeSpan Stop = TimeSpan.FromSeconds(5);
}
