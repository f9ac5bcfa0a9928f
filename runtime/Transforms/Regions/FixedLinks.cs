using TreeDp.Model;
using TreeDp.Transforms.Views;

namespace TreeDp.Transforms.Regions;

/// <summary>
/// The links between the fixed vertices of a model, and what a region can see of them: which points on its border are
/// linked to each other, or to a source. That is enough, since each of the other points hangs on one of those.
/// </summary>
internal sealed class FixedLinks(Rules rules, Choices model, FreeRegion region, CancellationToken cancellationToken)
{
    private readonly List<(int From, int To, ulong Tracks)> links = [];
    private readonly Dictionary<ulong, DisjointSets> blocks = [];
    private readonly Dictionary<ulong, ILookup<int, int>> arcs = [];
    private readonly ulong[] grounds = new ulong[rules.Tracks.Grounded == 0 ? 0 : rules.Apex];

    public void Add(int from, int to, ulong tracks)
    {
        if (tracks != 0)
        {
            links.Add((from, to, tracks));
        }
    }

    /// <summary>For when each link has been added, an undirected one in both directions.</summary>
    public void Follow()
    {
        foreach (ulong track in Tracks.Each(rules.Tracks.All))
        {
            var ofTrack = links.Where(link => (link.Tracks & track) != 0);
            if ((track & rules.Tracks.Directed) == 0)
            {
                var sets = blocks[track] = new(rules.Apex);
                foreach (var (from, to, _) in ofTrack)
                {
                    sets.Union(from, to);
                }
            }

            if ((track & (rules.Tracks.Directed | rules.Tracks.Grounded)) != 0)
            {
                arcs[track] = ofTrack.ToLookup(link => link.From, link => link.To);
            }

            if ((track & rules.Tracks.Grounded) != 0)
            {
                int[] sources = [.. FixedPoints(track).Where(v => (model.GuessAt(v).Grounds & track) != 0)];
                Array.ForEach([.. Reached(track, sources, _ => true)], v => grounds[v] |= track);
            }
        }
    }

    /// <summary>The tracks in which fixed links lead to a vertex from a source.</summary>
    public ulong GroundsOf(int vertex) => grounds.Length == 0 ? 0 : grounds[vertex];

    /// <summary>Links the points on the border as the fixed vertices do.</summary>
    /// <param name="excerpt">The region with its border.</param>
    /// <param name="border">The copy of each fixed vertex that is there as a whole.</param>
    public void AddTo(Excerpt excerpt, Dictionary<int, int> border)
    {
        var between = new Dictionary<(int From, int To), ulong>();
        foreach (ulong track in Tracks.Each(rules.Tracks.All))
        {
            int[] points = [.. border.Keys.Where(v => (model.GuessAt(v).Tracks & track) != 0)];
            if (blocks.TryGetValue(track, out var sets))
            {
                var firsts = new Dictionary<int, int>();
                foreach (int point in points.Where(v => !IsSettled(v, track) && !firsts.TryAdd(sets.Find(v), v)))
                {
                    Link(firsts[sets.Find(point)], point, track);
                    Link(point, firsts[sets.Find(point)], track);
                }

                if ((track & rules.Tracks.Connected) != 0 && points.Length == 0 && FixedPoints(track).Any())
                {
                    excerpt.AddNew(new(0, 0, 0, 0, 0, track));
                }
            }
            else
            {
                foreach (int from in points.Where(v => !IsSettled(v, track)))
                {
                    var heads = Reached(track, [from], v => !border.ContainsKey(v)).Where(border.ContainsKey);
                    Array.ForEach([.. heads.Where(to => to != from && !IsSettled(to, track))], to =>
                        Link(from, to, track));
                }
            }
        }

        foreach (var ((from, to), forth) in between)
        {
            if (!between.TryGetValue((to, from), out ulong back) || from < to)
            {
                excerpt.AddLink(border[from], border[to], forth, back);
            }
        }

        void Link(int from, int to, ulong track) => between[(from, to)] = between.GetValueOrDefault((from, to)) | track;
    }

    /// <summary>Whether a point is as good as a source, and so needs no link.</summary>
    private bool IsSettled(int vertex, ulong track) => (GroundsOf(vertex) & track & ~rules.Tracks.Forests) != 0;

    private IEnumerable<int> FixedPoints(ulong track) =>
        Enumerable.Range(0, rules.Apex).Where(v => !region.IsFree[v] && (model.GuessAt(v).Tracks & track) != 0);

    private HashSet<int> Reached(ulong track, int[] starts, Predicate<int> mayPass)
    {
        HashSet<int> reached = [.. starts];
        for (var open = new Stack<int>(starts); open.TryPop(out int vertex);)
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (int head in arcs[track][vertex].Where(head => reached.Add(head) && mayPass(head)))
            {
                open.Push(head);
            }
        }

        return reached;
    }
}
