namespace TreeDp.Tabulation;

/// <summary>The tallies of parts of the graph, on top of what the survey found. Any thread may ask.</summary>
internal sealed class Tallies(NumberedAutomaton automaton, int surveyed)
{
    private readonly Lock gate = new();

    /// <summary>The sum, or -1 if it can never be accepted.</summary>
    public int Add(int left, int right)
    {
        lock (gate)
        {
            int sum = automaton.Add(left, right);
            return MayAccept(sum) ? sum : -1;
        }
    }

    public bool MayAccept(int tally)
    {
        lock (gate)
        {
            return automaton.MayAccept(automaton.Add(surveyed, tally));
        }
    }

    public bool Accept(int tally)
    {
        lock (gate)
        {
            return automaton.Accept(automaton.Add(surveyed, tally));
        }
    }
}
