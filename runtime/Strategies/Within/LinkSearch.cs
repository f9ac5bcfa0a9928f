using TreeDp.Model;
using TreeDp.Planning.Bounds;

namespace TreeDp.Strategies.Within;

/// <summary>
/// The searcher for a bound on what it costs to link the vertices that must be in a track. Each step takes another
/// track, or another root.
/// </summary>
internal sealed class LinkSearch(Search search) : ISearcher
{
    private const int MostRoots = 8;

    /// <summary>The work after which the bound so far is told.</summary>
    private const double WorkBetweenReports = 2e7;

    private readonly Rules rules = search.Problem.Rules;
    private int step;

    public string Name => "connection bound";

    public bool Advance()
    {
        var token = search.Resources.CancellationToken;
        ulong[] tracks = [.. Tracks.Each(Links.TracksOf(rules))];
        var links = new Links(search.Problem, tracks[step % tracks.Length], token);
        int[] roots = links.Sources ?? (links.Terminals is [] ? [] : new Random(step).GetItems(links.Terminals, 1));
        var ascent = new SteinerAscent(rules.Graph, links.Inwards, roots, links.Terminals);
        for (bool goesOn = true; goesOn;)
        {
            goesOn = ascent.Raise(new(WorkBetweenReports), token);
            search.Standing.Raise(ascent.IsCutOff ? null : Costs.Add(links.OfVertices, ascent.Least));
        }

        return ++step < (rules.Tracks.Connected == 0 ? 1 : MostRoots) * tracks.Length;
    }

    public void Dispose() { }
}
