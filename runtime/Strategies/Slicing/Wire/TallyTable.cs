using TreeDp.Model;

namespace TreeDp.Strategies.Slicing.Wire;

/// <summary>
/// The tallies that some amounts add up to, as a table, since a worker has no code of the formula. They are numbered
/// in the order in which they are reached, so each is an earlier one plus an amount.
/// </summary>
internal sealed class TallyTable : ITallyAutomaton
{
    private const int MostEntries = 1 << 22;

    /// <summary>For each tally and amount, their sum; -1 if it can never be accepted.</summary>
    private readonly int[][] sums;
    private readonly bool[] accepted;
    private readonly (int Earlier, int Amount)[] origins;

    public TallyTable(WireReader reader)
    {
        int amounts = reader.Number(0, MostEntries);
        accepted = reader.List(_ => reader.Flag());
        reader.Require(Count > 0, "there is no tally");
        origins = new (int, int)[Count];
        int reached = 1;
        sums = reader.Each(amounts == 0 ? 0 : Count, tally => reader.Each(amounts, amount => ReadSum(tally, amount)));
        reader.Require(reached == Count, "a tally is never reached");

        int ReadSum(int tally, int amount)
        {
            reader.Require(tally < reached, "a tally is never reached");
            int sum = reader.Number(-1, Math.Min(reached + 1, Count));
            if (sum == reached)
            {
                origins[reached++] = (tally, amount);
            }

            return sum;
        }
    }

    public int Count => accepted.Length;

    /// <returns>The number in the table of each amount of the rules; -1 if it is never accepted.</returns>
    /// <exception cref="ClusterException">There are too many tallies.</exception>
    public static Func<int, int> Write(WireWriter writer, Rules rules)
    {
        var tallies = new Numbering<int>();
        tallies.Of(0);
        var sums = new List<int>();

        // Each vertex, loop and edge adds one amount at most, so no model has a sum of more.
        long termsLeft = (2L * (rules.Apex + 1)) + rules.Graph.EdgeCount;
        for (int tally = 0, levelEnd = 1; tally < tallies.Count; tally++)
        {
            if (tally == levelEnd)
            {
                termsLeft--;
                levelEnd = tallies.Count;
            }

            foreach (int amount in rules.Amounts)
            {
                int sum = termsLeft > 0 ? rules.Tallies.Add(tallies[tally], amount) : -1;
                sums.Add(sum < 0 ? -1 : tallies.Of(sum));
            }

            if (sums.Count > MostEntries)
            {
                throw new ClusterException(
                    "The formula's counts over the whole graph have too many values to send to workers. "
                        + "Slices on this machine have no such limit.");
            }
        }

        writer.Number(rules.Amounts.Count);
        writer.List([.. Enumerable.Range(0, tallies.Count).Select(t => rules.Tallies.Accept(tallies[t]))], writer.Flag);
        sums.ForEach(sum => writer.Number(sum));
        var numbers = rules.Amounts.Zip(sums).ToDictionary();
        return amount => amount <= 0 ? amount : numbers[amount];
    }

    public int Add(int left, int right)
    {
        if (left == 0)
        {
            return right;
        }

        for (; left >= 0 && right > 0; right = origins[right].Earlier)
        {
            left = sums[left][origins[right].Amount];
        }

        return right < 0 ? -1 : left;
    }

    public bool MayAccept(int tally) => tally >= 0;

    public bool Accept(int tally) => tally >= 0 && accepted[tally];
}
