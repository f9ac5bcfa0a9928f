using TreeDp.Compilation;
using TreeDp.Model;

namespace TreeDp.Transforms;

/// <summary>
/// Makes a directed <c>reach</c> an undirected one. Each point but the sources picks one of its arcs in as its parent,
/// and only those arcs link; they form a new set of arcs. Following parents ends at a source or in a cycle, so all
/// points are reached just if all are linked to a source, in whichever direction. A state is then a partition of the
/// bag in place of a transitive relation on it. Parents can be chosen in many ways, so this keeps no count.
/// </summary>
internal sealed class ParentLinks : ITransform
{
    public string Name => "parent links";

    public bool Suits(Problem problem, Resources resources) =>
        resources.Allows(Optimizations.LoosePaths)
        && problem.Rules is { IsRefuted: false, EntersLate: false, MostValues: <= Rules.FewValues }
        && TrackOf(problem.Rules) != 0
        && FreeArcSet(problem.Rules) != 0;

    public Reduction Apply(Problem problem, Resources resources)
    {
        var undirected = problem;
        do
        {
            ulong parents = FreeArcSet(undirected.Rules);
            undirected = undirected with
            {
                Rules = WithParents(undirected.Rules, parents, resources),
                ArcSets = undirected.ArcSets | parents,
            };
        } while (Suits(undirected, resources));

        return new(undirected, model => WithOnly(problem.Rules.EdgeSets, model));
    }

    private static Assignment WithOnly(ulong sets, Assignment model)
    {
        var edges = model.Edges.ConvertAll(edge => edge with { Sets = edge.Sets & sets });
        model.Edges.Clear();
        model.Edges.AddRange(edges.Where(edge => edge.Sets != 0));
        return model;
    }

    /// <summary>The first of the two highest adjacent set numbers that the rules do not use, as a mask; or 0.</summary>
    private static ulong FreeArcSet(Rules rules)
    {
        ulong free = ~rules
            .Alphabets.SelectMany(alphabet => alphabet.Guesses)
            .Aggregate(rules.EdgeSets | rules.Tracks.All, (used, guess) => used | guess.Sets);
        ulong firsts = free & (free >> 1);
        return firsts == 0 ? 0 : 1UL << (int)ulong.Log2(firsts);
    }

    /// <summary>
    /// The first directed track whose arcs are chosen, or 0. Where the guesses force them, few relations occur anyway.
    /// </summary>
    private static ulong TrackOf(Rules rules)
    {
        ulong tracks = rules.Tracks.Directed & rules.Tracks.Grounded;
        ulong chosen = 0;
        foreach (var rule in tracks == 0 ? [] : rules.EdgeRules)
        {
            for (int pair = 0; pair < rule.PairCount; pair++)
            {
                ulong sure = EdgeRule.SureLinks(rule.Moves(pair));
                foreach (var move in rule.Moves(pair))
                {
                    chosen |= move.Links & ~sure & tracks;
                }
            }
        }

        return chosen & ~(chosen - 1);
    }

    private static Rules WithParents(Rules rules, ulong parents, Resources resources)
    {
        ulong track = TrackOf(rules);
        var counters = Array.ConvertAll(rules.Alphabets, alphabet => Array.ConvertAll(alphabet.Guesses, Mark));
        var alphabets = Array.ConvertAll(rules.Alphabets[..^1], Multiply);
        var linked = new Rules(
            rules.Graph,
            rules.Tracks with { Directed = rules.Tracks.Directed & ~track },
            rules.EdgeSets | parents | (parents << 1),
            rules.Tallies,
            rules.Kinds,
            alphabets,
            Array.ConvertAll(rules.EdgeRules, Branch));
        return resources.Allows(Optimizations.SealedVertices)
            ? SealedVertices.Mark(linked, resources.CancellationToken)
            : linked;

        bool NeedsParent(Guess guess) => (guess.Tracks & ~guess.Grounds & track) != 0;

        MarkedCounters Mark(Guess guess) =>
            new(guess.Counters, NeedsParent(guess) ? Marks.ExactlyOne : Marks.Any, resources);

        Alphabet Multiply(Alphabet old) =>
            new(
                old.Number,
                [
                    .. old.Guesses.Zip(
                        counters[old.Number],
                        (guess, marked) => guess with { Counters = marked.Counters, Sealed = null }),
                ]);

        EdgeRule Branch(EdgeRule rule)
        {
            resources.CancellationToken.ThrowIfCancellationRequested();
            return EdgeRule.From(
                rule.Number,
                alphabets[rule.X.Number],
                alphabets[rule.Y.Number],
                (x, y) => rule.Moves(x, y).ToArray().SelectMany(move => Choices(rule, x, y, move)));
        }

        IEnumerable<Move> Choices(EdgeRule rule, int x, int y, Move move)
        {
            yield return Choice(xIsChild: false, yIsChild: false);
            if ((move.Links & track) != 0 && NeedsParent(rule.Y.Guesses[y]))
            {
                yield return Choice(xIsChild: false, yIsChild: true);
            }

            if ((move.BackLinks & track) != 0 && NeedsParent(rule.X.Guesses[x]))
            {
                yield return Choice(xIsChild: true, yIsChild: false);
            }

            Move Choice(bool xIsChild, bool yIsChild) =>
                move with
                {
                    Sets = move.Sets | (yIsChild ? parents : 0) | (xIsChild ? parents << 1 : 0),
                    Links = xIsChild || yIsChild ? move.Links | track : move.Links & ~track,
                    BackLinks = move.BackLinks & ~track,
                    GainX = counters[rule.X.Number][x].Gain(move.GainX, xIsChild),
                    GainY = counters[rule.Y.Number][y].Gain(move.GainY, yIsChild),
                };
        }
    }
}
