using TreeDp.Compilation;
using TreeDp.Model;

namespace TreeDp.Transforms;

/// <summary>
/// Enforces a problem's distances: each vertex also guesses its exact distance, as a <see cref="DistanceLabel"/>.
/// An edge checks that neither end could be nearer through the other, and a counter that some neighbour is as near as
/// the vertex needs. So each model has one labelling.
/// </summary>
internal sealed class DistanceLabels : ITransform
{
    public string Name => "distance labels";

    public bool KeepsSets => true;

    public bool Suits(Problem problem, Resources resources) => problem.Distances.Length > 0;

    /// <exception cref="MemoryLimitException">
    /// There are too many labels. No engine could go on without them.
    /// </exception>
    public Reduction Apply(Problem problem, Resources resources)
    {
        try
        {
            var rules = problem.Rules;
            var products = new Stack<Product>();
            foreach (var distance in problem.Distances)
            {
                products.Push(new(rules, distance, resources));
                rules = products.Peek().Build();
            }

            bool seals = resources.Optimizations.HasFlag(Optimizations.SealedVertices);
            rules = seals ? SealedVertices.Mark(rules, resources.CancellationToken) : rules;
            return new(
                problem with { Rules = rules, Distances = [] },
                model => products.Aggregate(model.On(rules)!, (labelled, product) => product.Restore(labelled)));
        }
        catch (OutgrownException outgrown)
        {
            throw MemoryLimitException.TooManyLabels(
                problem.Trees.First().Width,
                outgrown.Bytes,
                resources.MemoryLimit);
        }
    }

    /// <summary>A guess of the old rules with a label.</summary>
    /// <param name="Old">The number of the old guess.</param>
    /// <param name="Label">The label.</param>
    /// <param name="Counters">The old counters, marked once a neighbour has borne the label out.</param>
    private readonly record struct Choice(int Old, DistanceLabel Label, MarkedCounters Counters);

    /// <summary>A new kind of vertex.</summary>
    /// <param name="Alphabet">Its guesses.</param>
    /// <param name="Choices">What each of them stands for.</param>
    /// <param name="Horizon">The largest distance that it tells from far.</param>
    private sealed record Kind(Alphabet Alphabet, Choice[] Choices, long Horizon);

    /// <summary>The rules, multiplied by the labels of one distance.</summary>
    private sealed class Product(Rules rules, Distance distance, Resources resources)
    {
        private readonly Allowance allowance = new(resources.MemoryLimit);
        private readonly Dictionary<(Counters, Marks), MarkedCounters> counters = [];
        private readonly List<Kind> kinds = [];

        public Rules Build()
        {
            var graph = rules.Graph;
            int[] ofVertex = SortVertices(new(rules, distance, allowance, resources.CancellationToken));
            var ofArc = new int[2 * graph.EdgeCount];
            var arcKinds = new Numbering<(int Old, int From, int To, long Length)>();
            var edgeRules = new List<EdgeRule>();
            for (int v = 0, arc = 0; v < graph.VertexCount; v++)
            {
                foreach (int u in graph.Neighbours(v))
                {
                    long length = distance.Lengths?[arc] ?? 1;
                    ofArc[arc] = arcKinds.Of((rules.Kinds.OfArc(arc), ofVertex[v], ofVertex[u], length));
                    if (ofArc[arc] == edgeRules.Count)
                    {
                        edgeRules.Add(
                            Multiply(rules.RuleOf(arc), ofArc[arc], kinds[ofVertex[v]], kinds[ofVertex[u]], length));
                    }

                    arc++;
                }
            }

            Alphabet[] alphabets = [.. kinds.Select(kind => kind.Alphabet)];
            var sorted = new Kinds(graph, ofVertex, ofArc, kinds.Count);
            return new(graph, rules.Tracks, rules.EdgeSets, rules.Tallies, sorted, alphabets, [.. edgeRules]);
        }

        public Assignment Restore(Assignment model) =>
            model.On(rules, v => kinds[model.Rules.AlphabetOf(v).Number].Choices[model.GuessOf(v)].Old)!;

        private int[] SortVertices(PossibleDistances possible)
        {
            var keys = new Numbering<Row>();
            var ofVertex = new int[rules.Graph.VertexCount];
            for (int v = 0; v < ofVertex.Length; v++)
            {
                resources.CancellationToken.ThrowIfCancellationRequested();
                long[] radii = [.. distance.Flags.Select(flag => flag.Radii[v])];
                long[] key =
                [
                    rules.Kinds.OfVertex(v),
                    possible.Horizons[v],
                    possible.MostHops[v],
                    .. radii,
                    .. possible.At(v),
                ];
                ofVertex[v] = keys.Of(new(key));
                if (ofVertex[v] == kinds.Count)
                {
                    kinds.Add(Multiply(rules.AlphabetOf(v), possible.LabelsOf(v), radii, possible.Horizons[v]));
                }
            }

            return ofVertex;
        }

        private Kind Multiply(Alphabet alphabet, IEnumerable<DistanceLabel> labels, long[] radii, long horizon)
        {
            var guesses = new List<Guess>();
            var choices = new List<Choice>();
            foreach (var label in labels)
            {
                allowance.Spend(alphabet.Guesses.Length);
                foreach (var (old, guess) in alphabet.Guesses.Index())
                {
                    bool isSource = Holds(guess, distance.Source);
                    bool agrees = distance
                        .Flags.Index()
                        .All(flag => Holds(guess, flag.Item.Set) == label.IsWithin(radii[flag.Index]));
                    if (agrees && (horizon < 0 || isSource == (label == DistanceLabel.Source)))
                    {
                        var marked = Mark(guess.Counters, isSource || label.IsFar ? Marks.Any : Marks.AtLeastOne);
                        guesses.Add(guess with { State = guesses.Count, Counters = marked.Counters, Sealed = null });
                        choices.Add(new(old, label, marked));
                    }
                }
            }

            return new(new(kinds.Count, [.. guesses]), [.. choices], horizon);
        }

        private MarkedCounters Mark(Counters old, Marks marks)
        {
            if (!counters.TryGetValue((old, marks), out var marked))
            {
                allowance.Spend(4.0 * old.Count * old.Count);
                counters[(old, marks)] = marked = new(old, marks, resources);
            }

            return marked;
        }

        private EdgeRule Multiply(EdgeRule rule, int number, Kind from, Kind to, long length)
        {
            resources.CancellationToken.ThrowIfCancellationRequested();
            allowance.Spend((double)from.Choices.Length * to.Choices.Length * rule.Branching);
            var moves = new List<Move>();
            var starts = new List<int> { 0 };
            foreach (var x in from.Choices)
            {
                foreach (var y in to.Choices)
                {
                    var offerToX = y.Label.After(length, from.Horizon);
                    var offerToY = x.Label.After(length, to.Horizon);
                    bool isShortest = !offerToX.IsNearerThan(x.Label) && !offerToY.IsNearerThan(y.Label);
                    foreach (var move in isShortest ? rule.Moves(x.Old, y.Old) : default)
                    {
                        int gainX = x.Counters.Gain(move.GainX, isMarked: offerToX == x.Label);
                        int gainY = y.Counters.Gain(move.GainY, isMarked: offerToY == y.Label);
                        moves.Add(move with { GainX = gainX, GainY = gainY });
                    }

                    starts.Add(moves.Count);
                }
            }

            return new(number, from.Alphabet, to.Alphabet, [.. moves], [.. starts]);
        }

        private static bool Holds(Guess guess, int set) => ((guess.Sets >> set) & 1) != 0;
    }
}
