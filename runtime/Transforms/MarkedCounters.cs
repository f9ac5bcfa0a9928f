using TreeDp.Model;

namespace TreeDp.Transforms;

/// <summary>Counters that may also demand a marked edge, such as the one that a vertex is reached by.</summary>
internal sealed class MarkedCounters
{
    /// <summary>The new value for twice an old value, plus one if an edge was marked.</summary>
    private readonly int[] values;

    public MarkedCounters(Counters old, Marks marks, Resources resources)
    {
        int[] pairs = [.. Enumerable.Range(0, 2 * old.Count)];
        if (marks == Marks.Any)
        {
            Counters = old;
            values = Array.ConvertAll(pairs, pair => pair / 2);
            return;
        }

        int[] sums = [.. pairs.SelectMany(_ => pairs, Add)];
        int[] verdicts = Array.ConvertAll(pairs, pair => pair % 2 == 1 ? old.Verdict(pair / 2) : -1);
        bool merges = resources.Allows(Optimizations.MergedLabels);
        Counters = new Counters(sums, verdicts).Reduce(merges, out values, resources.CancellationToken);
        if (resources.Allows(Optimizations.LabelOrder))
        {
            Counters.Order();
        }

        int Add(int left, int right) =>
            old.Add(left / 2, right / 2) is >= 0 and int sum && (marks == Marks.AtLeastOne || (left & right & 1) == 0)
                ? (2 * sum) + ((left | right) & 1)
                : -1;
    }

    public Counters Counters { get; }

    /// <summary>What takes the place of an old gain.</summary>
    public int Gain(int old, bool isMarked) => values[(2 * old) + (isMarked ? 1 : 0)];
}

/// <summary>How many edges of a vertex must be marked.</summary>
internal enum Marks
{
    Any,
    AtLeastOne,
    ExactlyOne,
}
