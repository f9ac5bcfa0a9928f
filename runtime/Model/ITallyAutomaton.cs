namespace TreeDp.Model;

/// <summary>The part of an automaton that counts over the whole graph. Tallies are numbers, and 0 is zero.</summary>
internal interface ITallyAutomaton
{
    int Add(int left, int right);

    /// <summary>False only if no further amounts can make the tally accepted.</summary>
    bool MayAccept(int tally);

    bool Accept(int tally);
}
