namespace TreeDp.Compilation;

/// <summary>The states that a guess reaches: first those after a single edge, and then their sums.</summary>
internal sealed class Gains
{
    private readonly Numbering<int> states = new();

    /// <summary>The gains of the arcs that have each row of numbers.</summary>
    private readonly Dictionary<long, HashSet<int>>? byNumbers;

    /// <param name="start">The state before any edge.</param>
    /// <param name="byNumbers">Whether to note which numbers lead to which gain.</param>
    public Gains(int start, bool byNumbers)
    {
        states.Of(start);
        this.byNumbers = byNumbers ? [] : null;
    }

    /// <summary>Numbers the state after an arc with this row of numbers.</summary>
    public int Add(int state, int numbers)
    {
        if (byNumbers is not null)
        {
            byNumbers.TryAdd(numbers, []);
            byNumbers[numbers].Add(state);
        }

        return states.Of(state);
    }

    /// <summary>All sums of at most so many gains, each of which may come more than once.</summary>
    public Numbering<int> SumsOfUpTo(
        int degree,
        NumberedAutomaton automaton,
        Allowance allowance,
        CancellationToken cancellationToken)
    {
        int gains = states.Count;
        for (int edges = 1, from = 1; edges < degree && from < states.Count; edges++)
        {
            for (int end = states.Count; from < end; from++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                allowance.Spend(2 * from);
                for (int gain = 1; gain < gains; gain++)
                {
                    states.Of(automaton.Join(states[from], states[gain]));
                }
            }
        }

        return states;
    }

    /// <summary>All sums of at most one gain from each of the arcs that have these rows of numbers.</summary>
    public Numbering<int> SumsOver(
        Row arcs,
        NumberedAutomaton automaton,
        Allowance allowance,
        CancellationToken cancellationToken)
    {
        var sums = new Numbering<int>();
        sums.Of(states[0]);
        foreach (long numbers in arcs.Items.Where(byNumbers!.ContainsKey))
        {
            cancellationToken.ThrowIfCancellationRequested();
            int known = sums.Count;
            for (int sum = 0; sum < known; sum++)
            {
                foreach (int gain in byNumbers[numbers])
                {
                    int state = automaton.Join(sums[sum], gain);
                    sums.Of(state);
                    states.Of(state);
                }
            }

            allowance.Spend(((double)sums.Count * sums.Count) - ((double)known * known));
        }

        return states;
    }
}
