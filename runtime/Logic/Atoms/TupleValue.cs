using System.Diagnostics;

namespace TreeDp.Logic.Atoms;

/// <summary>
/// A given number of some vertices, such as <c>E(x, y)</c> or <c>len(x, y)</c>. Its state is the slot of each that has
/// come, as a mask. It is looked up as soon as all are in one bag, and is 0 if one is forgotten before that.
/// </summary>
internal class TupleValue(Workspace space, GivenTable table, VertexVariable[] arguments) : Node(space, table.Range)
{
    private readonly int[] tuple = new int[arguments.Length];

    public override int Read(Piece piece)
    {
        Draft.Clear();
        foreach (var argument in arguments)
        {
            Draft.Add(argument.Place == VertexVariable.Outside ? 0 : 1L << piece.Ends[argument.Place].Slot);
        }

        return Settle(leaving: 0);
    }

    protected override int Combine(int left, int right, Seam seam)
    {
        for (int i = 0; i < tuple.Length; i++)
        {
            Draft.Add(States[left][i] | States[right][i]);
        }

        return Settle(seam.Leaving);
    }

    protected override Int128 Conclude(int state) => throw new UnreachableException();

    /// <summary>Whether a number from the table is the value.</summary>
    protected virtual bool IsFinal(long value) => true;

    private int Settle(ulong leaving)
    {
        if (!Draft.Span.Contains(0))
        {
            for (int i = 0; i < tuple.Length; i++)
            {
                tuple[i] = Space.VertexAt[long.TrailingZeroCount(Draft[i])];
            }

            if (table.ValueOf(tuple) is var value && IsFinal(value))
            {
                return Space.Known(value);
            }
        }

        return leaving != 0 && Draft.Span.Contains((long)leaving) ? False : Keep();
    }
}
