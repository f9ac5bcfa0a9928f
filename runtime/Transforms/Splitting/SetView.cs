using TreeDp.Model;

namespace TreeDp.Transforms.Splitting;

/// <summary>What some of a problem's sets can tell of its guesses and moves.</summary>
/// <param name="Sets">Those sets, as a mask. With <see cref="Hidden"/> it also tells apart what no set does.</param>
internal readonly record struct SetView(ulong Sets)
{
    /// <summary>Stands for the guesses that nested tests make.</summary>
    public const ulong Hidden = 1UL << 63;

    public SetView Rest => new(~Sets);

    /// <summary>All sets that a guess or a move has, and <see cref="Hidden"/> if two guesses have the same.</summary>
    public static ulong SetsOf(Rules rules)
    {
        ulong sets = rules.Tracks.All;
        foreach (var alphabet in rules.Alphabets)
        {
            foreach (var guess in alphabet.Guesses)
            {
                sets |= guess.Sets | guess.LoopSets;
            }

            sets |= new SetView(~Hidden).Sort(alphabet).Count < alphabet.Guesses.Length ? Hidden : 0;
        }

        foreach (var rule in rules.EdgeRules)
        {
            foreach (var move in rule.AllMoves)
            {
                sets |= move.Sets;
            }
        }

        return sets;
    }

    /// <summary>A move with only these sets, and with no gains.</summary>
    public Move Of(in Move move) =>
        new(move.Sets & Sets, move.Links & Sets, 0, 0, 0) { BackLinks = move.BackLinks & Sets };

    /// <summary>A guess with only these sets, and with no counters.</summary>
    public Guess Of(Guess guess, int state) =>
        new(state, state, 0, guess.Sets & Sets, guess.LoopSets & Sets, guess.Tracks & Sets)
        {
            Grounds = guess.Grounds & Sets,
        };

    public Tracks Of(Tracks tracks) =>
        new(tracks.Connected & Sets, tracks.Forests & Sets, tracks.Grounded & Sets, tracks.Directed & Sets);

    /// <summary>Numbers the guesses of an alphabet, with one number for those that look the same.</summary>
    public (int[] ClassOf, int Count) Sort(Alphabet alphabet)
    {
        var guesses = alphabet.Guesses;
        var classOf = new int[guesses.Length];
        var ranks = new int[guesses.Length];
        int count = 0;
        for (int g = 0; g < guesses.Length; g++)
        {
            for (int h = 0; h < g && (Sets & Hidden) != 0; h++)
            {
                ranks[g] += Difference(guesses[g], guesses[h]) == 0 ? 1 : 0;
            }

            int same = 0;
            while (ranks[same] != ranks[g] || (Difference(guesses[g], guesses[same]) & Sets) != 0)
            {
                same++;
            }

            classOf[g] = same == g ? count++ : classOf[same];
        }

        return (classOf, count);
    }

    /// <summary>For each alphabet the guesses that look different, and then for each rule the moves.</summary>
    public int[] Variety(Rules rules)
    {
        var variety = new int[rules.Alphabets.Length + rules.EdgeRules.Length];
        var classes = new int[rules.Alphabets.Length][];
        for (int kind = 0; kind < classes.Length; kind++)
        {
            (classes[kind], variety[kind]) = Sort(rules.Alphabets[kind]);
        }

        var seen = new HashSet<long>();
        foreach (var rule in rules.EdgeRules)
        {
            seen.Clear();
            for (int pair = 0; pair < rule.PairCount; pair++)
            {
                var (x, y) = Math.DivRem(pair, rule.Y.Guesses.Length);
                foreach (var move in rule.Moves(pair))
                {
                    // Two moves with one hash can only make a split look better or worse than it is.
                    ulong hash =
                        (move.Sets & Sets)
                        + (0x9E3779B97F4A7C15 * ((move.Links & Sets) + (0x10001 * (move.BackLinks & Sets))));
                    seen.Add((long)(hash << 12) + (classes[rule.X.Number][x] << 6) + classes[rule.Y.Number][y]);
                }
            }

            variety[classes.Length + rule.Number] = seen.Count;
        }

        return variety;
    }

    private static ulong Difference(Guess one, Guess other) =>
        (one.Sets ^ other.Sets)
        | (one.LoopSets ^ other.LoopSets)
        | (one.Tracks ^ other.Tracks)
        | (one.Grounds ^ other.Grounds);
}
