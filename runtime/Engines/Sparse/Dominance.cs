using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Api;

namespace TreeDp.Engines.Sparse;

/// <summary>
/// Drops a row if another of its unit costs no more and is as good in every way: its counters and its tally cover
/// those of the row, and it has linked at least as much in each connected set, and no more in each forest.
/// </summary>
internal sealed unsafe class Dominance(Job job, Format format, Unit unit, Meter meter)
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

    private readonly ulong tracks = job.Rules.Tracks;
    private readonly ulong connected = job.Rules.Connected;
    private readonly ulong forests = job.Rules.Forests;
    private readonly int words = format.PartitionWords;
    private readonly int trackBytes = format.TrackBytes;
    private readonly Buffer<Profile> profiles = new(job.Heap);
    private readonly Buffer<Profile> keptProfiles = new(job.Heap);
    private readonly Buffer<ulong> keptPartitions = new(job.Heap);

    /// <summary>Sealed slots are missing from partitions, so those of different groups cannot be compared.</summary>
    public bool ComparesGroups { get; } =
        !job.Rules.Seals
        && job.Levers.HasFlag(Levers.LabelOrder)
        && (
            job.Rules.Tallies.IsOrdered
            || job.Rules.Alphabets.Any(alphabet => alphabet.Guesses.Any(guess => guess.Counters.IsOrdered)));

    /// <summary>
    /// Gets ready to compare the groups of a unit; false if their counters have too many values for that.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public bool TryProfile(Stage stage, KeySet groups)
    {
        profiles.Resize(groups.Count);
        for (int group = 0; group < groups.Count; group++)
        {
            profiles[group] = new()
            {
                Done = groups[group][Format.DoneWord],
                Tally = job.Rules.Tallies.Covered((int)groups[group][Format.TallyWord]),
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
                    counters.Covered(format.Counters.Get(groups[group] + Format.CounterWord, slot)) << used;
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
    public int Filter(Span<Ranked> rows, KeySet keys, bool oneGroup)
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
                bool dominated =
                    oneGroup && words * sizeof(ulong) == 16 && connected != forests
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
    private void Sort(Span<Ranked> rows, KeySet keys, bool oneGroup)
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

        Ranked.Sort(rows, meter);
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

            if (rest == 0)
            {
                return true;
            }
        }

        return false;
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
