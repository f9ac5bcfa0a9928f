using System.Runtime.CompilerServices;
using TreeDp.Memory;
using TreeDp.Solving;

namespace TreeDp.Sparse;

/// <summary>Chooses rows of a group that, however the rest of the graph links their slots, still hold a cheapest fit.</summary>
internal sealed unsafe class Representatives(Job job, Format format, Unit unit, Meter meter)
{
    private const int MostCompared = 256;

    /// <summary>Where every link has its price, no row dominates another; so the search for one ends after this many misses.</summary>
    private const int FirstPatience = 24;
    private readonly RankBasis basis = new(job.Heap, meter);
    private readonly Buffer<int> points = new(job.Heap);
    private readonly Buffer<ulong> kept = new(job.Heap);
    private readonly ulong tracks = job.Rules.Tracks, connected = job.Rules.Connected, forests = job.Rules.Forests;
    private readonly int words = format.PartitionWords, trackBytes = format.TrackBytes;

    /// <summary>Moves the chosen rows to the front, and returns their number.</summary>
    [MethodImpl(Jit.Hot)]
    public int Choose(Stage stage, Span<Ranked> rows, KeySet keys, ulong* group)
    {
        Ranked.Sort(rows);
        ListPoints(stage, group);
        bool ranks = points.Count <= RankBasis.MostPoints && (rows.Length > (1 << (int)points.Count) / 2 || job.Levers.HasFlag(Levers.Eager));
        if (ranks)
        {
            basis.Start(points.Span, trackBytes);
        }

        int count = 0, patience = FirstPatience;
        kept.Clear();
        foreach (var row in rows)
        {
            ulong* partitions = keys[row.Index] + 1;
            bool dominated = patience > 0 && IsDominated((byte*)partitions, Math.Min(count, MostCompared));
            patience += dominated ? FirstPatience : -1;
            if (!dominated && (!ranks || basis.Extend((byte*)partitions)))
            {
                Words.Copy(partitions, kept.Append(words), words);
                rows[count++] = row;
            }
        }

        return count;
    }

    /// <summary>Lists, as places in a row's partitions, one slot of each block that the promised links leave open.</summary>
    [MethodImpl(Jit.Inline)]
    private void ListPoints(Stage stage, ulong* group)
    {
        points.Clear();
        int slots = (int)stage.Scope.Count + (stage.Step.Forgets ? 0 : 1);
        for (ulong rest = tracks; rest != 0; rest &= rest - 1)
        {
            int offset = format.OffsetOf(rest);
            for (int i = 0; i < slots; i++)
            {
                int slot = i < stage.Scope.Count ? stage.Scope[i] : stage.Pivot;
                ulong open = unit.Tracks[slot] & ~(unit.GuessAt(stage, slot).Sealed?[format.Counters.Get(group + Format.CounterWord, slot)] ?? 0);
                if ((open & rest & ~(rest - 1)) != 0 && ((byte*)(unit.Promise + 1))[offset + slot] == slot)
                {
                    points.Add(offset + slot);
                }
            }
        }
    }

    /// <summary>Whether a cheaper row has linked at least as much in each connected set, and no more in each forest.</summary>
    [MethodImpl(Jit.Hot)]
    private bool IsDominated(byte* row, int count)
    {
        meter.Spend(count + 1);
        if (words * sizeof(ulong) == 16 && connected != forests)
        {
            return connected != 0 ? Partitions.RefinesAny(row, (byte*)kept.Items, count) : Partitions.IsRefinedByAny(row, (byte*)kept.Items, count);
        }

        for (byte* cheaper = (byte*)kept.Items, end = cheaper + (count * words * sizeof(ulong)); cheaper < end; cheaper += words * sizeof(ulong))
        {
            int offset = 0;
            ulong rest = tracks;
            while (rest != 0
                && ((rest & ~(rest - 1) & connected) == 0 || Partitions.Refines(row + offset, cheaper + offset, trackBytes))
                && ((rest & ~(rest - 1) & forests) == 0 || Partitions.Refines(cheaper + offset, row + offset, trackBytes)))
            {
                (rest, offset) = (rest & (rest - 1), offset + trackBytes);
            }

            if (rest == 0)
            {
                return true;
            }
        }

        return false;
    }
}
