using System.Runtime.CompilerServices;

namespace TreeDp.Planning.Bounds;

/// <summary>
/// Looks for the prices that make the bound of a relaxation highest. It visits one vertex after another, and shifts
/// prices until all stars that hold it agree on what its guesses are worth. Minima are softened by a temperature
/// that falls towards zero, since with hard minima this stalls far below the best bound.
/// </summary>
internal sealed class PriceSearch
{
    private const double FirstTemperature = 0.1;
    private const double LastTemperature = 0.001;
    private const double Overshoot = 1.5;
    private const double NanosecondsPerTransition = 40;
    private const int FewestSweeps = 60;
    private const int MostSweeps = 100;

    private readonly Relaxation relaxation;
    private readonly int labels;
    private readonly int guesses;

    /// <summary>
    /// For each vertex and label: the cost of the edges passed in this sweep, and its own cost less what it earns.
    /// </summary>
    private readonly double[] passed,
        own;

    /// <summary>For each arc, and for the end of each star, the cost of the edges from there on.</summary>
    private readonly double[] ahead;
    private readonly double[] worths;
    private readonly double scale;

    /// <summary>
    /// How far the soft minimum of two equal costs lies below them, and the inverse of the gap at which it is hard.
    /// </summary>
    private double depth,
        coldness;

