namespace TreeDp.Decomposition;

/// <summary>
/// A forecast of the nanoseconds to fill a formula's tables. A bag of k vertices takes <c>CellTime * Labels^k</c>;
/// a join of two tables over k vertices, s of them in both, takes <c>CellTime * Labels^(k-s) * JoinPairs^s</c>.
/// </summary>
/// <param name="Labels">The factor by which one more vertex grows a table.</param>
/// <param name="JoinPairs">The factor by which a vertex in both tables grows the work of a join.</param>
/// <param name="CellTime">Nanoseconds for one cell.</param>
internal readonly record struct CostModel(double Labels, double JoinPairs, double CellTime)
{
    /// <summary>The nanoseconds for each byte of a dense table.</summary>
    public const double DenseTimePerByte = 0.12;
}
