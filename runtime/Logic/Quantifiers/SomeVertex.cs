using System.Runtime.CompilerServices;

namespace TreeDp.Logic.Quantifiers;

/// <summary>
/// <c>exists x: …</c>. Its state is its <see cref="VertexPlaces"/>, and then an <see cref="Antichain"/> of the
/// forgotten vertices that may yet be witnesses.
/// </summary>
internal sealed class SomeVertex(Workspace space, VertexVariable variable, Node body) : Node(space, Interval.Truth)
{
    public override int Read(Piece piece)
    {
        Space.Spend(WorkPerResult);
        VertexPlaces.Read(body, variable, piece, Draft);
        return Settle();
    }

    [MethodImpl(Jit.Hot)]
    protected override int Combine(int left, int right, Seam seam)
    {
        var lefts = States[left];
        var rights = States[right];
        Add(VertexPlaces.Join(body, lefts, rights, seam, Draft));
        foreach (long forgotten in VertexPlaces.Rest(lefts))
        {
            Add(body.Join((int)forgotten, VertexPlaces.Outside(rights), seam));
        }

        foreach (long forgotten in VertexPlaces.Rest(rights))
        {
            Add(body.Join(VertexPlaces.Outside(lefts), (int)forgotten, seam));
        }

        return Settle();
    }

    protected override Int128 Conclude(int state) => Antichain.Succeeds(body, VertexPlaces.Rest(States[state])) ? 1 : 0;

    protected override bool Exceeds(int high, int low) =>
        VertexPlaces.Cover(body, States[high], States[low])
        && Antichain.Cover(body, VertexPlaces.Rest(States[high]), VertexPlaces.Rest(States[low]));

    private void Add(int forgotten)
    {
        if (forgotten != False)
        {
            Draft.Add(forgotten);
        }
    }

    /// <remarks>There may be no vertex outside, so that one is no witness.</remarks>
    [MethodImpl(Jit.Hot)]
    private int Settle()
    {
        var state = Draft.Span;
        if (state[2..].Contains(True))
        {
            return True;
        }

        int places = (int)state[0];
        Draft.Count = state.Length > places + 1 ? places + Antichain.Reduce(body, state[places..]) : state.Length;
        return state[1..].ContainsAnyExcept(False) ? Keep() : False;
    }
}
