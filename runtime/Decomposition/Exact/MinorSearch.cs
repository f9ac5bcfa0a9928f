namespace TreeDp.Decomposition.Exact;

/// <summary>
/// A search for small minors that are wider than the lower bound, after Tamaki (IPEC 2023). It moves along
/// a chain of minors: it contracts one that it cannot decide soon, and goes back from one that fits. The tree of that
/// one is a head start for its parent, so this also finds narrower trees of the piece.
/// </summary>
internal sealed class MinorSearch(Piece piece, int width, WidthBounds bounds, SearchResources resources) : IWidthTest
{
    private const long ShortestTrial = 2_000_000;
    private const int StepsPerEdge = 300;

    /// <summary>A trial takes this share of all work so far, so that any minor is decided in the end.</summary>
    private const int TrialShare = 15;

    private SplitMix random = new(1);
    private Trial? current;

    // Kept, since the search often comes straight back to it.
    private Trial? parent;
    private long spent;

    public int[]? Order { get; private set; }

    public Verdict Advance(long steps)
    {
        long end = spent + steps;
        current ??= Start(SmallestMinor());
        while (spent < end && bounds.Lower <= width)
        {
            current = Refreshed(current, current.Minor);
            long before = current.Steps;
            var verdict = current.Advance(ShortestTrial + (spent / TrialShare));
            spent += current.Steps - before + ((long)StepsPerEdge * current.Minor.Graph.EdgeCount);
            switch (verdict)
            {
                case Verdict.Open:
                    parent?.Dispose();
                    parent = current;
                    current = Start(current.Minor.Contract(ref random, resources.CancellationToken));
                    break;
                case Verdict.TooWide:
                    bounds.RaiseLower(current.Width + 1);
                    break;
                case Verdict.Fits when current.Minor.Parent is { } larger:
                    int[] order = current.Minor.Uncontract(current.Width, resources.CancellationToken);
                    current.Dispose();
                    current = Refreshed(parent, larger);
                    current.Offer(order);
                    parent = null;
                    break;
                default:
                    Order = verdict == Verdict.Fits ? current.Minor.Tree.Order : null;
                    return verdict;
            }
        }

        return bounds.Lower > width ? Verdict.TooWide : Verdict.Open;
    }

    public void Dispose()
    {
        current?.Dispose();
        parent?.Dispose();
        current = parent = null;
    }

    /// <summary>The end of the first chain. The least degrees on the way are lower bounds that cost nothing.</summary>
    private Minor SmallestMinor()
    {
        var minor = new Minor(piece.Graph, piece.Tree);
        while (minor.Graph.VertexCount > bounds.Lower + 2)
        {
            spent += (long)StepsPerEdge * minor.Graph.EdgeCount;
            minor = minor.Contract(ref random, resources.CancellationToken);
            bounds.RaiseLower(minor.LeastDegree);
        }

        return minor;
    }

    private Trial Start(Minor minor) => new(minor, bounds.Lower, resources);

    /// <summary>The given trial of a minor, or a new one if the lower bound has risen since.</summary>
    private Trial Refreshed(Trial? trial, Minor minor)
    {
        if (trial?.Width == bounds.Lower)
        {
            return trial;
        }

        trial?.Dispose();
        return Start(minor);
    }

    /// <summary>The heuristic and the complete search, at work on one minor and one width.</summary>
    private sealed class Trial(Minor minor, int width, SearchResources resources) : IDisposable
    {
        private readonly HeuristicTest heuristic = new(minor.Graph, minor.Tree, width, resources);
        private BlockSearch? blocks;

        public Minor Minor => minor;

        public int Width => width;

        public long Steps => heuristic.Steps + (blocks?.Steps ?? 0);

        public void Offer(int[] order) => heuristic.Offer(order);

        public Verdict Advance(long steps)
        {
            var verdict = heuristic.Advance(steps / 2);
            minor.Tree = heuristic.Tree;
            if (verdict == Verdict.Open && minor.Graph.VertexCount <= BlockSearch.MostVertices)
            {
                blocks ??= BlockSearch.For(minor.Graph, width, resources);
                verdict = blocks.Advance(steps);
                if (blocks.Order is { } order)
                {
                    minor.Tree = EliminationTree.FromOrder(minor.Graph, order, resources.CancellationToken);
                }
            }

            return verdict;
        }

        public void Dispose()
        {
            heuristic.Dispose();
            blocks?.Dispose();
        }
    }
}
