using System.Runtime.CompilerServices;

namespace TreeDp.Strategies.Covering;

/// <summary>
/// The guesses of all vertices, as the columns of a set cover. An exclusive vertex takes exactly one of its columns.
/// Any other may take several, and pays for each, which is a relaxation. So it has its free guesses anyway, and needs
/// no column for a guess that one or two others replace.
/// </summary>
/// <remarks>Columns are named by numbers that rise with their vertices.</remarks>
internal sealed class GuessColumns
{
    private readonly int[] firsts;
    private readonly ulong[] free;
    private readonly int[] guesses;

    [MethodImpl(Jit.HotIfLarge)]
    public GuessColumns(CoverReading reading, bool[] isExclusive, CancellationToken cancellationToken)
    {
        IsExclusive = isExclusive;
        firsts = new int[isExclusive.Length + 1];
        free = new ulong[isExclusive.Length];
        Limits = [.. reading.Limits];
        var weights = reading.NewWeights();
        List<long>[] ofSums = Array.ConvertAll(weights.Least, _ => new List<long>());
        List<int> vertices = [];
        List<int> ofColumns = [];
        for (int vertex = 0; vertex < isExclusive.Length; vertex++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            weights.TurnTo(vertex);
            BaseCost += weights.Least[0];
            for (int limit = 0; limit < Limits.Length; limit++)
            {
                Limits[limit] -= weights.Least[limit + 1];
            }

            free[vertex] = isExclusive[vertex] ? 0 : weights.NoDearerThan(0);
            ulong kept = isExclusive[vertex] ? weights.Possible : Needed(weights, reading.RolesOf(vertex), free[vertex]);
            foreach (int guess in new SetBits(kept))
            {
                vertices.Add(vertex);
                ofColumns.Add(guess);
                for (int sum = 0; sum < ofSums.Length; sum++)
                {
                    ofSums[sum].Add(weights[guess, sum]);
                }
            }

            firsts[vertex + 1] = ofColumns.Count;
        }

        guesses = [.. ofColumns];
        Vertices = [.. vertices];
        Weights = Array.ConvertAll(ofSums, ofSum => ofSum.ToArray());
    }

    public bool[] IsExclusive { get; }

    /// <summary>The vertex of each column.</summary>
    public int[] Vertices { get; }

    /// <summary>What each column adds to the cost, and then to each limited sum. None is negative.</summary>
    public long[][] Weights { get; }

    /// <summary>What a model costs beside its columns.</summary>
    public long BaseCost { get; }

    /// <summary>The most that the columns may add to each limited sum.</summary>
    public long[] Limits { get; }

    public int GuessOf(int column) => guesses[column];

    /// <summary>The guesses that a vertex has without any column, as bits.</summary>
    public ulong FreeAt(int vertex) => free[vertex];

    /// <summary>Whether one column adds no more to any sum than another.</summary>
    public bool IsAsGood(int one, int other)
    {
        int sum = 0;
        while (sum < Weights.Length && Weights[sum][one] <= Weights[sum][other])
        {
            sum++;
        }

        return sum == Weights.Length;
    }

    /// <summary>Adds the columns for some guesses of a vertex to a row; true if one of those is free.</summary>
    [MethodImpl(Jit.Inline)]
    public bool AddTo(List<int> row, int vertex, ulong wanted)
    {
        for (int column = firsts[vertex]; column < firsts[vertex + 1]; column++)
        {
            if (((wanted >> guesses[column]) & 1) != 0)
            {
                row.Add(column);
            }
        }

        return (free[vertex] & wanted) != 0;
    }

    [MethodImpl(Jit.HotIfLarge)]
    private static ulong Needed(GuessWeights weights, Roles roles, ulong free)
    {
        ulong given = 0;
        foreach (int guess in new SetBits(free))
        {
            given |= roles.Merits[guess];
        }

        ulong kept = weights.Possible & ~free;
        foreach (int guess in new SetBits(kept))
        {
            ulong others = kept & ~(1UL << guess);
            kept = IsReplaced(weights, roles.Merits, guess, others, roles.Merits[guess] & ~given) ? others : kept;
        }

        return kept;
    }

    /// <summary>Whether at most two of some other guesses have the merits that a guess is wanted for.</summary>
    [MethodImpl(Jit.Inline)]
    private static bool IsReplaced(GuessWeights weights, ulong[] merits, int guess, ulong others, ulong wanted)
    {
        bool isReplaced = wanted == 0;
        foreach (int one in new SetBits(others))
        {
            foreach (int two in new SetBits(others >> one << one))
            {
                isReplaced =
                    isReplaced || ((wanted & ~(merits[one] | merits[two])) == 0 && weights.CanPayFor(guess, one, two));
            }
        }

        return isReplaced;
    }
}
