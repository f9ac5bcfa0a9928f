using TreeDp.Model;

namespace TreeDp.Transforms.Splitting;

/// <summary>A problem as two projections that share no set. The sum of their optima is a lower bound.</summary>
internal sealed class Split(Problem whole, Projection first, Projection second)
{
    private const int MostGroups = 8;
    private const double MostSteps = 2e5;

    public Projection[] Parts { get; } = [first, second];

    /// <summary>Whether the labels of the whole are as many as the pairs of the parts' labels.</summary>
    public bool SeemsExact =>
        whole
            .Rules.Alphabets[..^1]
            .All(alphabet =>
                alphabet
                    .Guesses.Index()
                    .All(guess =>
                        guess.Item.Counters.Count
                        == ValuesOf(first, alphabet, guess.Index) * ValuesOf(second, alphabet, guess.Index)));

    /// <summary>A quick first test.</summary>
    public static bool Suits(Rules rules) =>
        rules is { IsRefuted: false, EntersLate: false, MostLabels: <= Projection.MostLabels }
        && (rules.MostGuesses >= 4 || rules.EdgeSets != 0)
        && ulong.PopCount(SetView.SetsOf(rules)) > 1;

    /// <summary>Finds sets that do not interact with the others; null if there seem to be none.</summary>
    public static Split? Find(Problem whole, Resources resources)
    {
        foreach (var view in Candidates(whole))
        {
            if (Of(whole, view, resources) is { SeemsExact: true } split)
            {
                return split;
            }
        }

        return null;
    }

    /// <summary>The model of the whole that has the sets of a model of each part; null if there is none.</summary>
    public Assignment? Join(Assignment ofFirst, Assignment ofSecond)
    {
        if (ofFirst.On(first.Problem.Rules) is not { } left || ofSecond.On(second.Problem.Rules) is not { } right)
        {
            return null;
        }

        var model = new Assignment(whole.Rules);
        for (int v = 0; v < whole.Rules.Apex; v++)
        {
            var alphabet = whole.Rules.AlphabetOf(v);
            int guess = alphabet.Guesses.Length - 1;
            while (
                guess >= 0
                && (
                    first.GuessFor(alphabet, guess) != left.GuessOf(v)
                    || second.GuessFor(alphabet, guess) != right.GuessOf(v)))
            {
                guess--;
            }

            if (guess < 0)
            {
                return null;
            }

            model.SetVertex(v, guess);
        }

        model.Edges.AddRange(
            from edge in left.Edges.Concat(right.Edges)
            where edge.Arc >= 0
            let upwards = edge.From < edge.To ? edge : edge.Reversed(whole.Rules.Graph, whole.ArcSets)
            group upwards by upwards.Arc into same
            select same.First() with
            {
                Sets = same.First().Sets | same.Last().Sets,
            });
        return ModelCheck.Holds(whole, model) ? model : null;
    }

    private static int ValuesOf(Projection part, Alphabet alphabet, int guess) =>
        part.Problem.Rules.Alphabets[alphabet.Number].Guesses[part.GuessFor(alphabet, guess)].Counters.Count;

    /// <summary>Null unless both parts have fewer groups of sets, so that splitting comes to an end.</summary>
    private static Split? Of(Problem whole, SetView view, Resources resources) =>
        Projection.Of(whole, view, resources) is { } first
        && Projection.Of(whole, view.Rest, resources) is { } second
        && Math.Max(Groups(first.Problem).Count, Groups(second.Problem).Count) < Groups(whole).Count
            ? new(whole, first, second)
            : null;

    /// <summary>The views whose guesses and moves go with all those of the rest.</summary>
    private static List<SetView> Candidates(Problem whole)
    {
        var rules = whole.Rules;
        var groups = Groups(whole);
        var views = new List<SetView>();
        double steps = rules.EdgeRules.Sum(rule => (double)rule.PairCount * rule.Branching);
        bool isFew = groups.Count is > 1 and <= MostGroups && Math.ScaleB(steps, groups.Count) <= MostSteps;
        for (int chosen = 1; isFew && chosen < 1 << (groups.Count - 1); chosen++)
        {
            var view = default(SetView);
            for (int i = 0; i < groups.Count; i++)
            {
                view = new(view.Sets | (((chosen >> i) & 1) == 0 ? 0 : groups[i]));
            }

            var alphabet = rules.Alphabets[0];
            if (
                view.Sort(alphabet).Count * view.Rest.Sort(alphabet).Count == alphabet.Guesses.Length
                && IsFactor(view, rules))
            {
                views.Add(view);
            }
        }

        return views;
    }

    private static bool IsFactor(SetView view, Rules rules)
    {
        int[] products = view.Variety(rules);
        int[] ofRest = view.Rest.Variety(rules);
        for (int i = 0; i < products.Length; i++)
        {
            products[i] *= ofRest[i];
        }

        return products.AsSpan().SequenceEqual(new SetView(ulong.MaxValue).Variety(rules));
    }

    /// <summary>The sets, with those together that a budget, a distance or the two ways of an arc tie.</summary>
    private static List<ulong> Groups(Problem whole)
    {
        List<ulong> groups = [.. BitsOf(SetView.SetsOf(whole.Rules))];
        foreach (
            ulong tied in whole
                .Budgets.Select(budget => budget.Amount.Sets)
                .Concat(whole.Distances.Select(distance => distance.Sets))
                .Concat(BitsOf(whole.ArcSets).Select(arcs => 3 * arcs))
                .Where(tied => tied != 0))
        {
            ulong joined = groups.Where(group => (group & tied) != 0).Aggregate(tied, (all, sets) => all | sets);
            groups.RemoveAll(group => (group & tied) != 0);
            groups.Add(joined);
        }

        return groups;
    }

    private static IEnumerable<ulong> BitsOf(ulong mask) =>
        Enumerable.Range(0, 64).Select(bit => mask & (1UL << bit)).Where(bit => bit != 0);
}
