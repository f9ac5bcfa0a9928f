using TreeDp.Model;

namespace TreeDp.Strategies.Within;

/// <summary>A model that has passed the <see cref="ModelCheck"/>, with its cost.</summary>
internal sealed record Candidate(Choices Choices, Assignment Model, ulong Cost)
{
    /// <summary>Null if the choices are no model.</summary>
    public static Candidate? Of(Problem problem, Choices choices) =>
        choices.ToAssignment() is var model && ModelCheck.Holds(problem, model)
            ? new(choices, model, problem.Objective.CostOf(model))
            : null;

    /// <summary>For a model that had to pass the check.</summary>
    public static InvalidOperationException Misfit() =>
        new("A solution that was found does not satisfy the formula. This is a bug in TreeDp; please report it.");
}

/// <summary>The best model so far, and a cost below which there is none. Any thread may add to it.</summary>
/// <param name="changed">Hears when either has moved, on one thread at a time.</param>
internal sealed class Standing(Action<Standing> changed)
{
    private readonly Lock gate = new();
    private Candidate? aside;

    /// <summary>The best that the searchers have, and can go on from.</summary>
    public Candidate? Best { get; private set; }

    /// <summary>The best of all.</summary>
    public Candidate? Cheapest => Best is { } best && !(aside?.Cost < best.Cost) ? best : aside;

    public ulong Bound { get; private set; }

    /// <summary>Whether it is proved that there is no model.</summary>
    public bool IsRefuted { get; private set; }

    /// <summary>Whether nothing is left to find.</summary>
    public bool IsDecided => IsRefuted || (Cheapest?.Cost == Bound && Bound != Costs.Saturated);

    /// <summary>A model that ties replaces the best too, so that a search can cross a plateau.</summary>
    public void Offer(Candidate candidate)
    {
        lock (gate)
        {
            bool isBetter = Best is null || candidate.Cost < Best.Cost;
            Best = isBetter || candidate.Cost == Best!.Cost ? candidate : Best;
            TellIf(isBetter);
        }
    }

    /// <summary>Takes a model under other rules than the searchers have.</summary>
    public void KeepAside(Candidate candidate)
    {
        lock (gate)
        {
            bool isBetter = !(aside?.Cost <= candidate.Cost);
            aside = isBetter ? candidate : aside;
            TellIf(isBetter);
        }
    }

    /// <param name="bound">A cost below which there is no model; null if there is none at all.</param>
    public void Raise(ulong? bound)
    {
        lock (gate)
        {
            bool isHigher = !(bound <= Bound);
            IsRefuted |= bound is null;
            Bound = Math.Max(Bound, bound ?? 0);
            TellIf(isHigher);
        }
    }

    public void Refute() => Raise(null);

    private void TellIf(bool hasMoved)
    {
        if (hasMoved)
        {
            changed(this);
        }
    }
}
