namespace TreeDp.Logic.Quantifiers;

/// <summary>
/// <c>sum(x: …)</c> or <c>count(x: …)</c>. Its state is its <see cref="VertexPlaces"/>; the total of the forgotten
/// vertices whose amounts are known; and each state that other forgotten vertices have, with their number.
/// </summary>
internal sealed class VertexTotal(Workspace space, VertexVariable variable, Node amount, int vertexCount)
    : Total(space, amount.Range, vertexCount)
{
    private readonly Buffer<long> types = new(space.Heap);
    private Int128 total;

    public override int Read(Piece piece)
    {
        Space.Spend(WorkPerResult);
        total = 0;
        types.Clear();
        VertexPlaces.Read(amount, variable, piece, Draft);
        return Settle();
    }

    protected override int Combine(int left, int right, Seam seam)
    {
        var lefts = States[left];
        var rights = States[right];
        total = TotalOf(lefts) + TotalOf(rights);
        types.Clear();
        Add(VertexPlaces.Join(amount, lefts, rights, seam, Draft), 1);
        foreach (long type in TypesOf(lefts))
        {
            Add(amount.Join(StateIn(type), VertexPlaces.Outside(rights), seam), (int)type);
        }

        foreach (long type in TypesOf(rights))
        {
            Add(amount.Join(VertexPlaces.Outside(lefts), StateIn(type), seam), (int)type);
        }

        return Settle();
    }

    protected override Int128 Conclude(int state)
    {
        var sum = TotalOf(States[state]);
        foreach (long type in TypesOf(States[state]))
        {
            sum += amount.Finish(StateIn(type)) * (int)type;
        }

        return Reduce(sum);
    }

    protected override Interval Estimate(int state) => BoundsOf(States[state]);

    protected override bool Exceeds(int high, int low) =>
        IsOrdered
        && TotalOf(States[high]) >= TotalOf(States[low])
        && TypesOf(States[high]).SequenceEqual(TypesOf(States[low]))
        && VertexPlaces.Cover(amount, States[high], States[low]);

    /// <summary>A type is a state in the high half of a word, and a number of vertices in the low half.</summary>
    private static ReadOnlySpan<long> TypesOf(ReadOnlySpan<long> state) => VertexPlaces.Rest(state)[1..];

    private static int StateIn(long type) => (int)(type >> 32);

    private Int128 TotalOf(ReadOnlySpan<long> state) => Space.ValueOf((int)VertexPlaces.Rest(state)[0]);

    private void Add(int state, int vertices)
    {
        if (state < 0)
        {
            total += Space.ValueOf(state) * vertices;
        }
        else
        {
            types.Add(((long)state << 32) | (uint)vertices);
        }
    }

    private Interval BoundsOf(ReadOnlySpan<long> state)
    {
        var bounds =
            Interval.Of(TotalOf(state)) + amount.Bounds(VertexPlaces.Outside(state)).OrZero().Times(vertexCount);
        foreach (long place in VertexPlaces.All(state)[1..])
        {
            bounds += amount.Bounds((int)place);
        }

        foreach (long type in TypesOf(state))
        {
            bounds += amount.Bounds(StateIn(type)).Times((int)type);
        }

        return Reduce(bounds);
    }

    private int Settle()
    {
        Draft.Add(Space.Known(Reduce(total)));
        types.Span.Sort();
        for (int i = 0; i < types.Count;)
        {
            int state = StateIn(types[i]);
            int vertices = 0;
            for (; i < types.Count && StateIn(types[i]) == state; i++)
            {
                vertices += (int)types[i];
            }

            if ((uint)Reduce(vertices) is > 0 and uint kept)
            {
                Draft.Add(((long)state << 32) | kept);
            }
        }

        return BoundsOf(Draft.Span) is { IsPoint: true } only ? Space.Known(only.Least) : Keep();
    }
}
