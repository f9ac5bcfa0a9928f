using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace TreeDp.Logic.Paths;

/// <summary>
/// <c>dist(x, S)</c>; past a radius, infinity too, it is one more than that. Its state is a matrix of the shortest
/// paths in the part, from each slot and then from the sources, to each slot and then to x. A last word says whether x
/// has come.
/// </summary>
/// <param name="space">The workspace.</param>
/// <param name="x">Where the paths end.</param>
/// <param name="sources">Where they start.</param>
/// <param name="lengths">Null if each edge is 1 long.</param>
/// <param name="radius">The largest distance that matters; at least 0.</param>
internal sealed class DistanceTo(
    Workspace space,
    VertexVariable x,
    SetVariable sources,
    GivenTable? lengths,
    Int128 radius
) : Node(space, new(0, radius + 1))
{
    private const long Far = long.MaxValue;

    private readonly int side = space.Slots + 1;

    /// <summary>The row of the sources, and the column of x.</summary>
    private readonly int last = space.Slots;

    public override int Read(Piece piece)
    {
        var paths = Blank((side * side) + 1, Far);
        for (int end = 0; end < piece.Ends.Length; end++)
        {
            var (vertex, slot, _) = piece.Ends[end];
            paths[At(last, slot)] = sources.Holds(piece, end) ? 0 : Far;
            paths[At(slot, last)] = x.Place == end ? 0 : Far;
            if (piece.HasEdge)
            {
                paths[At(slot, piece.HeadOf(end).Slot)] = Add(
                    0,
                    lengths?.ValueOf([vertex, piece.HeadOf(end).Vertex]) ?? 1);
            }
        }

        paths[^1] = x.Place == VertexVariable.Outside ? Far : 0;
        return Settle(paths, piece.Slots, leaving: 0);
    }

    [MethodImpl(Jit.Hot)]
    protected override int Combine(int left, int right, Seam seam)
    {
        var paths = Blank((side * side) + 1);
        var lefts = States[left];
        var rights = States[right];
        for (int i = 0; i < paths.Length; i++)
        {
            paths[i] = Math.Min(lefts[i], rights[i]);
        }

        return Settle(paths, seam.Left & seam.Right, seam.Leaving);
    }

    protected override Int128 Conclude(int state) => throw new UnreachableException();

    protected override Interval Estimate(int state) => BoundsOf(States[state]);

    protected override bool Exceeds(int high, int low)
    {
        var longer = States[high];
        var shorter = States[low];
        int i = 0;
        while (i < side * side && longer[i] >= Math.Min(shorter[i], shorter[At(last, i % side)]))
        {
            i++;
        }

        return i == side * side;
    }

    private int At(int from, int to) => (from * side) + to;

    private long Add(long first, long second) =>
        first == Far || second == Far || (Int128)first + second > radius ? Far : checked(first + second);

    private Int128 ValueOf(long length) => length == Far ? Range.Most : length;

    private Interval BoundsOf(ReadOnlySpan<long> paths)
    {
        long least = paths[^1] == Far ? 0 : Far;
        for (int from = 0; from < side; from++)
        {
            least = Math.Min(least, paths[At(from, last)]);
        }

        return new(ValueOf(least), ValueOf(paths[At(last, last)]));
    }

    /// <summary>
    /// Lets paths pass through some slots, and then drops those that are no shorter than one from a source.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private int Settle(Span<long> paths, ulong through, ulong leaving)
    {
        for (; through != 0; through &= through - 1)
        {
            int via = (int)ulong.TrailingZeroCount(through);
            for (int from = 0; from < side; from++)
            {
                for (int to = 0; to < side && paths[At(from, via)] != Far; to++)
                {
                    paths[At(from, to)] = Math.Min(paths[At(from, to)], Add(paths[At(from, via)], paths[At(via, to)]));
                }
            }
        }

        int gone = (int)ulong.TrailingZeroCount(leaving);
        for (int from = 0; from < side; from++)
        {
            for (int to = 0; to < side; to++)
            {
                bool isIdle = from != last && (from == to || paths[At(from, to)] >= paths[At(last, to)]);
                paths[At(from, to)] = isIdle || from == gone || to == gone ? Far : paths[At(from, to)];
            }
        }

        return BoundsOf(paths) is { IsPoint: true } only ? Space.Known(only.Least) : Keep();
    }
}
