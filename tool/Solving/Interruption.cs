using System.Runtime.InteropServices;

namespace TreeDp.Tool.Solving;

/// <summary>While it lives, the first Ctrl+C cancels a token. The second ends the process, as usual.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration registration;

    public Interruption() =>
        registration = PosixSignalRegistration.Create(
            PosixSignal.SIGINT,
            signal =>
            {
                signal.Cancel = !source.IsCancellationRequested;
                source.Cancel();
            });

    public CancellationToken Token => source.Token;

    /// <remarks>The source stays, since a signal may be on its way to it.</remarks>
    public void Dispose() => registration.Dispose();
}
