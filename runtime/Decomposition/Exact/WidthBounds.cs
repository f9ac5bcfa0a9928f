namespace TreeDp.Decomposition.Exact;

/// <summary>What is proved about the treewidth of a graph. Each improvement is reported.</summary>
internal sealed class WidthBounds(int lower, EliminationTree tree, Action<WidthBounds> report)
{
    /// <summary>No decomposition is narrower.</summary>
    public int Lower { get; private set; } = lower;

    /// <summary>The narrowest tree so far.</summary>
    public EliminationTree Tree { get; private set; } = tree;

    public bool AreEqual => Lower >= Tree.Width;

    public void RaiseLower(int bound)
    {
        if (bound > Lower)
        {
            Lower = bound;
            report(this);
        }
    }

    public void Offer(EliminationTree other)
    {
        if (other.Width < Tree.Width)
        {
            Tree = other;
            report(this);
        }
    }
}
