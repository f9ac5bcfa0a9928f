namespace TreeDp.Planning.Bounds;

/// <summary>
/// A relaxation laid over a plan: for each step, what the vertices that it has not met will cost at least.
/// </summary>
internal sealed class StepBounds
{
    /// <summary>The steps are numbered again, so that those below a step follow it.</summary>
    private readonly int[] numbers,
        sizes;
    private readonly int[] settledAt;
    private readonly double[] outside;
    private readonly double[] stars;

    public StepBounds(Relaxation relaxation, Plan plan, CancellationToken cancellationToken)
    {
        Relaxation = relaxation;
        Tolerance = relaxation.Tolerance;
        numbers = new int[plan.Count];
        sizes = new int[plan.Count];
        outside = new double[plan.Count];
        settledAt = new int[relaxation.Reverse.Length];
        stars = new double[relaxation.Rules.Apex + 1];
        var labels = new double[relaxation.Rules.MostLabels];
        var forgotten = new double[plan.Count];
        for (int vertex = 0; vertex < relaxation.Rules.Apex; vertex++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            relaxation.Begin(vertex, labels);
            for (int arc = relaxation.Graph.FirstArc(vertex), end = arc + relaxation.Graph.Degree(vertex);
                arc < end;
                arc++)
            {
                relaxation.Earn(vertex, arc, labels);
                relaxation.Pass(arc, labels);
            }

            Least += stars[vertex] = relaxation.Cheapest(vertex, labels);
        }

        for (int index = 0; index < plan.Count; index++)
        {
            ref readonly var step = ref plan[index];
            sizes[index] = 1;
            forgotten[index] = step.Forgets ? stars[step.Pivot] : 0;
            foreach (int input in step.InputSteps)
            {
                sizes[index] = sizes[index] + sizes[input];
                forgotten[index] = forgotten[index] + forgotten[input];
            }

            outside[index] = Least - forgotten[index] - (step.Forgets ? 0 : stars[step.Pivot]);
            foreach (var axis in plan.Axes(step))
            {
                outside[index] -= stars[axis.Vertex];
                if (axis.Arc >= 0)
                {
                    settledAt[axis.Arc] = settledAt[relaxation.Reverse[axis.Arc]] = index;
                }
            }
        }

        for (int index = plan.Count - 1; index >= 0; index--)
        {
            int next = numbers[index] + 1;
            foreach (int input in plan[index].InputSteps)
            {
                numbers[input] = next;
                next = next + sizes[input];
            }
        }
    }

    public Relaxation Relaxation { get; }

    /// <summary>No model costs less.</summary>
    public double Least { get; }

    /// <inheritdoc cref="Relaxation.Tolerance"/>
    public double Tolerance { get; }

    /// <summary>The part of the vertices that neither the table of a step nor those below it hold.</summary>
    public double Outside(int step) => outside[step];

    /// <summary>The least cost of the whole star of a vertex.</summary>
    public double LeastOf(int vertex) => stars[vertex];

    /// <summary>Whether a step, or one below it, settles an edge.</summary>
    public bool IsSettled(int arc, int step) => (uint)(numbers[settledAt[arc]] - numbers[step]) < sizes[step];
}
