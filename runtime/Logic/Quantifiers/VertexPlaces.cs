using System.Runtime.CompilerServices;

namespace TreeDp.Logic.Quantifiers;

/// <summary>
/// The first words in the state of a quantifier over a vertex: their number, the body's state for a vertex outside the
/// part, and its state for the vertex in each slot of the bag, ascending.
/// </summary>
internal static class VertexPlaces
{
    public static int Outside(ReadOnlySpan<long> state) => (int)state[1];

    /// <summary>The body's states for the vertex outside, and then for those of the bag.</summary>
    public static ReadOnlySpan<long> All(ReadOnlySpan<long> state) => state[1..(int)state[0]];

    /// <summary>The words after them, which tell of the forgotten vertices.</summary>
    public static ReadOnlySpan<long> Rest(ReadOnlySpan<long> state) => state[(int)state[0]..];

    /// <summary>Makes a draft of those of a piece.</summary>
    public static void Read(Node body, VertexVariable variable, Piece piece, Buffer<long> draft)
    {
        draft.Clear();
        draft.Add(piece.Ends.Length + 2);
        bool isAscending = piece.Ends is not [var first, var second] || first.Slot < second.Slot;
        for (int i = -1; i < piece.Ends.Length; i++)
        {
            variable.Place = i < 0 ? VertexVariable.Outside : isAscending ? i : 1 - i;
            draft.Add(body.Read(piece));
        }
    }

    /// <summary>Writes those of two parts together. A vertex that only one part has is outside the other.</summary>
    /// <returns>The body's state for the vertex that is forgotten; false, which is 0, if there is none.</returns>
    [MethodImpl(Jit.Hot)]
    public static int Join(Node body, ReadOnlySpan<long> left, ReadOnlySpan<long> right, Seam seam, Buffer<long> draft)
    {
        int forgotten = Node.False;
        int onLeft = 1;
        int onRight = 1;
        draft.Add(0);
        draft.Add(body.Join(Outside(left), Outside(right), seam));
        for (ulong rest = seam.Left | seam.Right; rest != 0; rest &= rest - 1)
        {
            ulong slot = rest & (0 - rest);
            int state = body.Join(
                (int)left[(seam.Left & slot) != 0 ? ++onLeft : 1],
                (int)right[(seam.Right & slot) != 0 ? ++onRight : 1],
                seam);
            if (slot == seam.Leaving)
            {
                forgotten = state;
            }
            else
            {
                draft.Add(state);
            }
        }

        draft[0] = draft.Count;
        return forgotten;
    }

    /// <summary>Whether each of one state's covers that of another.</summary>
    [MethodImpl(Jit.Hot)]
    public static bool Cover(Node body, ReadOnlySpan<long> high, ReadOnlySpan<long> low)
    {
        int place = 1;
        while (place < high[0] && body.Covers((int)high[place], (int)low[place]))
        {
            place++;
        }

        return place == high[0];
    }
}
