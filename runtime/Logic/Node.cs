using System.Runtime.CompilerServices;

namespace TreeDp.Logic;

/// <summary>
/// The deterministic automaton of one formula or term. Its state sums up a part of the graph: all that the value can
/// depend on, whatever the rest is. States are numbered as they occur. Once the value is certain the state is
/// <see cref="Workspace.Known"/>, and keeps nothing else.
/// </summary>
/// <remarks>Nodes form a tree, so a node is never entered while one of its own methods runs.</remarks>
internal abstract unsafe class Node(Workspace space, Interval range)
{
    public const int False = ~0,
        True = ~1;

    /// <summary>The nanoseconds for a result that is not cached, and for each word of a state.</summary>
    protected const int WorkPerResult = 60,
        WorkPerWord = 10;

    private readonly ResultCache joins = new(space.Heap);
    private readonly ResultCache comparisons = new(space.Heap);

    /// <summary>The values that it can have on this graph.</summary>
    public Interval Range => range;

    protected Workspace Space => space;

    protected StateStore States { get; } = new(space.Heap);

    /// <summary>The words of the state that is being made.</summary>
    protected Buffer<long> Draft { get; } = new(space.Heap);

    /// <summary>
    /// The state of a piece, under the values that the quantifiers around it have given their variables.
    /// </summary>
    public abstract int Read(Piece piece);

    /// <summary>The state of two parts together.</summary>
    [MethodImpl(Jit.Hot)]
    public int Join(int left, int right, Seam seam)
    {
        if ((left | right) < 0)
        {
            return left < 0 ? left : right;
        }

        if (!joins.TryGet(left, right, seam.Number, out int state))
        {
            Draft.Clear();
            state = Combine(left, right, seam);
            joins.Set(left, right, seam.Number, state);
            space.Spend(WorkPerResult + (WorkPerWord * Draft.Count));
        }

        return state;
    }

    /// <summary>The value, if the state is that of the whole graph with every vertex forgotten.</summary>
    public Int128 Finish(int state)
    {
        space.Spend(WorkPerResult);
        return state < 0 ? space.ValueOf(state) : Conclude(state);
    }

    /// <summary>The values that the rest of the graph can still lead to, and perhaps others.</summary>
    public Interval Bounds(int state) => state < 0 ? Interval.Of(space.ValueOf(state)) : Estimate(state);

    /// <summary>
    /// True only if, whatever the rest of the graph is, one state leads to at least the value that another does. The
    /// two must agree on all that the variables say of the bag.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public bool Covers(int high, int low)
    {
        if (high == low)
        {
            return true;
        }

        if ((high | low) < 0)
        {
            return IsFormula ? high == True || low == False : Bounds(high).Least >= Bounds(low).Most;
        }

        if (!comparisons.TryGet(high, low, 0, out int covers))
        {
            covers = Exceeds(high, low) ? 1 : 0;
            comparisons.Set(high, low, 0, covers);
            space.Spend(WorkPerResult);
        }

        return covers == 1;
    }

    /// <summary>
    /// Allows it to give any value past an end of the interval as another that is at or past that end.
    /// </summary>
    public virtual void Clamp(Interval relevant) { }

    /// <summary>Allows it to give any value with the same remainder.</summary>
    public virtual void Wrap(int modulus) { }

    private bool IsFormula { get; } = range == Interval.Truth;

    protected static int StateOf(bool truth) => truth ? True : False;

    /// <summary><see cref="Join"/>, of states that are not known. The draft is empty.</summary>
    protected abstract int Combine(int left, int right, Seam seam);

    /// <summary><see cref="Finish"/>, of a state that is not known.</summary>
    protected abstract Int128 Conclude(int state);

    /// <summary><see cref="Bounds"/>, of a state that is not known.</summary>
    protected virtual Interval Estimate(int state) => range;

    /// <summary><see cref="Covers"/>, of different states that are not known.</summary>
    protected virtual bool Exceeds(int high, int low) => false;

    /// <summary>Makes the draft so many copies of a word.</summary>
    protected Span<long> Blank(int length, long word = 0)
    {
        Draft.Resize(length);
        Draft.Span.Fill(word);
        return Draft.Span;
    }

    /// <summary>The number of the state in the draft.</summary>
    protected int Keep() => States.NumberOf(Draft.Span);
}
