using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Logic;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Sparse;

/// <summary>
/// Keeps the state of a problem's <see cref="GeneralSentence"/> in one word of a group's key. The word is 0 for a part
/// with no vertex. The pieces of a step are its pivot, the edges that it settles, and the vertices that enter with
/// none.
/// </summary>
internal sealed unsafe class SentenceTracker
{
    private readonly Plan plan;
    private readonly Rules rules;
    private readonly int[] slots;
    private readonly int word;
    private readonly GeneralAutomaton automaton;

    /// <summary>
    /// Each piece, with the seam that joins it to those before it. The edges come first, in their order.
    /// </summary>
    private readonly List<(PieceForm Form, Seam Seam)> pieces = [];

    private readonly ulong[] edgeSets;
    private Seam withLeft = null!;
    private Seam? withRight;
    private bool isLast;
    private int edges;
    private int added;

    public SentenceTracker(Problem problem, Plan plan, int[] slots, StateLayout layout, WorkMeter meter, Heap heap)
    {
        this.plan = plan;
        this.slots = slots;
        rules = problem.Rules;
        word = layout.SentenceWord;
        Debug.Assert(word < layout.GroupWords, "The key of a group has a word for the sentence.");
        var space = new Workspace(layout.Slots, heap, meter.Spend);
        automaton = new(space, problem.General!.Build(space));
        edgeSets = new ulong[space.Slots];
    }

    /// <summary>Turns to a new step.</summary>
    public void Start(PreparedStep stage)
    {
        var step = stage.Step;
        ulong pivot = step.Pivot == rules.Apex ? 0 : 1UL << stage.Pivot;
        ulong left = step.Left < 0 ? 0 : pivot;
        ulong right = step.Right < 0 ? 0 : pivot;
        ulong bag = pivot;
        automaton.VertexAt[stage.Pivot] = step.Pivot;
        foreach (var (vertex, _, sides) in plan.Axes(step))
        {
            automaton.VertexAt[slots[vertex]] = vertex;
            bag |= 1UL << slots[vertex];
            left |= (sides & Sides.Left) != 0 ? 1UL << slots[vertex] : 0;
            right |= (sides & Sides.Right) != 0 ? 1UL << slots[vertex] : 0;
        }

        automaton.Enter(bag);
        ulong own = ListPieces(stage, bag & ~left & ~right);
        ulong leaving = step.Forgets ? pivot : 0;
        withLeft = automaton.SeamOf(left, own, step.Right < 0 ? leaving : 0);
        withRight = step.Right < 0 ? null : automaton.SeamOf(left | own, right, leaving);
        isLast = step.Forgets && pivot == 0;
    }

    /// <summary>Starts a choice.</summary>
    public void Clear() => edges = 0;

    /// <summary>Takes the sets that the choice puts its next edge in.</summary>
    public void Add(ulong sets) => edgeSets[edges++] = sets;

    /// <summary>Ends a choice; false if its pieces alone break the sentence.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    public bool Choose(Guess[] guesses)
    {
        added = automaton.Empty;
        for (int i = 0; i < pieces.Count; i++)
        {
            var (form, seam) = pieces[i];
            ulong sets =
                i < edges ? edgeSets[i]
                : form.HasEdge ? guesses[form.First].LoopSets
                : 0;
            int state = automaton.Read(form, guesses[form.First].Sets, guesses[form.Last].Sets, sets);
            added = i == 0 ? state : automaton.Join(added, state, seam);
        }

        return added != Node.False;
    }

    /// <summary>Joins the keys of two groups and the choice; false if that breaks the sentence.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    public bool Join(ulong* left, ulong* right, ulong* joined)
    {
        int state = automaton.Join(StateIn(left[word]), added, withLeft);
        state = withRight is null ? state : automaton.Join(state, StateIn(right[word]), withRight);
        joined[word] = isLast ? 0 : (uint)(state ^ automaton.Empty);
        return isLast ? automaton.Accepts(state) : state != Node.False;
    }

    /// <summary>
    /// True only if the sentence holds after one word whenever it does after another of the same unit.
    /// </summary>
    public bool Covers(ulong high, ulong low) => automaton.Covers(StateIn(high), StateIn(low));

    private int StateIn(ulong stored) => (int)stored ^ automaton.Empty;

    /// <returns>The slots of all pieces.</returns>
    private ulong ListPieces(PreparedStep stage, ulong newcomers)
    {
        ulong own = 0;
        pieces.Clear();
        foreach (var edge in stage.Edges.Span)
        {
            Add(edge.From, edge.To, hasEdge: true);
        }

        if (stage.Step.Forgets && stage.Step.Pivot != rules.Apex && rules.Graph.HasLoop(stage.Step.Pivot))
        {
            Add(stage.Pivot, stage.Pivot, hasEdge: true);
        }

        while ((newcomers & ~own) != 0)
        {
            int slot = (int)ulong.TrailingZeroCount(newcomers & ~own);
            Add(slot, slot, hasEdge: false);
        }

        return own;

        void Add(int first, int last, bool hasEdge)
        {
            ulong ends = (1UL << first) | (1UL << last);
            pieces.Add((automaton.FormOf(first, last, hasEdge), automaton.SeamOf(own, ends, leaving: 0)));
            own |= ends;
        }
    }
}
