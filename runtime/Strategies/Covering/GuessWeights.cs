using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Strategies.Covering;

/// <summary>What each guess of one vertex adds to each sum, beyond the least that any of them adds.</summary>
internal sealed class GuessWeights(Rules rules, IService[] services, (LinearForm Form, int Sign)[] sums)
{
    private readonly long[] weights = new long[sums.Length * rules.MostGuesses];

    /// <summary>That least, for each sum.</summary>
    public long[] Least { get; } = new long[sums.Length];

    /// <summary>A bit for each guess that the vertex can make.</summary>
    public ulong Possible { get; private set; }

    public long this[int guess, int sum] => weights[(guess * sums.Length) + sum];

    [MethodImpl(Jit.HotIfLarge)]
    public void TurnTo(int vertex)
    {
        var guesses = rules.AlphabetOf(vertex).Guesses;
        Possible = 0;
        for (int guess = 0; guess < guesses.Length; guess++)
        {
            bool isPossible = true;
            foreach (var service in services)
            {
                isPossible &= service.IsPossible(vertex, guesses[guess]);
            }

            Possible |= isPossible ? 1UL << guess : 0;
        }

        for (int sum = 0; sum < sums.Length; sum++)
        {
            var (form, sign) = sums[sum];
            long least = Possible == 0 ? 0 : long.MaxValue;
            foreach (int guess in new SetBits(Possible))
            {
                weights[(guess * sums.Length) + sum] = sign * (long)form.CostOfVertex(vertex, guesses[guess]);
                least = Math.Min(least, this[guess, sum]);
            }

            Least[sum] = least;
            foreach (int guess in new SetBits(Possible))
            {
                weights[(guess * sums.Length) + sum] -= least;
            }
        }
    }

    /// <summary>Whether a guess adds as much to each sum as two others do, or one if they are the same.</summary>
    [MethodImpl(Jit.Inline)]
    public bool CanPayFor(int guess, int one, int two)
    {
        int sum = 0;
        while (sum < sums.Length && this[one, sum] + (one == two ? 0 : this[two, sum]) <= this[guess, sum])
        {
            sum++;
        }

        return sum == sums.Length;
    }

    /// <summary>The guesses that add no more to any sum than these do together.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    public ulong NoDearerThan(ulong together)
    {
        ulong found = Possible;
        for (int sum = 0; sum < sums.Length; sum++)
        {
            long total = 0;
            foreach (int guess in new SetBits(together))
            {
                total = Math.Min(total + this[guess, sum], long.MaxValue / 2);
            }

            foreach (int guess in new SetBits(found))
            {
                found &= this[guess, sum] > total ? ~(1UL << guess) : found;
            }
        }

        return found;
    }
}
