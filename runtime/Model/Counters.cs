using TreeDp.Algebra;

namespace TreeDp.Model;

/// <summary>
/// The values that the counters of a vertex can take under one guess, numbered from 0 for "no edge seen".
/// A value from which the vertex can never be accepted is -1.
/// </summary>
/// <param name="sums">The table of <see cref="Add"/>.</param>
/// <param name="verdicts">The table of <see cref="Verdict"/>.</param>
internal sealed class Counters(int[] sums, int[] verdicts)
{
    private const int MostOrdered = 64;
    private ulong[]? covered;

    /// <summary>Counts nothing, and accepts.</summary>
    public static Counters None { get; } = new([0], [0]);

    public int Count => verdicts.Length;

    /// <summary>Whether some value is at least as good as another.</summary>
    public bool IsOrdered => covered is not null;

    /// <summary>
    /// The tables of some states, of which the first is zero. A sum that is not among them cannot occur.
    /// </summary>
    public static Counters Tabulate(
        Numbering<int> states,
        Func<int, int, int> add,
        Func<int, int> verdict,
        CancellationToken cancellationToken)
    {
        int count = states.Count;
        var sums = new int[count * count];
        var verdicts = new int[count];
        for (int a = 0; a < count; a++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            verdicts[a] = verdict(states[a]);
            for (int b = 0; b <= a; b++)
            {
                sums[(a * count) + b] = sums[(b * count) + a] = states.Find(add(states[a], states[b]));
            }
        }

        return new(sums, verdicts);
    }

    public int Add(int left, int right) => sums[(left * verdicts.Length) + right];

    /// <summary>What the vertex adds to the tally if it ends with this value; -1 if it is rejected.</summary>
    public int Verdict(int value) => verdicts[value];

    /// <summary>
    /// Whether <paramref name="better"/> is accepted, with the same tally, whenever <paramref name="worse"/> is.
    /// </summary>
    public bool Covers(int better, int worse) =>
        covered is null ? better == worse : ((covered[better] >> worse) & 1) != 0;

    /// <summary>Whether a value is accepted, and no further gain can change its verdict.</summary>
    public bool IsSettled(int value)
    {
        int gain = 0;
        while (gain < Count && Covers(gain, 0))
        {
            gain++;
        }

        return gain == Count && verdicts[value] >= 0;
    }

    /// <summary>The values that this one covers, as bits; for at most 64 values.</summary>
    public ulong Covered(int value) => covered?[value] ?? 1UL << value;

    /// <summary>These counters with one more value, which is accepted and stays so whatever is added.</summary>
    public Counters WithWaiver()
    {
        int[] wider = Filled((Count + 1) * (Count + 1), Count);
        for (int value = 0; value < Count; value++)
        {
            Array.Copy(sums, value * Count, wider, value * (Count + 1), Count);
        }

        return new(wider, [.. verdicts, 0]);
    }

    /// <summary>The same counters with this table of <see cref="Covered"/>; null for no order.</summary>
    public Counters WithOrder(ulong[]? order) => new(sums, verdicts) { covered = order };

    /// <summary>The same sums with other verdicts, and no order.</summary>
    public Counters WithVerdicts(Func<int, int> verdictFor) =>
        new(sums, Array.ConvertAll(verdicts, verdict => verdictFor(verdict)));

    /// <summary>The counters of a vertex that has gained this much already, with no order.</summary>
    public Counters After(int start) =>
        new(sums, Array.ConvertAll(sums[(start * Count)..((start + 1) * Count)], sum => sum < 0 ? -1 : verdicts[sum]));

    /// <summary>The same counters, adding nothing to the tally.</summary>
    public Counters WithoutTally() =>
        new(sums, Array.ConvertAll(verdicts, verdict => Math.Min(verdict, 0))) { covered = covered };

    /// <summary>
    /// Drops the values that lead nowhere and, if asked, merges those that no further edges tell apart.
    /// </summary>
    /// <param name="merge">Whether to merge.</param>
    /// <param name="renamed">The new number of each value, or -1.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Counters Reduce(bool merge, out int[] renamed, CancellationToken cancellationToken)
    {
        renamed = Living(cancellationToken);
        var kept = new List<int>();
        for (int known = -1; known != kept.Count;)
        {
            known = kept.Count;
            kept.Clear();
            var classes = new int[Count];
            for (int value = 0; value < Count; value++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                int twin = merge ? 0 : kept.Count;
                while (twin < kept.Count && !Alike(value, kept[twin], renamed))
                {
                    twin++;
                }

                classes[value] = renamed[value] < 0 ? -1 : twin;
                if (classes[value] == kept.Count)
                {
                    kept.Add(value);
                }
            }

            renamed = classes;
        }

        var newSums = new int[kept.Count * kept.Count];
        var newVerdicts = new int[kept.Count];
        for (int a = 0; a < kept.Count; a++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            newVerdicts[a] = verdicts[kept[a]];
            for (int b = 0; b < kept.Count; b++)
            {
                newSums[(a * kept.Count) + b] = ClassOfSum(kept[a], kept[b], renamed);
            }
        }

        return new(newSums, newVerdicts);
    }

    /// <summary>
    /// Finds which values cover which: the largest relation that verdicts allow and that adding keeps.
    /// </summary>
    public void Order()
    {
        if (Count is < 2 or > MostOrdered)
        {
            return;
        }

        covered = Filled(Count, ulong.MaxValue >> (64 - Count));
        int pairs = Count * Count;
        for (bool changed = true; changed;)
        {
            changed = false;
            for (int pair = 0; pair < Count * Count; pair++)
            {
                if (Covers(pair / Count, pair % Count) && !StillCovers(pair / Count, pair % Count))
                {
                    covered[pair / Count] ^= 1UL << (pair % Count);
                    changed = true;
                    pairs = pairs - 1;
                }
            }
        }

        covered = pairs > Count ? covered : null;
    }

    /// <summary>The library's Fill takes milliseconds to compile.</summary>
    private static T[] Filled<T>(int length, T value)
    {
        var items = new T[length];
        for (int i = 0; i < length; i++)
        {
            items[i] = value;
        }

        return items;
    }

    private bool StillCovers(int better, int worse)
    {
        bool holds = verdicts[worse] < 0 || verdicts[worse] == verdicts[better];
        for (int more = 0; holds && more < Count; more++)
        {
            var high = Add(better, more);
            var low = Add(worse, more);
            holds = low < 0 || (high >= 0 && Covers(high, low));
        }

        return holds;
    }

    /// <summary>0 for each value that can reach an accepted one, and -1 for the others.</summary>
    private int[] Living(CancellationToken cancellationToken)
    {
        int[] classes = Filled(Count, -1);
        for (bool changed = true; changed;)
        {
            changed = false;
            for (int value = Count - 1; value >= 0; value--)
            {
                cancellationToken.ThrowIfCancellationRequested();
                for (int more = 0; classes[value] < 0 && more < Count; more++)
                {
                    if (verdicts[value] >= 0 || ClassOfSum(value, more, classes) >= 0)
                    {
                        classes[value] = 0;
                        changed = true;
                    }
                }
            }
        }

        return classes;
    }

    private bool Alike(int a, int b, int[] classes)
    {
        bool alike = classes[a] == classes[b] && verdicts[a] == verdicts[b];
        for (int more = 0; alike && more < Count; more++)
        {
            alike = ClassOfSum(a, more, classes) == ClassOfSum(b, more, classes);
        }

        return alike;
    }

    private int ClassOfSum(int a, int b, int[] classes) => Add(a, b) is >= 0 and int sum ? classes[sum] : -1;
}