    private PriceSearch(Relaxation relaxation, double scale)
    {
        var graph = relaxation.Graph;
        var rules = relaxation.Rules;
        this.relaxation = relaxation;
        this.scale = scale;
        labels = rules.MostLabels;
        guesses = rules.MostGuesses;
        passed = new double[graph.VertexCount * labels];
        own = new double[graph.VertexCount * labels];
        ahead = new double[((2 * graph.EdgeCount) + graph.VertexCount) * labels];
        worths = new double[(graph.VertexCount + 1) * guesses];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            foreach (var guess in rules.AlphabetOf(vertex).Guesses)
            {
                own.AsSpan((vertex * labels) + guess.FirstLabel, guess.Counters.Count)
                    .Fill(relaxation.VertexCost(vertex, guess));
            }
        }
    }

    /// <summary>Sets the prices; false if the budget is too small to try.</summary>
    /// <param name="relaxation">The relaxation, with no prices yet.</param>
    /// <param name="scale">The cost of a typical vertex or edge.</param>
    /// <param name="budget">The work that it may do.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static bool TryImprove(
        Relaxation relaxation,
        double scale,
        WorkBudget budget,
        CancellationToken cancellationToken)
    {
        double perSweep = NanosecondsPerTransition * (relaxation.TransitionCount + 1);
        int sweeps = (int)Math.Min(MostSweeps, budget.Remaining / perSweep);
        if (sweeps < FewestSweeps)
        {
            return false;
        }

        var pricing = new PriceSearch(relaxation, scale);
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            pricing.Sweep(
                scale * FirstTemperature * Math.Pow(LastTemperature / FirstTemperature, sweep / (sweeps - 1.0)),
                cancellationToken);
        }

        budget.Spend(sweeps * perSweep);
        relaxation.IsPriced = true;
        return true;
    }

    /// <summary>
    /// Neighbours are sorted, so visiting the vertices in order passes the edges of every star in order.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void Sweep(double temperature, CancellationToken cancellationToken)
    {
        depth = Math.Log(2) * temperature;
        coldness = 1 / (6 * Math.Log(2) * temperature);
        for (int vertex = 0; vertex < relaxation.Graph.VertexCount; vertex++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            LookAhead(vertex);
        }

        for (int vertex = 0; vertex < relaxation.Graph.VertexCount; vertex++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Ask(vertex);
            Settle(vertex);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void LookAhead(int vertex)
    {
        var alphabet = relaxation.Rules.AlphabetOf(vertex);
        int first = relaxation.Graph.FirstArc(vertex),
            end = first + relaxation.Graph.Degree(vertex);
        Stars.Judge(alphabet, Ahead(vertex, end), Relaxation.Impossible);
        for (int arc = end - 1; arc >= first; arc--)
        {
            Span<double> before = Reset(Ahead(vertex, arc)),
                after = Ahead(vertex, arc + 1),
                prices = relaxation.PricesOf(arc);
            foreach (ref readonly var transition in relaxation.TransitionsOf(arc).AsSpan())
            {
                Offer(
                    ref before[transition.From],
                    after[transition.To] + prices[transition.OtherGuess] + relaxation.EdgeCost(arc, transition));
            }
        }

        Reset(passed.AsSpan(vertex * labels, labels));
        foreach (var guess in alphabet.Guesses)
        {
            passed[(vertex * labels) + guess.FirstLabel] = 0;
        }
    }

    /// <summary>
    /// Notes what each guess of a vertex is worth in the star of each neighbour, and last in its own.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void Ask(int vertex)
    {
        var neighbours = relaxation.Graph.Neighbours(vertex);
        int first = relaxation.Graph.FirstArc(vertex),
            earlier = 0;
        for (int i = 0; i < neighbours.Length; i++)
        {
            int centre = neighbours[i],
                arc = relaxation.Reverse[first + i];
            Span<double> worth = Reset(worths.AsSpan(i * guesses, guesses)),
                after = Ahead(centre, arc + 1),
                prices = relaxation.PricesOf(arc);
            foreach (ref readonly var transition in relaxation.TransitionsOf(arc).AsSpan())
            {
                int label = (centre * labels) + transition.From;
                Offer(
                    ref worth[transition.OtherGuess],
                    passed[label]
                        + own[label]
                        + after[transition.To]
                        + prices[transition.OtherGuess]
                        + relaxation.EdgeCost(arc, transition));
            }

            earlier += centre < vertex ? 1 : 0;
        }

        var alphabet = relaxation.Rules.AlphabetOf(vertex);
        Span<double> mine = Reset(worths.AsSpan(neighbours.Length * guesses, guesses)),
            rest = Ahead(vertex, first + earlier);
        for (int g = 0; g < alphabet.Guesses.Length; g++)
        {
            for (int label = alphabet.Guesses[g].FirstLabel, end = label + alphabet.Guesses[g].Counters.Count;
                label < end;
                label++)
            {
                Offer(ref mine[g], passed[(vertex * labels) + label] + own[(vertex * labels) + label] + rest[label]);
            }
        }
    }

    /// <summary>Moves each worth to the mean, and lets the neighbours' stars pass their edge to this vertex.</summary>
    [MethodImpl(Jit.Hot)]
    private void Settle(int vertex)
    {
        var neighbours = relaxation.Graph.Neighbours(vertex);
        var choices = relaxation.Rules.AlphabetOf(vertex).Guesses;
        Span<double> means = stackalloc double[guesses];
        Span<double> before = stackalloc double[labels];
        for (int i = 0; i <= neighbours.Length; i++)
        {
            var worth = worths.AsSpan(i * guesses, choices.Length);
            double least = Relaxation.Impossible;
            foreach (double value in worth)
            {
                least = double.MinNative(least, value);
            }

            for (int g = 0; g < worth.Length; g++)
            {
                // The cap keeps an impossible guess from pushing prices beyond all precision.
                means[g] += (worth[g] = double.MinNative(worth[g] - least, 16 * scale)) / (neighbours.Length + 1);
            }
        }

        for (int i = 0; i < neighbours.Length; i++)
        {
            int arc = relaxation.Reverse[relaxation.Graph.FirstArc(vertex) + i];
            Span<double> prices = relaxation.PricesOf(arc),
                after = passed.AsSpan(neighbours[i] * labels, labels);
            for (int g = 0; g < choices.Length; g++)
            {
                double change = Overshoot * (means[g] - worths[(i * guesses) + g]);
                prices[g] += change;
                foreach (
                    ref double cost in own.AsSpan(
                        (vertex * labels) + choices[g].FirstLabel,
                        choices[g].Counters.Count))
                {
                    cost -= change;
                }
            }

            for (int label = 0; label < after.Length; label++)
            {
                before[label] = after[label];
                after[label] = Relaxation.Impossible;
            }

            foreach (ref readonly var transition in relaxation.TransitionsOf(arc).AsSpan())
            {
                Offer(
                    ref after[transition.To],
                    before[transition.From] + prices[transition.OtherGuess] + relaxation.EdgeCost(arc, transition));
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private Span<double> Ahead(int vertex, int arc) => ahead.AsSpan((arc + vertex) * labels, labels);

    [MethodImpl(Jit.Inline)]
    private static Span<double> Reset(Span<double> costs)
    {
        foreach (ref double cost in costs)
        {
            cost = Relaxation.Impossible;
        }

        return costs;
    }

    /// <summary>
    /// Replaces a cost by its soft minimum with another. A cubic stands in for the logarithm of a sum of exponentials.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private void Offer(ref double cost, double other)
    {
        double closeness = double.MaxNative(0, 1 - (Math.Abs(cost - other) * coldness));
        cost = double.MinNative(cost, other) - (depth * closeness * closeness * closeness);
    }
}
