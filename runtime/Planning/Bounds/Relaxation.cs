using System.Runtime.CompilerServices;
using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Planning.Bounds;

/// <summary>
/// A Lagrangian relaxation. Each vertex satisfies its own part of the formula alone, with private copies of its
/// neighbours' guesses, and pays each neighbour a price for its copy. In a real model the prices cancel; so with
/// any prices at all, the cheapest stars add up to a lower bound. Partitions and tallies are left out.
/// </summary>
internal sealed class Relaxation
{
    /// <summary>Stands for an impossible star. Unlike infinity, it can be subtracted from itself.</summary>
    public const double Impossible = 1e30;

    private const int MostLabels = 64;
    private readonly LinearForm objective;
    private readonly Transition[][] transitions;
    private readonly Transition[][][] byOtherGuess;
    private readonly ulong[] idleGuesses;
    private readonly int stride;
    private readonly double[] prices;

    public Relaxation(Rules rules, LinearForm objective)
    {
        Rules = rules;
        this.objective = objective;
        stride = rules.MostGuesses;
        transitions = Array.ConvertAll(rules.EdgeRules, Stars.TransitionsOf);
        byOtherGuess = Array.ConvertAll(
            transitions,
            all => Enumerable.Range(0, stride).Select(g => Array.FindAll(all, one => one.OtherGuess == g)).ToArray());
        idleGuesses = Array.ConvertAll(rules.EdgeRules, Stars.IdleGuesses);
        prices = new double[2 * Graph.EdgeCount * stride];
        Reverse = new int[2 * Graph.EdgeCount];
        for (int vertex = 0, arc = 0; vertex < Graph.VertexCount; vertex++)
        {
            foreach (int other in Graph.Neighbours(vertex))
            {
                TransitionCount += TransitionsOf(arc).Length;
                Reverse[arc++] = Graph.Arc(other, vertex);
            }
        }
    }

    public Rules Rules { get; }

    public Adjacency Graph => Rules.Graph;

    public int[] Reverse { get; }

    public bool IsPriced { get; set; }

    /// <summary>The transitions of all arcs together.</summary>
    public long TransitionCount { get; }

    /// <summary>More than the rounding in any sum of costs and prices.</summary>
    public double Tolerance => 1e-8 * (objective.TotalCost + prices.Sum(Math.Abs));

    /// <summary>Its arrays must stay small beside the memory limit.</summary>
    public static bool Suits(Rules rules, long memoryLimit) =>
        rules.MostLabels <= MostLabels
        && (rules.Graph.EdgeCount + (long)rules.Graph.VertexCount) * rules.MostLabels * 32
            < Math.Min(memoryLimit / 8, int.MaxValue);

    [MethodImpl(Jit.Inline)]
    public Transition[] TransitionsOf(int arc) => transitions[Rules.RuleOf(arc).Number];

    /// <inheritdoc cref="Stars.IdleGuesses"/>
    [MethodImpl(Jit.Inline)]
    public ulong IdleGuesses(int arc) => objective.WeighsEdges ? 0 : idleGuesses[Rules.RuleOf(arc).Number];

    /// <summary>What the first end of an arc pays for each guess of the other.</summary>
    [MethodImpl(Jit.Inline)]
    public Span<double> PricesOf(int arc) => prices.AsSpan(arc * stride, stride);

    /// <summary>Each end pays half of an edge.</summary>
    [MethodImpl(Jit.Inline)]
    public double EdgeCost(int arc, in Transition transition) =>
        objective.WeighsEdges ? 0.5 * objective.CostOfEdge(arc, transition.Sets) : 0;

    public double VertexCost(int vertex, Guess guess) => objective.CostOfVertex(vertex, guess);

    /// <summary>
    /// Starts, for each label of a vertex, the least that its star still costs: with no edge left, its own cost.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void Begin(int vertex, Span<double> costs)
    {
        foreach (var guess in Rules.AlphabetOf(vertex).Guesses)
        {
            for (int value = 0; value < guess.Counters.Count; value++)
            {
                costs[guess.FirstLabel + value] =
                    guess.Counters.Verdict(value) < 0 ? Impossible : VertexCost(vertex, guess);
            }
        }
    }

    /// <summary>Takes off what the vertex is paid along one more edge.</summary>
    [MethodImpl(Jit.Hot)]
    public void Earn(int vertex, int arc, Span<double> costs)
    {
        var guesses = Rules.AlphabetOf(vertex).Guesses;
        for (int g = 0; g < guesses.Length; g++)
        {
            foreach (ref double cost in costs.Slice(guesses[g].FirstLabel, guesses[g].Counters.Count))
            {
                cost -= PricesOf(Reverse[arc])[g];
            }
        }
    }

    /// <summary>Lets the labels pass one more edge, whose other end has this guess, or any.</summary>
    [MethodImpl(Jit.Hot)]
    [SkipLocalsInit]
    public void Pass(int arc, Span<double> costs, int otherGuess = -1)
    {
        Unsafe.SkipInit(out Labels after);
        for (int label = 0; label < costs.Length; label++)
        {
            after[label] = costs[label];
            costs[label] = Impossible;
        }

        var paid = PricesOf(arc);
        foreach (
            ref readonly var transition in (
                otherGuess < 0 ? TransitionsOf(arc) : byOtherGuess[Rules.RuleOf(arc).Number][otherGuess]
            ).AsSpan())
        {
            costs[transition.From] = double.MinNative(
                costs[transition.From],
                after[transition.To] + paid[transition.OtherGuess] + EdgeCost(arc, transition));
        }
    }

    /// <summary>The cost of a star that has passed all its edges.</summary>
    [MethodImpl(Jit.Inline)]
    public double Cheapest(int vertex, ReadOnlySpan<double> costs)
    {
        double least = Impossible;
        foreach (var guess in Rules.AlphabetOf(vertex).Guesses)
        {
            least = double.MinNative(least, costs[guess.FirstLabel]);
        }

        return least;
    }

    [InlineArray(MostLabels)]
    private struct Labels
    {
        private double first;
    }
}
