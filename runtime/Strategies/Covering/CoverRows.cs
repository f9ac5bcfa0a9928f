using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TreeDp.Model;

namespace TreeDp.Strategies.Covering;

/// <summary>Lists the rows of a set cover. Each says that one of some vertices makes one of some guesses.</summary>
internal sealed class CoverRows(CoverReading reading, GuessColumns columns)
{
    private readonly Rules rules = reading.Problem.Rules;
    private readonly Dictionary<EdgeRule, (ulong X, ulong Y)[]> clashes = [];
    private readonly List<int[]> exactRows = [];
    private readonly List<int[]> rows = [];
    private readonly List<int> near = [];
    private readonly List<int> row = [];

    /// <summary>For each service and vertex, the guesses that are sites.</summary>
    private readonly ulong[][] sites = [.. Enumerable.Range(0, reading.Services.Length).Select(reading.SitesOf)];
    private long entries;

    /// <summary>The set cover; null if it would have more entries.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    public SetCover? List(long mostEntries, CancellationToken cancellationToken)
    {
        for (int vertex = 0; vertex < rules.Apex && entries <= mostEntries; vertex++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (var demand in reading.RolesOf(vertex).Demands)
            {
                AddDemand(vertex, demand);
            }

            if (reading.IsStrict)
            {
                AddAversions(vertex);
                AddEdges(vertex);
            }
        }

        return entries > mostEntries
            ? null
            : new([.. Enumerable.Range(0, columns.Vertices.Length)], [.. exactRows, .. rows], exactRows.Count);
    }

    /// <summary>Pairs of sets of guesses. The ends of an edge suit just if, for each pair, one is in its set.</summary>
    private static (ulong X, ulong Y)[] ClashesOf(EdgeRule rule)
    {
        var partners = new ulong[rule.X.Guesses.Length];
        ulong all = 0;
        for (int pair = 0; pair < rule.PairCount; pair++)
        {
            var (x, y) = Math.DivRem(pair, rule.Y.Guesses.Length);
            partners[x] |= rule.Allows(x, y) ? 1UL << y : 0;
            all |= 1UL << y;
        }

        return [.. partners.Distinct().Where(some => some != all).Select(some => (WithMoreThan(some), some))];

        ulong WithMoreThan(ulong some) =>
            partners.Index().Aggregate(0UL, (set, x) => (x.Item & ~some) == 0 ? set : set | (1UL << x.Index));
    }

    [MethodImpl(Jit.HotIfLarge)]
    private void AddDemand(int vertex, Demand demand)
    {
        row.Clear();
        bool isMet = columns.AddTo(row, vertex, demand.Waivers);
        foreach (int service in new SetBits(isMet ? 0 : (ulong)demand.Services))
        {
            ulong[] ofService = sites[service];
            foreach (int other in Near(vertex, service))
            {
                isMet |= columns.AddTo(row, other, ofService[other]);
            }
        }

        if (!isMet)
        {
            Keep(demand.Services == 0 && columns.IsExclusive[vertex] ? exactRows : rows);
        }
    }

    private void AddAversions(int vertex)
    {
        foreach (var (service, averse) in reading.RolesOf(vertex).Averse.Index())
        {
            foreach (int other in averse == 0 ? [] : Near(vertex, service))
            {
                if (other != vertex && sites[service][other] != 0)
                {
                    AddEither(vertex, ~averse, other, ~sites[service][other]);
                }
            }
        }
    }

    private void AddEdges(int vertex)
    {
        int arc = rules.Graph.FirstArc(vertex);
        foreach (int other in rules.Graph.Neighbours(vertex))
        {
            var rule = rules.RuleOf(arc++);
            if (vertex < other && rule.Restricts)
            {
                foreach (var (x, y) in clashes[rule] = clashes.GetValueOrDefault(rule) ?? ClashesOf(rule))
                {
                    AddEither(vertex, x, other, y);
                }
            }
        }
    }

    private void AddEither(int vertex, ulong guesses, int other, ulong othersGuesses)
    {
        row.Clear();
        if (!columns.AddTo(row, vertex, guesses) && !columns.AddTo(row, other, othersGuesses))
        {
            Keep(rows);
        }
    }

    private Span<int> Near(int vertex, int service)
    {
        near.Clear();
        reading.Services[service].ListNear(vertex, near);
        return CollectionsMarshal.AsSpan(near);
    }

    [MethodImpl(Jit.HotIfLarge)]
    private void Keep(List<int[]> list)
    {
        var found = CollectionsMarshal.AsSpan(row);
        found.Sort();
        int count = 0;
        foreach (int column in found)
        {
            found[count] = column;
            count += count == 0 || found[count - 1] != column ? 1 : 0;
        }

        list.Add(found[..count].ToArray());
        entries += count;
    }
}
