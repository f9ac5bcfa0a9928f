using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Engines.Sparse;

/// <summary>
/// Chooses rows of a group that, however the rest of the graph links their slots, still hold a cheapest fit.
/// </summary>
internal sealed unsafe class Representatives(
    Rules rules,
    StateLayout layout,
    Unit unit,
    Optimizations optimizations,
    WorkMeter meter,
    Heap heap)
{
    private readonly RankBasis basis = new(heap, meter);
    private readonly Buffer<int> points = new(heap);
    private readonly ulong tracks = rules.Tracks.All;

    /// <summary>Moves the chosen rows to the front, and returns their number. The rows are sorted by cost.</summary>
    [MethodImpl(Jit.Hot)]
    public int Choose(PreparedStep stage, Span<RankedRow> rows, KeySet keys, ulong* group)
    {
        ListPoints(stage, group);
        if (points.Count > RankBasis.MostPoints
            || (rows.Length <= (1 << (int)points.Count) / 2 && !optimizations.HasFlag(Optimizations.Eager)))
        {
            return rows.Length;
        }

        int count = 0;
        basis.Start(points.Span, layout.TrackBytes);
        foreach (var row in rows)
        {
            if (basis.Extend((byte*)(keys[row.Index] + 1)))
            {
                rows[count++] = row;
            }
        }

        meter.Spend(WorkMeter.Row * rows.Length);
        return count;
    }

    /// <summary>
    /// Lists, as places in a row's partitions, one slot of each block that the promised links leave open.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private void ListPoints(PreparedStep stage, ulong* group)
    {
        points.Clear();
        int slots = (int)stage.Scope.Count + (stage.Step.Forgets ? 0 : 1);
        for (ulong rest = tracks; rest != 0; rest &= rest - 1)
        {
            int offset = layout.OffsetOf(rest);
            for (int i = 0; i < slots; i++)
            {
                int slot = i < stage.Scope.Count ? stage.Scope[i] : stage.Pivot;
                Debug.Assert(slot < layout.TrackBytes, "Each slot has a byte in each track.");
                ulong open = unit.Chosen[slot].OpenTracks(layout.Counters.Get(group + StateLayout.CounterWord, slot));
                if ((open & rest & ~(rest - 1)) != 0 && ((byte*)(unit.Promise + 1))[offset + slot] == slot)
                {
                    points.Add(offset + slot);
                }
            }

            bool isGrounded = (rest & ~(rest - 1) & rules.Tracks.Grounded) != 0;
            if (isGrounded && ((byte*)(unit.Promise + 1))[offset + layout.Ground] == layout.Ground)
            {
                points.Add(offset + layout.Ground);
            }
        }
    }
}
