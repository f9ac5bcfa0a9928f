using System.Runtime.CompilerServices;

namespace TreeDp.Logic.Operations;

/// <summary>All of some formulas hold. Its state is the state of each.</summary>
internal sealed class Conjunction(Workspace space, Node[] operands) : Node(space, Interval.Truth)
{
    public override int Read(Piece piece)
    {
        Draft.Clear();
        foreach (var operand in operands)
        {
            if (!Add(operand.Read(piece)))
            {
                return False;
            }
        }

        return Settle();
    }

    [MethodImpl(Jit.Hot)]
    protected override int Combine(int left, int right, Seam seam)
    {
        var lefts = States[left];
        var rights = States[right];
        for (int i = 0; i < operands.Length; i++)
        {
            if (!Add(operands[i].Join((int)lefts[i], (int)rights[i], seam)))
            {
                return False;
            }
        }

        return Settle();
    }

    protected override Int128 Conclude(int state) =>
        operands.Index().All(operand => operand.Item.Finish((int)States[state][operand.Index]) == 1) ? 1 : 0;

    [MethodImpl(Jit.Hot)]
    protected override bool Exceeds(int high, int low)
    {
        var highs = States[high];
        var lows = States[low];
        int i = 0;
        while (i < operands.Length && operands[i].Covers((int)highs[i], (int)lows[i]))
        {
            i++;
        }

        return i == operands.Length;
    }

    private bool Add(int state)
    {
        Draft.Add(state);
        return state != False;
    }

    private int Settle() => Draft.Span.ContainsAnyExcept(True) ? Keep() : True;
}
