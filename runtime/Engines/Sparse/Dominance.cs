using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Engines.Sparse;

/// <summary>
/// Drops a row if another of its unit costs no more and is as good in every way: its counters and its tally cover
/// those of the row, and it has linked at least as much in each connected set, and no more in each forest.
/// </summary>
internal sealed unsafe class Dominance(
    Rules rules,
    StateLayout layout,
    Unit unit,
    Optimizations optimizations,
    WorkMeter meter,
    Heap heap)
{
    private const int MostCompared = 512;

    /// <summary>
    /// Where every gain has its price, no row dominates another; so the search for one ends after this many misses.
    /// </summary>
    private const int FirstPatience = 32;

    /// <summary>
    /// Of two rows with equal costs, the one that may dominate must come first; so merit fills the low bits of a cost.
    /// </summary>
    private const int MeritBits = 12;

    private readonly ulong tracks = rules.Tracks.Undirected;
    private readonly ulong connected = rules.Tracks.Connected | rules.Tracks.Grounded;
    private readonly ulong forests = rules.Tracks.Forests;
    private readonly int words = layout.PartitionWords;
    private readonly int trackBytes = layout.TrackBytes;
    private readonly Buffer<Profile> profiles = new(heap);
    private readonly Buffer<Profile> keptProfiles = new(heap);
    private readonly Buffer<ulong> keptPartitions = new(heap);

    /// <summary>
    /// Groups cannot be compared if sealed slots are missing from partitions, or if they spend budgets.
    /// </summary>
    public bool ComparesGroups { get; } =
        !rules.Seals
        && layout.GroupWords == layout.SpentWord
        && optimizations.HasFlag(Optimizations.LabelOrder)
        && (
            rules.Tallies.IsOrdered
            || rules.Alphabets.Any(alphabet => alphabet.Guesses.Any(guess => guess.Counters.IsOrdered)));

    /// <summary>
    /// Gets ready to compare the groups of a unit; false if their counters have too many values for that.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public bool TryProfile(PreparedStep stage, KeySet groups)
    {
        profiles.Resize(groups.Count);
        for (int group = 0; group < groups.Count; group++)
        {
            profiles[group] = new()
            {
                Done = groups[group][StateLayout.DoneWord],
                Tally = rules.Tallies.Covered((int)groups[group][StateLayout.TallyWord]),
            };
        }

        int used = 0;
        for (int i = stage.Step.Forgets ? 0 : -1; i < stage.Scope.Count; i++)
        {
            int slot = i < 0 ? stage.Pivot : stage.Scope[i];
            var counters = unit.Chosen[slot].Counters;
            used = (used & 63) + counters.Count > 64 ? (used + 63) & -64 : used;
            if (counters.Count > 64 || used >= 128)
            {
                return false;
            }

            meter.Spend(groups.Count);
            for (int group = 0; counters.Count > 1 && group < groups.Count; group++)
            {
                (used < 64 ? ref profiles[group].Low : ref profiles[group].High) |=
                    counters.Covered(layout.Counters.Get(groups[group] + StateLayout.CounterWord, slot)) << used;
            }

            used += counters.Count > 1 ? counters.Count : 0;
        }

        return true;
    }

    /// <summary>
    /// Sorts rows by cost, moves those that are not dominated to the front, and returns their number.
    /// </summary>
    /// <param name="rows">The rows.</param>
    /// <param name="keys">The group and the partitions of each row, if there are partitions.</param>
    /// <param name="oneGroup">Whether the rows are of one group. If not, the groups are profiled.</param>
    [MethodImpl(Jit.Hot)]
    public int Filter(Span<RankedRow> rows, KeySet keys, bool oneGroup)
    {
        Sort(rows, keys, oneGroup);
        keptProfiles.Count = 0;
        keptPartitions.Count = 0;
        int count = 0,
            patience = FirstPatience;
        foreach (var row in rows)
        {
            if (patience > 0)
            {
                byte* partitions = words == 0 ? null : (byte*)(keys[row.Index] + 1);
                var profile = oneGroup ? default : profiles[row.Group];
                meter.Spend(keptProfiles.Count + 1);
                Debug.Assert(keptPartitions.Count == keptProfiles.Count * words, "Each kept row has its partitions.");
                bool dominated =
                    oneGroup && words * sizeof(ulong) == 16 && rules.Tracks.Directed == 0 && connected != forests
                        ? IsDominated(partitions)
                        : IsDominated(partitions, profile);
                patience += dominated ? FirstPatience : -1;
                if (dominated)
                {
                    continue;
                }

                if (keptProfiles.Count < MostCompared)
                {
                    keptProfiles.Add(profile);
                    Words.Copy((ulong*)partitions, keptPartitions.Append(words), words);
                }
            }

            rows[count++] = row;
        }

        return count;
    }

    [MethodImpl(Jit.Inline)]
    private void Sort(Span<RankedRow> rows, KeySet keys, bool oneGroup)
    {
        ulong all = 0;
        foreach (var row in rows)
        {
            all |= row.Cost;
        }

        for (int i = 0; all >> (64 - MeritBits) == 0 && i < rows.Length; i++)
        {
            int merit = oneGroup ? 0 : profiles[rows[i].Group].Merit,
                offset = 0;
            for (ulong rest = tracks; rest != 0; rest &= rest - 1, offset += trackBytes)
            {
                int links = Partitions.CountLinks((byte*)(keys[rows[i].Index] + 1) + offset, trackBytes);
                merit += (rest & ~(rest - 1) & connected) != 0 ? links : -links;
            }

            rows[i] = rows[i] with
            {
                Cost =
                    (rows[i].Cost << MeritBits)
                    | (uint)Math.Clamp((1 << (MeritBits - 1)) - merit, 0, (1 << MeritBits) - 1),
            };
        }

        RankedRow.Sort(rows, meter);
    }

    [MethodImpl(Jit.Inline)]
    private bool IsDominated(byte* row) =>
        connected != 0
            ? Partitions.RefinesAny(row, (byte*)keptPartitions.Items, (int)keptProfiles.Count)
            : Partitions.IsRefinedByAny(row, (byte*)keptPartitions.Items, (int)keptProfiles.Count);

    [MethodImpl(Jit.Hot)]
    private bool IsDominated(byte* row, Profile profile)
    {
        byte* cheaper = (byte*)keptPartitions.Items;
        for (Profile* other = keptProfiles.Items, end = other + keptProfiles.Count;
            other < end;
            other++, cheaper += words * sizeof(ulong))
        {
            if (
                (
                    (profile.Low & ~other->Low)
                    | (profile.High & ~other->High)
                    | (profile.Tally & ~other->Tally)
                    | (profile.Done ^ other->Done)
                ) != 0)
            {
                continue;
            }

            int offset = 0;
            ulong rest = tracks;
            while (rest != 0
                && (
                    (rest & ~(rest - 1) & connected) == 0
                    || Partitions.Refines(row + offset, cheaper + offset, trackBytes))
                && (
                    (rest & ~(rest - 1) & forests) == 0
                    || Partitions.Refines(cheaper + offset, row + offset, trackBytes)))
            {
                rest = rest & (rest - 1);
                offset = offset + trackBytes;
            }

            if (rest == 0 && HasBetterPaths(cheaper, row))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Whether a row has at least the paths of another in each grounded track, and no more in a forest.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private bool HasBetterPaths(byte* row, byte* other)
    {
        ulong lacking = 0;
        for (ulong rest = rules.Tracks.Directed; rest != 0; rest &= rest - 1)
        {
            bool isForest = (rest & ~(rest - 1) & forests) != 0;
            var more = (ulong*)((isForest ? other : row) + layout.OffsetOf(rest));
            var fewer = (ulong*)((isForest ? row : other) + layout.OffsetOf(rest));
            for (int i = 0; i < layout.DirectedBytes / sizeof(ulong); i++)
            {
                lacking |= fewer[i] & ~more[i];
            }
        }

        return lacking == 0;
    }

    /// <summary>A bit for each value of the tally and the counters that a group covers.</summary>
    private struct Profile
    {
        public ulong Low;
        public ulong High;
        public ulong Tally;
        public ulong Done;

        public readonly int Merit =>
            BitOperations.PopCount(Low) + BitOperations.PopCount(High) + BitOperations.PopCount(Tally);
    }
}
