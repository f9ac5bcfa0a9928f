using System.Runtime.CompilerServices;
using TreeDp.Planning;

namespace TreeDp.Engines.Sparse;

/// <summary>The work of one thread. Now and then it is charged to the budget, which may end the pass.</summary>
internal sealed class WorkMeter(WorkBudget budget, Schedule schedule)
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
        budget.SpendOrUnwind(work);
    }
}
