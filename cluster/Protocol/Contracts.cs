using System.Net;
using Orleans.Services;

namespace TreeDp.Orleans.Protocol;

// The aliases stay as they are in every release, so that two releases can tell each other their versions.

/// <summary>
/// The one worker of a silo. It is addressed by its silo, so it stays within reach when any other silo dies.
/// </summary>
[Alias("treedp.worker")]
internal interface IWorkerService : IGrainService
{
    [Alias("describe")]
    [ResponseTimeout(Timing.Call)]
    Task<WorkerInfo> Describe();

    /// <summary>Keeps a job for as long as its lease is used.</summary>
    [Alias("open")]
    [ResponseTimeout(Timing.Upload)]
    Task<Reply> Open(Guid lease, string version, byte[] job);

    /// <summary>Starts a slice unless it has been started, and waits a moment for its answer.</summary>
    [Alias("solve")]
    [ResponseTimeout(Timing.Call)]
    Task<Reply> Solve(Guid lease, int number, byte[] slice);

    [Alias("close")]
    [ResponseTimeout(Timing.Call)]
    Task Close(Guid lease);
}

/// <summary>Answers from whichever silo is asked.</summary>
[Alias("treedp.roster")]
internal interface IRosterGrain : IGrainWithIntegerKey
{
    /// <summary>The workers of the silos that the membership lists as alive.</summary>
    [Alias("list")]
    [ResponseTimeout(Timing.Call)]
    Task<IWorkerService[]> List();

    /// <summary>The worker of the silo that answers.</summary>
    [Alias("describe")]
    [ResponseTimeout(Timing.Call)]
    Task<WorkerInfo> Describe();
}

/// <param name="Version">Its release of TreeDp.</param>
/// <param name="Gateway">Where it listens to clients.</param>
/// <param name="Founder">The silo that keeps the membership, unless a store does.</param>
[GenerateSerializer]
[Alias("treedp.info")]
internal sealed record WorkerInfo(string Version, IPEndPoint Gateway, IPEndPoint? Founder);

internal enum Progress
{
    Working,
    Solved,

    /// <summary>The lease has ended, or was never opened.</summary>
    Forgotten,

    /// <summary>This worker cannot do the job.</summary>
    Refused,
}

[GenerateSerializer]
[Alias("treedp.reply")]
internal sealed record Reply(Progress Progress, byte[]? Answer = null, string? Reason = null);
