using System.Runtime.CompilerServices;

namespace TreeDp.Logic.Quantifiers;

/// <summary>A quantified partition of the vertices, edges or arcs. A plain set is the second of two parts.</summary>
internal sealed class Partition(SetKind kind, int parts)
{
    public SetKind Kind => kind;

    public int Parts => parts;

    /// <summary>The part of each end, or arc, of the piece that is being read.</summary>
    public int[] Chosen { get; } = new int[2];

    public SetVariable Part(int part) => new(kind, (_, item) => Chosen[kind == SetKind.Edges ? 0 : item] == part);
}

/// <summary>
/// <c>exists X: …</c>, by the subset construction. Its state is an <see cref="Antichain"/> of the body's states under
/// all choices of X in the part. The key of each says which vertices of the bag X holds, since a join must find that
/// equal.
/// </summary>
internal sealed class SomeSet : Node
{
    private readonly Partition partition;
    private readonly Node body;

    /// <summary>The bits of a key for each slot.</summary>
    private readonly int width;

    /// <summary>The candidates of the right part, with the shared bits of their keys and their places.</summary>
    private readonly Buffer<long> partners;

    /// <exception cref="OutgrownException">The bags are too large for a key.</exception>
    public SomeSet(Workspace space, Partition partition, Node body)
        : base(space, Interval.Truth)
    {
        this.partition = partition;
        this.body = body;
        width = partition.Kind == SetKind.Vertices ? 32 - int.LeadingZeroCount(partition.Parts - 1) : 0;
        partners = new(space.Heap);
        if (width * space.Slots > 32)
        {
            throw new OutgrownException(sizeof(long) * Math.Pow(partition.Parts, space.Slots));
        }
    }

    public override int Read(Piece piece)
    {
        int items = partition.Kind switch
        {
            SetKind.Vertices => piece.Ends.Length,
            SetKind.Arcs => piece.Arcs,
            _ => Math.Min(piece.Arcs, 1),
        };
        Draft.Clear();
        for (int choice = 0; choice < Math.Pow(partition.Parts, items); choice++)
        {
            Space.Spend(WorkPerResult);
            (partition.Chosen[1], partition.Chosen[0]) = Math.DivRem(choice, partition.Parts);
            uint key = 0;
            for (int end = 0; width > 0 && end < items; end++)
            {
                key |= (uint)partition.Chosen[end] << (width * piece.Ends[end].Slot);
            }

            if (Add(key, body.Read(piece)))
            {
                return True;
            }
        }

        return Settle();
    }

    [MethodImpl(Jit.Hot)]
    protected override int Combine(int left, int right, Seam seam)
    {
        var rights = States[right];
        uint shared = BitsOf(seam.Left & seam.Right);
        uint kept = ~BitsOf(seam.Leaving);
        partners.Clear();
        for (int i = 0; i < rights.Length; i++)
        {
            partners.Add(Antichain.Candidate(Antichain.KeyOf(rights[i]) & shared, i));
        }

        partners.Span.Sort();
        foreach (long candidate in States[left])
        {
            uint key = Antichain.KeyOf(candidate);
            int first = partners.Span.BinarySearch(Antichain.Candidate(key & shared, 0));
            int next = first = first < 0 ? ~first : first;
            for (; next < partners.Count && Antichain.KeyOf(partners[next]) == (key & shared); next++)
            {
                long partner = rights[(int)partners[next]];
                if (Add((key | Antichain.KeyOf(partner)) & kept, body.Join((int)candidate, (int)partner, seam)))
                {
                    return True;
                }
            }

            Space.Spend(WorkPerWord * (1 + next - first));
        }

        return Settle();
    }

    protected override Int128 Conclude(int state) => Antichain.Succeeds(body, States[state]) ? 1 : 0;

    protected override bool Exceeds(int high, int low) => Antichain.Cover(body, States[high], States[low]);

    private uint BitsOf(ulong slots)
    {
        uint bits = 0;
        for (; slots != 0; slots &= slots - 1)
        {
            bits |= ((1u << width) - 1) << (width * (int)ulong.TrailingZeroCount(slots));
        }

        return bits;
    }

    /// <summary>Takes a candidate, and tells whether it is sure to succeed.</summary>
    [MethodImpl(Jit.Inline)]
    private bool Add(uint key, int state)
    {
        if (state >= 0)
        {
            Draft.Add(Antichain.Candidate(key, state));
        }

        return state == True;
    }

    private int Settle()
    {
        Draft.Count =
            Draft.Count <= Array.MaxLength
                ? Antichain.Reduce(body, Draft.Span)
                : throw new OutgrownException(2.0 * Space.Heap.Used);
        return Draft.Count == 0 ? False : Keep();
    }
}
