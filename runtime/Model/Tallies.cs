namespace TreeDp.Model;

/// <summary>The tallies of parts of the graph, on top of what the survey found. Any thread may ask.</summary>
internal sealed class Tallies(ITallyAutomaton? automaton, int surveyed)
{
    private const int MostMerged = 128;
    private readonly Lock gate = new();
    private Dictionary<int, int>? standIns;
    private ulong[]? covered;
    private int[]? values;

    /// <summary>For rules to whose tally nothing is ever added, and which accept that.</summary>
    public static Tallies None { get; } = new(null, 0);

    public bool IsOrdered => covered is not null;

    /// <summary>The tallies as the values of a counter, once they are merged.</summary>
    public Counters? Merged { get; private set; }

    /// <summary>The value of a tally in <see cref="Merged"/>.</summary>
    public int ValueOf(int tally) => values![tally];

    /// <summary>Bits that include those of another tally only if this one is accepted whenever that one is.</summary>
    public ulong Covered(int tally) => covered?[tally] ?? ((uint)tally | ((ulong)~tally << 32));

    /// <summary>The sum, or -1 if it can never be accepted.</summary>
    public int Add(int left, int right)
    {
        if (automaton is null)
        {
            return 0;
        }

        lock (gate)
        {
            int sum = automaton.Add(left, right);
            return !automaton.MayAccept(automaton.Add(surveyed, sum))
                ? -1
                : standIns?.GetValueOrDefault(sum, sum) ?? sum;
        }
    }

    public bool Accept(int tally)
    {
        lock (gate)
        {
            return automaton?.Accept(automaton.Add(surveyed, tally)) ?? true;
        }
    }

    /// <summary>
    /// If these amounts add up to only a few tallies, lets one stand in for all that no further amounts tell apart.
    /// It does so once, and says whether any sum has changed.
    /// </summary>
    public bool Merge(IReadOnlyCollection<int> amounts, CancellationToken cancellationToken)
    {
        var reached = new Numbering<int>();
        reached.Of(0);
        for (int next = 0; next < reached.Count; next++)
        {
            foreach (int amount in amounts)
            {
                if (standIns is not null || reached.Count > MostMerged)
                {
                    return false;
                }

                if (Add(reached[next], amount) is >= 0 and int sum)
                {
                    reached.Of(sum);
                }
            }
        }

        var merged = Counters
            .Tabulate(reached, Add, tally => Accept(tally) ? 0 : -1, cancellationToken)
            .Reduce(merge: true, out int[] classes, cancellationToken);
        merged.Order();
        values = new int[Enumerable.Range(0, reached.Count).Max(i => reached[i]) + 1];
        standIns = [];
        covered = merged.IsOrdered ? new ulong[values.Length] : null;
        Merged = merged;
        for (int i = 0; i < classes.Length; i++)
        {
            values[reached[i]] = classes[i];
            covered?[reached[i]] = classes[i] < 0 ? 0 : merged.Covered(classes[i]);
            if (classes[i] < 0 || Array.IndexOf(classes, classes[i]) < i)
            {
                standIns[reached[i]] = classes[i] < 0 ? -1 : reached[Array.IndexOf(classes, classes[i])];
            }
        }

        return standIns.Count > 0;
    }
}
