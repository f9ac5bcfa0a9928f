using System.Globalization;
using System.Numerics;
using TreeDp.Algebra;
using TreeDp.Model;

namespace TreeDp.CompilerServices;

// The probabilities of random sets, and the questions that sum up all models.
public sealed partial class Query<TVertex>
{
    private const double EvenChance = 0.5;
    private readonly List<RandomSet> randomSets = [];

    /// <summary>Receives the probabilities of a random set of vertices.</summary>
    public Query<TVertex> DrawVertices(int set, string parameter, Func<TVertex, double>? probability)
    {
        double[] chances = OfVertices(v =>
            (probability?.Invoke(v) ?? EvenChance) is var chance && IsChance(chance)
                ? Math.Abs(chance)
                : throw NoChance(parameter, chance, $"the vertex {v}"));
        randomSets.Add(new(set, OfEdges: false, chances));
        return this;
    }

    /// <summary>Receives the probabilities of a random set of edges.</summary>
    public Query<TVertex> DrawEdges(int set, string parameter, Func<TVertex, TVertex, double>? probability)
    {
        randomSets.Add(new(set, OfEdges: true, ChancesOfArcs(parameter, probability, isSymmetric: true)));
        return this;
    }

    /// <summary>Receives the probabilities of a random set of arcs.</summary>
    public Query<TVertex> DrawArcs(int set, string parameter, Func<TVertex, TVertex, double>? probability)
    {
        randomSets.AddRange(
            RandomSet.OfArcs(graph.Adjacency, set, ChancesOfArcs(parameter, probability, isSymmetric: false)));
        return this;
    }

    /// <summary>The chance that the random sets are a model.</summary>
    public double Probability() => Solver().Probability();

    /// <summary>The chance that a model has each item in each set; null if there is never a model.</summary>
    public SetValues<TVertex, double>? Marginals() =>
        Present(Solver().Marginals(), split =>
            split.In is { } inside ? (inside / (inside + (split.Out ?? Magnitude.Zero))).ToDouble() : 0);

    /// <summary>The best value with each item in each set, and with it out; null if there is no model.</summary>
    public SetValues<TVertex, (long? In, long? Out)>? WhatIf() =>
        Present(Solver().WhatIf(), split => (ValueAt(split.In), ValueAt(split.Out)));

    /// <summary>The same as <see cref="WhatIf"/>, for real weights.</summary>
    public SetValues<TVertex, (double? In, double? Out)>? RealWhatIf() =>
        Present(Solver().WhatIf(), split => (RealValueAt(split.In), RealValueAt(split.Out)));

    /// <summary>The number of models of each value that one has, by ascending value.</summary>
    public IReadOnlyDictionary<long, BigInteger> CountByValue() => Solver().CountByValue();

    private static bool IsChance(double chance) => chance is >= 0 and <= 1;

    private static ArgumentException NoChance(string parameter, double chance, string place) =>
        new(
            string.Create(
                CultureInfo.InvariantCulture,
                $"The probability {parameter} is {chance} at {place}, but it must be from 0 to 1."),
            parameter);

    /// <remarks>The magnitude turns a negative zero into zero.</remarks>
    private double[] ChancesOfArcs(string parameter, Func<TVertex, TVertex, double>? probability, bool isSymmetric) =>
        OfArcs(
            (u, v) =>
                (probability?.Invoke(u, v) ?? EvenChance) is var chance && IsChance(chance)
                    ? Math.Abs(chance)
                    : throw NoChance(parameter, chance, $"the {(isSymmetric ? "edge" : "arc")} ({u}, {v})"),
            isSymmetric);

    private long? ValueAt(ulong? cost) => cost is null ? null : objective!.Form.ValueAt(cost.Value);

    private double? RealValueAt(ulong? cost) =>
        ValueAt(cost) is { } value ? objective!.Scale?.ToReal(value) ?? value : null;

    private SetValues<TVertex, TValue>? Present<T, TValue>(Memberships<T>? sums, Converter<Split<T>, TValue> valueOf)
        where T : struct =>
        sums is null
            ? null
            : new(
                graph,
                set => Array.ConvertAll(sums.OfVertices(graph.Adjacency, set), valueOf),
                (set, reversed) => Array.ConvertAll(sums.OfArcs(graph.Adjacency, set, reversed), valueOf));
}
