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
    private int sets;

    public PartList(Signature signature)
    {
        this.signature = signature;
        sets = signature.Sets is [.., var last] ? last.NextIndex : 0;
        var groups = signature.Sets.GroupBy(set => (set.Binder, set.Is(SetModifiers.Partition) ? -1 : set.Index));
        foreach (var group in groups)
        {
            Declare([.. group]);
        }
    }

    /// <summary>The parts of the numbers to find, by their indices.</summary>
    public List<FoundNumber> Numbers { get; } = [];

    public Digits VertexDigits { get; } = new("a vertex", "sets and nested neighbour tests");

    public void Add(Part part) => parts.Add(part);

    /// <summary>The number of one more hidden set.</summary>
    public int NextSet() => sets++;

    public RunTimeDigit NextDigit(string values) =>
        Share(new object(), number => new RunTimeDigit(number, values, VertexDigits));

    /// <summary>The part of this type for the key.</summary>
    /// <param name="key">What tells it from the other parts of its type.</param>
    /// <param name="create">Makes it if it is new, from its number among them.</param>
    /// <param name="whenNew">Runs once it is in the list, and so may ask for it.</param>
    public TPart Share<TPart>(object key, Func<int, TPart> create, Action<TPart>? whenNew = null)
        where TPart : Part
    {
        LargeStack.ThrowIfCancelled();
        if (shared.TryGetValue((typeof(TPart), key), out var known))
        {
            return (TPart)known;
        }

        counts.TryGetValue(typeof(TPart), out int number);
        counts[typeof(TPart)] = number + 1;
        var part = create(number);
        shared.Add((typeof(TPart), key), part);
        Add(part);
        whenNew?.Invoke(part);
        return part;
    }

    public Automaton ToAutomaton()
    {
        if (sets > MaskBits)
        {
            throw new AutomatonLimitException(
                $"The formula needs {sets} sets, and the limit is {MaskBits}. A set of arcs takes two, and a path, a "
                    + "distance or a limited sum may take more.");
        }

        foreach (var facts in parts.OfType<GivenFact>().GroupBy(fact => fact is VertexFact ? "a vertex" : "an edge"))
        {
            if (facts.Count() > MaskBits)
            {
                throw new AutomatonLimitException(
                    $"The formula asks {facts.Count()} different things about {facts.Key} of its givens; "
                        + $"the limit is {MaskBits}.");
            }
        }

        return new(signature, parts, VertexDigits.Guesses, edgeDigits.Guesses, sets);
    }

    /// <summary>Declares one set, or the sets of one partition.</summary>
    private void Declare(DeclaredSet[] group)
    {
        var first = group[0];
        var radix = first.Is(SetModifiers.Partition) ? group.Length : 2;
        Add(
            first.Arity == 2 ? new EdgeSets(group, [.. Part.NumbersOf(first).Select(_ => edgeDigits.Next(radix))])
            : first.Is(SetModifiers.Partition) ? new VertexPartition(group, VertexDigits.Next(radix))
            : new VertexSet(first, VertexDigits.Next(radix)));
        foreach (var set in group)
        {
            if (EndPoints.AreGuessedFor(set))
            {
                Add(new EndPoints(set, VertexDigits.Next(2)));
            }

            if (set.Is(SetModifiers.Connected | SetModifiers.Forest))
            {
                Add(new Connectivity(set));
            }

            if (set.Is(SetModifiers.Acyclic))
            {
                Add(new Acyclicity(set));
            }
        }
    }
}
