using System.Runtime.CompilerServices;

namespace TreeDp.Model;

/// <summary>One way to settle an edge from x to y.</summary>
/// <param name="Sets">The sets of edges that hold it.</param>
/// <param name="Links">The tracks in which it joins its ends; in a directed one, from x to y.</param>
/// <param name="GainX">What it adds to the counters of x.</param>
/// <param name="GainY">What it adds to the counters of y.</param>
/// <param name="Tally">What it adds to the tally.</param>
internal readonly record struct Move(ulong Sets, ulong Links, int GainX, int GainY, int Tally)
{
    /// <summary>The directed tracks in which it leads from y to x.</summary>
    public ulong BackLinks { get; init; }
}

/// <summary>The moves of one kind of arc, for each pair of guesses about its ends.</summary>
internal sealed class EdgeRule
{
    private readonly Move[] moves;
    private readonly int[] starts;
    private readonly int guessesOfY;

    public EdgeRule(int number, Alphabet x, Alphabet y, Move[] moves, int[] starts)
    {
        Number = number;
        X = x;
        Y = y;
        this.moves = moves;
        this.starts = starts;
        guessesOfY = y.Guesses.Length;
        for (int pair = 0; pair < PairCount; pair++)
        {
            Branching = Math.Max(Branching, Moves(pair).Length);
            Restricts |= Moves(pair).IsEmpty;
            Promises |= SureLinks(Moves(pair)) != 0;
            MayIdle &= Moves(pair) is [var first, ..] && first == default;
        }

        foreach (var move in moves)
        {
            Gives |= move.GainY != 0;
        }
    }

    public int Number { get; }

    public Alphabet X { get; }

    public Alphabet Y { get; }

    /// <summary>The most moves for one pair of guesses; at least 1.</summary>
    public int Branching { get; } = 1;

    /// <summary>Whether some pair of guesses has no move.</summary>
    public bool Restricts { get; }

    /// <summary>Whether some move adds to the counters of y.</summary>
    public bool Gives { get; }

    /// <summary>Whether the edge can be as if it were not there, whatever its ends guess.</summary>
    public bool MayIdle { get; } = true;

    /// <summary>Whether it always is.</summary>
    public bool IsIdle => MayIdle && Branching == 1;

    public ReadOnlySpan<Move> AllMoves => moves;

    /// <summary>Whether some pair of guesses links the ends, whatever the move.</summary>
    public bool Promises { get; }

    /// <summary>The rule with these moves for each guess of x and of y.</summary>
    public static EdgeRule From(int number, Alphabet x, Alphabet y, Func<int, int, IEnumerable<Move>> movesOf)
    {
        var moves = new List<Move>();
        var starts = new int[(x.Guesses.Length * y.Guesses.Length) + 1];
        for (int pair = 0; pair + 1 < starts.Length; pair++)
        {
            moves.AddRange(movesOf(pair / y.Guesses.Length, pair % y.Guesses.Length));
            starts[pair + 1] = moves.Count;
        }

        return new(number, x, y, [.. moves], starts);
    }

    /// <summary>
    /// The rule between the new alphabets of the same kinds, with each move changed, or dropped for null.
    /// </summary>
    public EdgeRule Select(Alphabet[] alphabets, Func<int, int, Move, Move?> change)
    {
        var kept = new List<Move>();
        var keptStarts = new int[starts.Length];
        for (int pair = 0; pair < PairCount; pair++)
        {
            foreach (var move in Moves(pair))
            {
                if (change(pair / guessesOfY, pair % guessesOfY, move) is { } changed)
                {
                    kept.Add(changed);
                }
            }

            keptStarts[pair + 1] = kept.Count;
        }

        return new(Number, alphabets[X.Number], alphabets[Y.Number], [.. kept], keptStarts);
    }

    /// <summary>The same moves between alphabets with the same labels.</summary>
    public EdgeRule Between(Alphabet x, Alphabet y) => new(Number, x, y, moves, starts);

    public int PairCount => starts.Length - 1;

    [MethodImpl(Jit.Inline)]
    public ReadOnlySpan<Move> Moves(int pair) => moves.AsSpan(starts[pair], starts[pair + 1] - starts[pair]);

    [MethodImpl(Jit.Inline)]
    public ReadOnlySpan<Move> Moves(int x, int y) => Moves((x * guessesOfY) + y);

    /// <summary>The tracks in which every one of these moves links the ends.</summary>
    [MethodImpl(Jit.Inline)]
    public static ulong SureLinks(ReadOnlySpan<Move> moves)
    {
        ulong links = moves.IsEmpty ? 0 : ulong.MaxValue;
        foreach (ref readonly var move in moves)
        {
            links &= move.Links;
        }

        return links;
    }

    [MethodImpl(Jit.Inline)]
    public bool Allows(int x, int y) => starts[(x * guessesOfY) + y] != starts[(x * guessesOfY) + y + 1];
}
