namespace TreeDp.Decomposition.Exact;

/// <summary>All tests of a piece, taking turns until one knows whether it fits.</summary>
internal sealed class PieceTest(Piece piece, int width, WidthBounds bounds, SearchResources resources) : IWidthTest
{
    public Piece Piece => piece;

    public int[]? Order { get; private set; }

    // Made on first use, since a graph may have thousands of pieces.
    private List<IWidthTest> Tests => field ??= [.. MakeTests()];

    public Verdict Advance(long steps)
    {
        foreach (var test in Tests.ToArray())
        {
            var verdict = test.Advance(test is HeuristicTest ? steps / 2 : steps);
            if (verdict is Verdict.Fits or Verdict.TooWide)
            {
                Order = test.Order;
                return verdict;
            }

            if (verdict == Verdict.GaveUp)
            {
                test.Dispose();
                Tests.Remove(test);
            }
        }

        // The heuristic alone might never end.
        return Tests is [HeuristicTest] ? Verdict.GaveUp : Verdict.Open;
    }

    public void Dispose()
    {
        Tests.ForEach(test => test.Dispose());
        Tests.Clear();
    }

    private IEnumerable<IWidthTest> MakeTests()
    {
        if (piece.Graph.VertexCount <= BlockSearch.MostVertices)
        {
            yield return BlockSearch.For(piece, width, resources);
            yield return new Bisection(piece, width, bounds, resources);
        }

        yield return new MinorSearch(piece, width, bounds, resources);
        yield return new HeuristicTest(piece.Graph, piece.Tree, width, resources);
    }
}
