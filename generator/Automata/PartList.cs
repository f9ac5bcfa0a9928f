using TreeDp.Generators.Automata.Parts;
using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata;

/// <summary>The parts of an automaton while it is built. Equal tests get the same part.</summary>
internal sealed class PartList
{
    /// <summary>The runtime keeps sets and facts in masks of one word.</summary>
    private const int MaskBits = 64;

    private readonly Signature signature;
    private readonly List<Part> parts = [];
    private readonly Dictionary<object, Part> shared = [];
    private readonly Dictionary<Type, int> counts = [];
    private readonly Digits edgeDigits = new("an edge", "edge sets");

    public PartList(Signature signature)
    {
        this.signature = signature;
        if (signature.Sets.Count > MaskBits)
        {
            throw new AutomatonLimitException(
                $"The formula declares {signature.Sets.Count} sets; the limit is {MaskBits}.");
        }

        foreach (var sets in signature.Sets.GroupBy(set =>
                set.Is(SetModifiers.Partition) ? (set.Binder, -1) : (set.Binder, set.Index)))
        {
            Declare([.. sets]);
        }
    }

    public Digits VertexDigits { get; } = new("a vertex", "sets and nested neighbour tests");

    public void Add(Part part) => parts.Add(part);

    /// <summary>
    /// The part of this type for the key. If it is new, <paramref name="create"/> receives its number, from 0.
    /// </summary>
    public TPart Share<TPart>(object key, Func<int, TPart> create)
        where TPart : Part
    {
        if (!shared.TryGetValue((typeof(TPart), key), out var part))
        {
            counts.TryGetValue(typeof(TPart), out int number);
            counts[typeof(TPart)] = number + 1;
            part = create(number);
            shared.Add((typeof(TPart), key), part);
            Add(part);
        }

        return (TPart)part;
    }

    public Automaton ToAutomaton()
    {
        foreach (var facts in parts.OfType<GivenFact>().GroupBy(fact => fact is VertexFact ? "a vertex" : "an edge"))
        {
            if (facts.Count() > MaskBits)
            {
                throw new AutomatonLimitException(
                    $"The formula asks {facts.Count()} different things about {facts.Key} of its givens; the limit is {MaskBits}."
                );
            }
        }

        return new(signature, parts, VertexDigits.Guesses, edgeDigits.Guesses);
    }

    /// <summary>Declares one set, or the sets of one partition.</summary>
    private void Declare(DeclaredSet[] sets)
    {
        bool ofEdges = sets[0].Is(SetModifiers.Edges);
        var digit = (ofEdges ? edgeDigits : VertexDigits).Next(sets[0].Is(SetModifiers.Partition) ? sets.Length : 2);
        Add(
            ofEdges ? new EdgeSets(sets, digit)
            : sets[0].Is(SetModifiers.Partition) ? new VertexPartition(sets, digit)
            : new VertexSet(sets[0], digit));
        foreach (var set in sets)
        {
            if (EndPoints.AreGuessedFor(set))
            {
                Add(new EndPoints(set, VertexDigits.Next(2)));
            }

            if (set.Is(SetModifiers.Connected | SetModifiers.Forest))
            {
                Add(new Connectivity(set));
            }
        }
    }
}
