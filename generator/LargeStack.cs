using System.Runtime.ExceptionServices;

namespace TreeDp.Generators;

/// <summary>
/// A stack overflow would kill the compiler, and a host's threads may have little room for a deep formula.
/// </summary>
internal static class LargeStack
{
    private const int Bytes = 64 << 20;

    /// <summary>The token of the work on this thread, which spares every stage a parameter.</summary>
    [ThreadStatic]
    private static CancellationToken cancellation;

    /// <summary>Ends the work on this thread if it was cancelled. Stages call it in their long loops.</summary>
    public static void ThrowIfCancelled() => cancellation.ThrowIfCancellationRequested();

    public static T Run<T>(Func<T> work, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        T result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Work, Bytes) { IsBackground = true };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;

        void Work()
        {
            try
            {
                cancellation = cancellationToken;
                result = work();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
