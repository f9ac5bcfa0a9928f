namespace TreeDp.Engines.Dense.Sums;

/// <summary>Dense tables that can be summed up from the leaves to the root.</summary>
internal interface IPassUp<TCell, TCells> : IDisposable
{
    /// <summary>Runs the pass up, and returns the root's one cell in each plane.</summary>
    /// <param name="planes">The algebra of each plane.</param>
    /// <param name="plain">The steps whose tables are the same in all planes.</param>
    TCell[] Up(TCells[] planes, bool[]? plain = null);

    /// <summary>What the cells of a step were shifted by, in the last plane.</summary>
    TCell ShiftOf(int step);
}
