using TreeDp.Planning;

namespace TreeDp.Api.HandWritten;

/// <summary>Unfolds each step into the nodes of the very nice form that it stands for.</summary>
internal sealed class NiceWalk<TVertex, TState>(
    Graph<TVertex> graph,
    Plan plan,
    int[] slots,
    IDynamicProgram<TVertex, TState> program,
    Func<TState> leaf
) : IStepFiller
    where TVertex : notnull
{
    private readonly TState[] states = new TState[plan.Count];

    public TState Root => states[^1];

    public void Fill(int index, int worker, bool alone)
    {
        var step = plan[index];
        bool isApex = step.Pivot == graph.VertexCount;
        var state =
            step.Left >= 0 ? Take(step, step.Left, lacking: Sides.Right)
            : isApex ? leaf()
            : program.Introduce(leaf(), InBag(step.Pivot));
        if (step.Right >= 0)
        {
            state = program.Join(state, Take(step, step.Right, lacking: Sides.Left));
        }

        foreach (var axis in plan.Axes(step))
        {
            state = axis.Sides == Sides.None ? program.Introduce(state, InBag(axis.Vertex)) : state;
            state = axis.Arc >= 0 ? program.Edge(state, InBag(step.Pivot), InBag(axis.Vertex)) : state;
        }

        if (step.Forgets && !isApex)
        {
            var pivot = InBag(step.Pivot);
            state = program.Forget(
                graph.Adjacency.HasLoop(step.Pivot) ? program.Edge(state, pivot, pivot) : state,
                pivot);
        }

        states[index] = state;
    }

    /// <summary>The state of an input, with the vertices that only the other input has.</summary>
    private TState Take(Step step, int input, Sides lacking)
    {
        var state = states[input];
        states[input] = default!;
        foreach (var axis in plan.Axes(step))
        {
            state = axis.Sides == lacking ? program.Introduce(state, InBag(axis.Vertex)) : state;
        }

        return state;
    }

    private BagVertex<TVertex> InBag(int vertex) => new(graph.Vertices[vertex], slots[vertex]);
}
