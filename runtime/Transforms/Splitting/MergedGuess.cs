using TreeDp.Model;

namespace TreeDp.Transforms.Splitting;

/// <summary>
/// The counters of several guesses that look the same, by the subset construction: a value is the set of their labels
/// that the edges so far may have led to. It accepts whenever one of them may.
/// </summary>
/// <param name="guesses">The guesses, of an alphabet with at most 64 labels.</param>
internal sealed class MergedGuess(Guess[] guesses)
{
    private const int MostValues = 256;
    private readonly HashSet<ulong> gains = [];
    private readonly List<ulong> values = [];
    private int[] renamed = [];

    public Guess First => guesses[0];

    /// <summary>Notes a set of labels that one edge can give.</summary>
    public void AddGain(ulong labels) => gains.Add(labels);

    /// <summary>The value of a gain in the counters, or -1 if it is never accepted.</summary>
    public int ValueOf(ulong gain) => renamed[values.IndexOf(gain)];

    /// <summary>The counters for the gains that were noted; null if they have too many values.</summary>
    public Counters? Tabulate(Resources resources)
    {
        values.Add(guesses.Aggregate(0UL, (zero, guess) => zero | (1UL << guess.FirstLabel)));
        for (int next = 0; next < values.Count && values.Count <= MostValues; next++)
        {
            values.AddRange([.. gains.Select(gain => Add(values[next], gain)).Except(values)]);
        }

        if (values.Count > MostValues)
        {
            return null;
        }

        int[] sums = [.. values.SelectMany(_ => values, (left, right) => values.IndexOf(Add(left, right)))];
        var counters = new Counters(sums, [.. values.Select(value => IsAccepted(value) ? 0 : -1)]).Reduce(
            resources.Allows(Optimizations.MergedLabels),
            out renamed,
            resources.CancellationToken);
        if (resources.Allows(Optimizations.LabelOrder))
        {
            counters.Order();
        }

        return counters;
    }

    private static IEnumerable<int> ValuesIn(ulong labels, Guess guess) =>
        Enumerable.Range(0, guess.Counters.Count).Where(value => ((labels >> (guess.FirstLabel + value)) & 1) != 0);

    private bool IsAccepted(ulong labels) =>
        guesses.Any(guess => ValuesIn(labels, guess).Any(value => guess.Counters.Verdict(value) >= 0));

    private ulong Add(ulong left, ulong right)
    {
        ulong sums = 0;
        foreach (var guess in guesses)
        {
            foreach (int sum in ValuesIn(left, guess).SelectMany(_ => ValuesIn(right, guess), guess.Counters.Add))
            {
                sums |= sum < 0 ? 0 : 1UL << (guess.FirstLabel + sum);
            }
        }

        return sums;
    }
}
