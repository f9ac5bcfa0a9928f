using TreeDp.Model;

namespace TreeDp.Engines.Sparse;

/// <summary>
/// Lists models by cost, after Lawler. Each is an earlier one with one more detour: at a step below all its other
/// detours, it takes a derivation that is not the cheapest. A listed model queues at most three others.
/// </summary>
internal sealed class Ranking(Derivations derivations)
{
    private readonly int[] places = new int[derivations.StepCount];
    private readonly PriorityQueue<Detour, ulong> queue = new();

    public IEnumerable<Assignment> List()
    {
        if (derivations.HasModel)
        {
            queue.Enqueue(new(null, derivations.StepCount, 0, 0, derivations.Weight), derivations.Weight);
        }

        while (queue.TryDequeue(out var detour, out ulong cost))
        {
            if (cost == ulong.MaxValue)
            {
                throw LinearForm.TooLarge();
            }

            Follow(detour);
            yield return derivations.Read((step, _) => places[step]);

            QueueNextDetour(detour, after: null);
            if (detour.Parent is { } parent)
            {
                if (detour.Place + 1 < derivations.Alternatives(detour.Step, detour.Row))
                {
                    Queue(parent, detour.Step, detour.Row, detour.Place + 1);
                }

                if (detour.Place == 1)
                {
                    QueueNextDetour(parent, after: detour);
                }
            }
        }
    }

    private void Follow(Detour last)
    {
        Array.Clear(places);
        for (var detour = last; detour.Parent is not null; detour = detour.Parent)
        {
            places[detour.Step] = detour.Place;
        }
    }

    /// <summary>
    /// Of the detours that may follow the parent, in the order of cost and then step, queues the next.
    /// </summary>
    private void QueueNextDetour(Detour parent, Detour? after)
    {
        var passed = after is null ? (0, -1) : (derivations.Surcharge(after.Step, after.Row, 1), after.Step);
        (ulong Surcharge, int Step, int Row)? best = null;
        Follow(parent);
        derivations.Walk(
            (step, row) =>
            {
                if (step < parent.Step
                    && derivations.Alternatives(step, row) > 1
                    && derivations.Surcharge(step, row, 1) is var surcharge
                    && (surcharge, step).CompareTo(passed) > 0
                    && !(surcharge > best?.Surcharge))
                {
                    best = (surcharge, step, row);
                }

                return places[step];
            },
            model: null);
        if (best is var (_, bestStep, bestRow))
        {
            Queue(parent, bestStep, bestRow, 1);
        }
    }

    private void Queue(Detour parent, int step, int row, int place)
    {
        ulong cost = Costs.Add(parent.Cost, derivations.Surcharge(step, row, place));
        queue.Enqueue(new(parent, step, row, place, cost), cost);
    }

    private sealed class Detour(Detour? parent, int step, int row, int place, ulong cost)
    {
        public Detour? Parent => parent;

        public int Step => step;

        public int Row => row;

        public int Place => place;

        public ulong Cost => cost;
    }
}
