using TreeDp.Model;

namespace TreeDp.Transforms;

/// <summary>
/// Trades counters that only note whether something was seen for guesses that count with a sign: "some neighbour is
/// in S" is "anything goes" less "none may be". A join then multiplies cell by cell, which is the subset convolution
/// done once for all tables. The signed runs add up to the number of models, and serve nothing else: with chances,
/// digits would cancel.
/// </summary>
internal static class InclusionExclusion
{
    public const int MostMultiplicity = 4;

    /// <summary>The same rules if no guess has such counters.</summary>
    public static Rules Apply(Rules rules)
    {
        var caps = Array.ConvertAll(rules.Alphabets[..^1], alphabet => alphabet.Guesses.SelectMany(Split).ToArray());
        if (caps.All(ofKind => ofKind.All(cap => cap.Most is null)))
        {
            return rules;
        }

        Alphabet[] alphabets = [.. caps.Select((ofKind, kind) => new Alphabet(kind, [.. ofKind.Select(ToGuess)]))];
        return rules.With(alphabets, Array.ConvertAll(rules.EdgeRules, Rewrite));

        EdgeRule Rewrite(EdgeRule rule) =>
            EdgeRule.From(rule.Number, alphabets[rule.X.Number], alphabets[rule.Y.Number], (x, y) =>
                Moves(rule, caps[rule.X.Number][x], caps[rule.Y.Number][y]));
    }

    private static IEnumerable<Move> Moves(EdgeRule rule, Cap x, Cap y) =>
        from move in rule.Moves(x.Number, y.Number).ToArray()
        where x.Admits(move.GainX) && y.Admits(move.GainY)
        select move with
        {
            GainX = x.Most is null ? move.GainX : 0,
            GainY = y.Most is null ? move.GainY : 0,
        };

    private static Guess ToGuess(Cap cap) =>
        cap.Most is null ? cap.Guess : cap.Guess with { Counters = Counters.None, Multiplicity = cap.Multiplicity };

    /// <summary>
    /// Finds caps such that the multiplicities of those that admit a value add up to 1 if it is accepted, and else
    /// to 0: Möbius inversion, from the widest cap down.
    /// </summary>
    private static IEnumerable<Cap> Split(Guess guess, int number)
    {
        var counters = guess.Counters;
        int[] values = [.. Enumerable.Range(0, counters.Count)];
        var caps = new List<Cap>();
        var candidates = values.Select(most => new Cap(guess, number, most, 0)).Where(RespectsSums);
        foreach (var cap in candidates.OrderByDescending(cap => values.Count(cap.Admits)))
        {
            caps.Add(cap with { Multiplicity = Missing(cap.Most!.Value) });
        }

        return
            counters.Count > 1
            && values.All(value => Missing(value) == 0)
            && caps.All(cap => Math.Abs(cap.Multiplicity) <= MostMultiplicity)
            ? caps.Where(cap => cap.Multiplicity != 0)
            : [new(guess, number, Most: null, Multiplicity: 1)];

        int Missing(int value) =>
            (counters.Verdict(value) >= 0 ? 1 : 0) - caps.Where(cap => cap.Admits(value)).Sum(cap => cap.Multiplicity);

        // Then each edge can be checked alone.
        bool RespectsSums(Cap cap) =>
            cap.Admits(0)
            && values.All(a => values.All(b => cap.Admits(counters.Add(a, b)) == (cap.Admits(a) && cap.Admits(b))));
    }

    /// <summary>A guess that may gain only what adds nothing to one value; with none, the guess as it was.</summary>
    private sealed record Cap(Guess Guess, int Number, int? Most, int Multiplicity)
    {
        public bool Admits(int value) =>
            Most is not { } most || (value >= 0 && Guess.Counters.Add(value, most) == most);
    }
}
