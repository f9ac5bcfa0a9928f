namespace TreeDp;

/// <summary>A tree decomposition of a graph.</summary>
public abstract partial class TreeDecomposition
{
}
