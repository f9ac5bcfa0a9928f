namespace TreeDp.Tool;

internal enum ExitCode
{
    Answered = 0,
    Invalid = 1,
    BadInput = 2,
    Limit = 3,
}

/// <summary>Why there is no answer, in words for the user.</summary>
internal sealed record Failure(ExitCode Code, string Message)
{
    /// <summary>Takes the place of the library's advice, which names its API.</summary>
    private const string MemoryAdvice =
        "'treedp solve --within SECONDS' gives a good solution and a proven bound at any width. "
        + "For an exact answer, try --slice, more --memory, a narrower --td from 'treedp decompose --effort 10', "
        + "or a formula with fewer sets and tests.";

    /// <summary>Null for an exception that no input should cause.</summary>
    public static Failure? Of(Exception exception) =>
        exception switch
        {
            InvalidDataException or IOException or UnauthorizedAccessException or OverflowException => new(
                ExitCode.BadInput,
                exception.Message),
            MemoryLimitException { ConcernsTables: true } limit => new(
                ExitCode.Limit,
                $"{limit.Cause} {MemoryAdvice}"),
            MemoryLimitException or ClusterException or TimeoutException => new(ExitCode.Limit, exception.Message),
            OutOfMemoryException => new(ExitCode.Limit, "The process ran out of memory."),
            _ => null,
        };

    public override string ToString() => $"{(Code == ExitCode.Limit ? "limit" : "error")}: {Message}";
}
