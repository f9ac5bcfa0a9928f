namespace TreeDp.Decomposition.Exact;

/// <summary>
/// The complete search at a width halfway between the bounds. While they are far apart, either verdict there gains
/// much, and comes sooner than one just below the upper bound.
/// </summary>
internal sealed class Bisection(Piece piece, int width, WidthBounds bounds, SearchResources resources) : IWidthTest
{
    private const int NarrowestGap = 4;

    private BlockSearch? search;
    private int middle;

    public int[]? Order => search?.Order;

    public Verdict Advance(long steps)
    {
        while (width - bounds.Lower >= NarrowestGap)
        {
            if (search is null || middle < bounds.Lower)
            {
                Dispose();
                middle = (bounds.Lower + width) / 2;
                search = BlockSearch.For(piece, middle, resources);
            }

            long before = search.Steps;
            var verdict = search.Advance(steps);
            if (verdict != Verdict.TooWide)
            {
                return verdict;
            }

            steps -= search.Steps - before;
            bounds.RaiseLower(middle + 1);
        }

        return Verdict.GaveUp;
    }

    public void Dispose() => search?.Dispose();
}
