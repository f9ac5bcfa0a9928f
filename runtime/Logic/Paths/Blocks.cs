using System.Runtime.CompilerServices;

namespace TreeDp.Logic.Paths;

/// <summary>
/// A property of the subgraph that a set makes. Its state has for each slot the slots that the part links it to, itself
/// too; or none if it is not in the subgraph. A last word is the property's own.
/// </summary>
internal abstract class Blocks(Workspace space, SetVariable set) : Node(space, Interval.Truth)
{
    public override int Read(Piece piece)
    {
        var blocks = Blank(Space.Slots + 1);
        bool isLinked = piece.HasEdge && set.Links(piece, 0);
        for (int end = 0; end < piece.Ends.Length; end++)
        {
            int slot = piece.Ends[end].Slot;
            blocks[slot] =
                isLinked ? (1L << slot) | (1L << piece.HeadOf(end).Slot)
                : set.Kind == SetKind.Vertices && set.Holds(piece, end) ? 1L << slot
                : 0;
        }

        return Settle(blocks, hasCycle: isLinked && piece.IsLoop, leaving: 0);
    }

    [MethodImpl(Jit.Hot)]
    protected override int Combine(int left, int right, Seam seam)
    {
        var blocks = Blank(Space.Slots + 1);
        var others = States[right];
        States[left].CopyTo(blocks);
        blocks[^1] += others[^1];
        bool hasCycle = false;
        for (int slot = 0; slot < Space.Slots; slot++)
        {
            hasCycle |= long.TrailingZeroCount(others[slot]) == slot && !Unite(blocks, others[slot]);
        }

        return Settle(blocks, hasCycle, (long)seam.Leaving);
    }

    protected override Int128 Conclude(int state) => 1;

    /// <summary>Judges the blocks in the draft, takes a slot out, and gives their state.</summary>
    protected abstract int Settle(Span<long> blocks, bool hasCycle, long leaving);

    protected static void Remove(Span<long> blocks, long leaving)
    {
        for (int slot = 0; slot < blocks.Length - 1; slot++)
        {
            blocks[slot] = leaving == 1L << slot ? 0 : blocks[slot] & ~leaving;
        }
    }

    /// <summary>
    /// Makes one block of all that hold one of some slots; false if two of those were linked already.
    /// </summary>
    private static bool Unite(Span<long> blocks, long slots)
    {
        long united = 0;
        bool wereApart = true;
        for (; slots != 0; slots &= slots - 1)
        {
            wereApart &= (united & slots & -slots) == 0;
            united |= blocks[(int)long.TrailingZeroCount(slots)] | (slots & -slots);
        }

        for (long rest = united; rest != 0; rest &= rest - 1)
        {
            blocks[(int)long.TrailingZeroCount(rest)] = united;
        }

        return wereApart;
    }
}

/// <summary>A set is connected. The last word counts the components that have left the bag.</summary>
internal sealed class Connected(Workspace space, SetVariable set) : Blocks(space, set)
{
    protected override int Settle(Span<long> blocks, bool hasCycle, long leaving)
    {
        blocks[^1] += leaving != 0 && blocks[(int)long.TrailingZeroCount(leaving)] == leaving ? 1 : 0;
        Remove(blocks, leaving);
        return blocks[^1] + (blocks[..^1].ContainsAnyExcept(0) ? 1 : 0) > 1 ? False : Keep();
    }

    protected override bool Exceeds(int high, int low)
    {
        var coarse = States[high];
        var fine = States[low];
        bool covers = coarse[^1] == fine[^1];
        for (int slot = 0; covers && slot < Space.Slots; slot++)
        {
            covers = (fine[slot] & ~coarse[slot]) == 0 && (fine[slot] == 0) == (coarse[slot] == 0);
        }

        return covers;
    }
}

/// <summary>A set has no cycle. A slot that is alone in its block might as well be in none.</summary>
internal sealed class Forest(Workspace space, SetVariable set) : Blocks(space, set)
{
    protected override int Settle(Span<long> blocks, bool hasCycle, long leaving)
    {
        Remove(blocks, leaving);
        foreach (ref long block in blocks)
        {
            block = long.IsPow2(block) ? 0 : block;
        }

        return hasCycle ? False : Keep();
    }

    protected override bool Exceeds(int high, int low) => Masks.Include(States[low], States[high]);
}
