namespace TreeDp.Model;

/// <summary>How an attempt at a problem has ended.</summary>
internal abstract class Outcome
{
    /// <summary>It has proved that there is no model.</summary>
    public static Outcome NoModel { get; } = new Refuted();

    /// <summary>It has found nothing within its budget, or has nothing to offer here.</summary>
    public static Outcome GaveUp { get; } = new Unfinished(0);

    /// <summary>A word or two for the trace.</summary>
    public abstract string Summary { get; }

    /// <summary>The outcome of a complete search.</summary>
    public static Outcome Of(Assignment? optimum) => optimum is null ? NoModel : new Solved(optimum);

    private sealed class Refuted : Outcome
    {
        public override string Summary => "no model";
    }
}

/// <summary>The outcome of an attempt that has found an optimal model.</summary>
internal sealed class Solved(Assignment model) : Outcome
{
    public Assignment Model => model;

    public override string Summary => "solved";
}

/// <summary>The outcome of an attempt that gave up.</summary>
/// <param name="bytes">The memory that it needs at least, if it stopped for that; else 0.</param>
internal sealed class Unfinished(double bytes) : Outcome
{
    public double Bytes => bytes;

    public override string Summary => bytes > 0 ? "out of memory" : "gave up";
}
