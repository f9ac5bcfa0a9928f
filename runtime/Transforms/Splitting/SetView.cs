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
        var looks = new Dictionary<Guess, int>();
        var twins = new Dictionary<Guess, int>();
        var classOf = new int[alphabet.Guesses.Length];
        for (int g = 0; g < classOf.Length; g++)
        {
            var visible = new SetView(ulong.MaxValue).Of(alphabet.Guesses[g], 0);
            int rank = twins[visible] = twins.GetValueOrDefault(visible) + 1;
            var look = Of(visible, (Sets & Hidden) == 0 ? 0 : rank);
            looks.TryAdd(look, looks.Count);
            classOf[g] = looks[look];
        }

        return (classOf, looks.Count);
    }

    /// <summary>For each alphabet the guesses that look different, and then for each rule the moves.</summary>
    public int[] Variety(Rules rules)
    {
        var sorted = Array.ConvertAll(rules.Alphabets, Sort);
        var variety = new List<int>(sorted.Select(classes => classes.Count));
        foreach (var rule in rules.EdgeRules)
        {
            var seen = new HashSet<Move>();
            for (int pair = 0; pair < rule.PairCount; pair++)
            {
                var (x, y) = Math.DivRem(pair, rule.Y.Guesses.Length);
                foreach (var move in rule.Moves(pair))
                {
                    seen.Add(
                        Of(move) with
                        {
                            GainX = sorted[rule.X.Number].ClassOf[x],
                            GainY = sorted[rule.Y.Number].ClassOf[y],
                        });
                }
            }

            variety.Add(seen.Count);
        }

        return [.. variety];
    }
}
