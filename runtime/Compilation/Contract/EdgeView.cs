using System.ComponentModel;

namespace TreeDp.CompilerServices;

/// <summary>An edge, seen from one of its ends.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct EdgeView
{
    private readonly ulong facts;
    private readonly ulong sets;
    private readonly long[] numbers;

    internal EdgeView(ulong facts, long[] numbers, ulong sets, bool isLoop)
    {
        this.numbers = numbers;
        this.facts = facts;
        this.sets = sets;
        IsLoop = isLoop;
    }

    /// <summary>Whether both ends are the same vertex.</summary>
    public bool IsLoop { get; }

    /// <summary>Whether <see cref="AutomatonShape.EdgeFacts"/>[<paramref name="fact"/>] holds.</summary>
    public bool Holds(int fact) => ((facts >> fact) & 1) != 0;

    /// <summary>Whether the edge is guessed to be in the declared set with this number.</summary>
    public bool IsIn(int set) => ((sets >> set) & 1) != 0;

    /// <summary>The value of <see cref="AutomatonShape.EdgeNumbers"/>[<paramref name="number"/>].</summary>
    public long Number(int number) => numbers[number];
}
