namespace TreeDp.Core;

/// <summary>
/// The work that an attempt may do, in steps of about a nanosecond. No clock is read, so a solve is repeatable.
/// Any thread may spend.
/// </summary>
internal sealed class WorkBudget(double limit = double.PositiveInfinity, WorkBudget? whole = null)
{
    /// <summary>Keeps the sum of hopeless forecasts from wrapping.</summary>
    private const double MostAtOnce = 1e16;

    private readonly double limit = Math.Min(limit, whole?.Remaining ?? limit);
    private long spent;

    public double Spent => Math.Min(Volatile.Read(ref spent), limit);

    public double Remaining => limit - Spent;

    /// <summary>A budget of at most so much, whose spending counts here too.</summary>
    public WorkBudget Part(double work) => new(work, this);

    /// <summary>Counts work that was done; false if that is more than was left.</summary>
    public bool Spend(double work)
    {
        long steps = (long)Math.Min(work, MostAtOnce);
        double excess = Interlocked.Add(ref spent, steps) - limit;

        // How far threads overrun varies, and must not decide what the next attempt gets.
        whole?.Spend(steps - Math.Clamp(excess, 0, steps));
        return excess <= 0;
    }

    /// <summary>Counts the work of a kernel that is too deep to return from.</summary>
    /// <exception cref="OutgrownException">It is more than was left.</exception>
    public void SpendOrUnwind(double work)
    {
        if (!Spend(work))
        {
            throw new OutgrownException(0);
        }
    }
}
