using System.Globalization;
using System.Numerics;
using TreeDp.Generators.Automata.Parts;
using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata;

/// <summary>A problem as a tree automaton: the product of its parts.</summary>
internal sealed class Automaton(
    Signature signature,
    IReadOnlyList<Part> parts,
    long vertexGuesses,
    long edgeGuesses,
    int setCount)
{
    public Signature Signature => signature;

    /// <inheritdoc cref="Problem.Lifted"/>
    public Automaton? Lifted { get; private set; }

    /// <summary>The parts, each after those that it reads.</summary>
    public IReadOnlyList<Part> Parts => parts;

    /// <summary>The guesses about a vertex, but for the digits whose values follow from the givens.</summary>
    public long VertexGuesses => vertexGuesses;

    /// <summary>How many numbers its declared and hidden sets take.</summary>
    public int SetCount => setCount;

    /// <summary>Whether it is made for one input, of which it works out more than the runtime can look up.</summary>
    public bool ReadsInput =>
        parts.Any(part => part.Setup.Any() || part.ShapeEntries.Any() || part is GivenFact { ReadsInput: true });

    public long EdgeGuesses => edgeGuesses;

    /// <summary>
    /// The running time for bags of k vertices, up to factors polynomial in the number n of vertices.
    /// N is the most values that a number, a sum or a distance can take.
    /// A join pairs the states that agree in their guesses, so guesses count once and all else twice.
    /// </summary>
    public string TimeBound
    {
        get
        {
            var counters = parts.OfType<NeighbourTest>().Select(test => test.Counter).ToList();
            var labels = counters
                .Where(counter => !counter.DependsOnGiven)
                .Aggregate(
                    (BigInteger)vertexGuesses,
                    (product, counter) => product * counter.Values * counter.Values);
            int openCounters = counters.Count(counter => counter.DependsOnGiven);
            int partitions = parts.OfType<Connectivity>().Count();
            string[] factors =
            [
                labels.IsOne ? ""
                : labels <= int.MaxValue ? $"{labels.ToString(CultureInfo.InvariantCulture)}^k"
                : $"2^({(int)Math.Ceiling(BigInteger.Log(labels, 2))}k)",
                partitions == 0 ? "" : $"k^({2 * partitions}k)",
                openCounters == 0 ? "" : $"n^({2 * openCounters}k)",
                .. parts.Select(part => part.TimeFactor),
            ];
            return $"O*({string.Join(" ", factors.Where(factor => factor.Length > 0).DefaultIfEmpty("1"))})";
        }
    }

    /// <exception cref="AutomatonLimitException">The problem has too many sets, guesses or facts.</exception>
    public static Automaton Of(Problem problem)
    {
        var automaton = new AutomatonBuilder(problem).Build();
        try
        {
            automaton.Lifted = problem.Lifted is { } lifted ? Of(lifted) : null;
        }
        catch (AutomatonLimitException)
        {
            // Too many sets to lead; the sentences quantify them instead.
        }

        return automaton;
    }
}
