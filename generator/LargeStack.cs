using System.Runtime.ExceptionServices;

namespace TreeDp.Generators;

/// <summary>
/// A stack overflow would kill the compiler, and a host's threads may have little room for a deep formula.
/// </summary>
internal static class LargeStack
{
    private const int Bytes = 64 << 20;

    public static T Run<T>(Func<T> work)
    {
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
                result = work();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
