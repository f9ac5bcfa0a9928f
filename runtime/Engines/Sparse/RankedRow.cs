using System.Runtime.CompilerServices;

namespace TreeDp.Engines.Sparse;

/// <summary>A row or a derivation, to be sorted by its cost.</summary>
internal readonly record struct RankedRow(ulong Cost, int Index, int Group = 0)
{
    /// <summary>
    /// A Shell sort. The library's sort would be compiled for this type, and stay unoptimised through a first solve.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static void Sort(Span<RankedRow> items, WorkMeter meter)
    {
        for (int gap = items.Length; gap > 1;)
        {
            gap = gap < 16 ? 1 : (int)(gap * 5L / 16) | 1;
            for (int i = gap; i < items.Length; i++)
            {
                meter.Spend(2);
                var item = items[i];
                int place = i;
                for (; place >= gap && items[place - gap].Cost > item.Cost; place -= gap)
                {
                    items[place] = items[place - gap];
                }

                items[place] = item;
            }
        }
    }
}
