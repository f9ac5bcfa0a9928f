using System.Runtime.CompilerServices;

namespace TreeDp.Logic;

/// <summary>
/// Runs the automaton of any sentence, one bag at a time. It numbers pieces and seams by all that the sentence can see
/// of them, so that what was worked out in one bag serves in every other that looks the same.
/// </summary>
internal sealed class GeneralAutomaton
{
    /// <summary>A bag with more tuples than this is not compared with others.</summary>
    private const int MostTuples = 1 << 12;

    private readonly Workspace space;
    private readonly Node sentence;
    private readonly StateStore descriptions;
    private readonly StateStore readings;
    private readonly Buffer<int> stateOfReading;
    private readonly Buffer<long> draft;
    private long uniqueBags;
    private int bag;

    public GeneralAutomaton(Workspace space, Node sentence)
    {
        this.space = space;
        this.sentence = sentence;
        descriptions = new(space.Heap);
        readings = new(space.Heap);
        stateOfReading = new(space.Heap);
        draft = new(space.Heap);
        Empty = sentence.Read(Piece.Nothing);
    }

    /// <summary>The state of a part with no vertex.</summary>
    public int Empty { get; }

    /// <inheritdoc cref="Workspace.VertexAt"/>
    public int[] VertexAt => space.VertexAt;

    /// <summary>Turns to the bag of these slots, once <see cref="VertexAt"/> has its vertices.</summary>
    public void Enter(ulong slots) => bag = Describe(slots, leastArity: 2);

    public Seam SeamOf(ulong left, ulong right, ulong leaving) =>
        new(descriptions.NumberOf([bag, (long)left, (long)right, (long)leaving]), left, right, leaving);

    /// <summary>The form of the piece between two slots, or of one slot, in the bag at hand.</summary>
    public PieceForm FormOf(int first, int last, bool hasEdge) =>
        new(
            descriptions.NumberOf([Describe((1UL << first) | (1UL << last), leastArity: 1), first, hasEdge ? 1 : 0]),
            first,
            last,
            hasEdge);

    /// <summary>The state of a piece whose ends and edge are in these leading sets.</summary>
    [MethodImpl(Jit.Hot)]
    public int Read(PieceForm form, ulong firstSets, ulong lastSets, ulong edgeSets)
    {
        int reading = readings.NumberOf([form.Number, (long)firstSets, (long)lastSets, (long)edgeSets]);
        if (reading == stateOfReading.Count)
        {
            var first = new End(VertexAt[form.First], form.First, firstSets);
            var last = new End(VertexAt[form.Last], form.Last, lastSets);
            stateOfReading.Add(sentence.Read(new(first == last ? [first] : [first, last], form.HasEdge, edgeSets)));
        }

        return stateOfReading[reading];
    }

    /// <inheritdoc cref="Node.Join"/>
    public int Join(int left, int right, Seam seam) => sentence.Join(left, right, seam);

    /// <inheritdoc cref="Node.Covers"/>
    public bool Covers(int high, int low) => sentence.Covers(high, low);

    /// <summary>Whether the sentence holds, if the state is that of the whole graph.</summary>
    public bool Accepts(int state) => sentence.Finish(state) == 1;

    /// <summary>Numbers some slots together with all that the givens say of their vertices.</summary>
    private int Describe(ulong slots, int leastArity)
    {
        draft.Clear();
        draft.Add((long)slots);
        foreach (var table in space.Tables)
        {
            if (Math.Pow(ulong.PopCount(slots), table.Arity) > MostTuples)
            {
                draft.Add(uniqueBags++);
            }
            else if (table.Arity >= leastArity)
            {
                AddTuples(table, slots, new int[table.Arity], 0);
            }
        }

        space.Spend(10 * draft.Count);
        return descriptions.NumberOf(draft.Span);
    }

    private void AddTuples(GivenTable table, ulong slots, int[] tuple, int filled)
    {
        for (ulong rest = slots; rest != 0; rest &= rest - 1)
        {
            tuple[filled] = VertexAt[ulong.TrailingZeroCount(rest)];
            if (filled + 1 < tuple.Length)
            {
                AddTuples(table, slots, tuple, filled + 1);
            }
            else
            {
                draft.Add(table.ValueOf(tuple));
            }
        }
    }
}

/// <summary>A piece, but for the leading sets.</summary>
/// <param name="Number">Pieces of the same form and sets have the same state.</param>
/// <param name="First">The slot of its first end.</param>
/// <param name="Last">The slot of its last end, which may be the first.</param>
/// <param name="HasEdge">Whether it has an edge, or a loop.</param>
internal readonly record struct PieceForm(int Number, int First, int Last, bool HasEdge);
