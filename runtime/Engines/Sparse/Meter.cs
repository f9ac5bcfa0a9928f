using System.Runtime.CompilerServices;
using TreeDp.Planning;

namespace TreeDp.Engines.Sparse;

/// <summary>The work that all threads of an attempt may do together, in rough nanoseconds. No clock is read.</summary>
internal sealed class Allowance(double nanoseconds)
{
    private long spent;

    public void Spend(long work)
    {
        if (Interlocked.Add(ref spent, work) > nanoseconds)
        {
            throw new OutgrownException(0);
        }
    }
}

/// <summary>Counts the work of one thread, and now and then asks whether to go on.</summary>
internal sealed class Meter(Allowance allowance, Schedule schedule)
{
    /// <summary>What it takes to open a unit, to combine two groups, and to combine two rows.</summary>
    public const int Unit = 100,
        Group = 40,
        Row = 25;

    private const int Interval = 1 << 18;
    private long unsettled;

    [MethodImpl(Jit.Inline)]
    public void Spend(long work)
    {
        if ((unsettled += work) > Interval)
        {
            Settle();
        }
    }

    public void Settle()
    {
        long work = unsettled;
        unsettled = 0;
        schedule.Check();
        allowance.Spend(work);
    }
}
