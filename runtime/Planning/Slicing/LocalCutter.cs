using TreeDp.Model;

namespace TreeDp.Planning.Slicing;

/// <summary>
/// Plans <see cref="LocalSlices"/>. It cuts a stretch of large tables at the vertex that most of its work has. Some
/// tables are then small, and the stretches between those are cut apart, so that their slices add and do not multiply.
/// </summary>
/// <param name="rules">The rules.</param>
/// <param name="plan">The steps.</param>
/// <param name="sizes">Their sizes.</param>
/// <param name="known">The guesses that are fixed from the start. Others are fixed in it for a while.</param>
/// <param name="resources">What the solve may use.</param>
internal sealed class LocalCutter(Rules rules, Plan plan, StepSizes sizes, KnownGuesses known, Resources resources)
{
    /// <summary>The nanoseconds for a cell that is moved from one table to another.</summary>
    private const double PerCopy = 0.7;

    /// <summary>Slices that take more nanoseconds are of no use, and planning them may never end.</summary>
    private const double MostTime = 1e15;

    /// <summary>Eager slices are cut however small, in so many loops within each other.</summary>
    private const int EagerDepth = 3;

    /// <summary>After planning so many steps of loops, all guesses share one body; after far more, it ends.</summary>
    private const int ManySteps = 1 << 15,
        MostSteps = 1 << 18;

    /// <summary>
    /// A table is small if it takes no more than such a share of the free cells. The more are small, the less is
    /// repeated around them, but the less room they leave for the slices between them.
    /// </summary>
    private static readonly double[] SmallShares = [0.3, 0.15, 0.07, 0.03, 0.012];

    /// <summary>The cells of each table as it was made, which is wider than a loop inside may need it.</summary>
    private readonly double[] made = new double[plan.Count];
    private double smallShare;
    private double timeLeft;
    private int stepsInLoops;
    private int depth;

    public StepSizes Sizes => sizes;

    /// <summary>A way through some steps that fits; null if none is found that would ever end.</summary>
    /// <param name="steps">Ascending. Each but the last is an input of a later one, and other inputs are there.</param>
    /// <param name="room">The most cells at once.</param>
    public LocalSlices? Plan(int[] steps, double room)
    {
        (LocalSlices? Slices, double[] Made) best = default;
        foreach (double share in SmallShares)
        {
            smallShare = share;
            timeLeft = best.Slices?.Nanoseconds ?? MostTime;
            stepsInLoops = 0;
            var slices = Through(steps, room, repeats: 1, into: null);
            if (slices is not null)
            {
                best = (slices, Array.ConvertAll(steps, index => made[index]));
            }

            if (slices?.Count == 0)
            {
                break;
            }
        }

        for (int i = 0; i < best.Made?.Length; i++)
        {
            made[steps[i]] = best.Made[i];
        }

        return best.Slices;
    }

    /// <param name="steps">The steps.</param>
    /// <param name="room">The cells that are free.</param>
    /// <param name="repeats">How often the loops around them go through them.</param>
    /// <param name="into">The step whose table those loops sum up, if there are any.</param>
    private LocalSlices? Through(int[] steps, double room, double repeats, int? into)
    {
        bool isEager = resources.Allows(Optimizations.EagerSlices) && depth < EagerDepth;
        double small = smallShare * (isEager ? Math.Min(room, steps.Max(index => sizes.Of(index).Cells)) : room);
        var large = steps[..^1].Where(index => sizes.Of(index).Cells > small).ToHashSet();
        var stages = new List<Stage>();
        var held = new Dictionary<int, double>();
        double live = 0;
        double peak = 0;
        double count = 0;
        foreach (int index in steps.Where(index => !large.Contains(index)))
        {
            resources.CancellationToken.ThrowIfCancellationRequested();
            var (stretch, inputs) = plan.Below(index, large.Contains);
            double cells = index == into ? 0 : sizes.Of(index).Cells;
            double atOnce = PeakOf(stretch, held);
            bool fits = live + atOnce <= room;
            if (stretch.Length > 1 && (isEager || !fits) && sizes.BestCut(stretch) is { } vertex)
            {
                if (Cut(vertex, stretch, room - live - cells, repeats) is not { } bodies)
                {
                    return null;
                }

                stages.Add(new(index, bodies.Sum(body => body.Nanoseconds), new(vertex, stretch, inputs, bodies)));
                count += bodies.Sum(body => Math.Max(body.Count, 1));
                peak = Math.Max(peak, live + cells + bodies.Max(body => body.Cells));
            }
            else if (fits)
            {
                stages.AddRange(stretch.Select(step => FillAtOnce(step, repeats, step == into)));
                peak = Math.Max(peak, live + atOnce);
            }
            else
            {
                return null;
            }

            if (timeLeft < 0)
            {
                return null;
            }

            live += held[index] = made[index] = sizes.Of(index).Cells;
            live -= inputs.Sum(input => held.Remove(input, out double freed) ? freed : 0);
        }

        return new([.. stages], peak, stages.Sum(stage => stage.Nanoseconds), count);
    }

    /// <summary>The most cells that a stretch adds to those that are held, if it is not cut.</summary>
    private double PeakOf(int[] stretch, Dictionary<int, double> held)
    {
        double live = 0;
        double peak = 0;
        foreach (int index in stretch)
        {
            live += made[index] = sizes.Of(index).Cells;
            peak = Math.Max(peak, live + CopiesFor(index));
            foreach (int input in plan[index].InputSteps)
            {
                live -= held.ContainsKey(input) || Array.BinarySearch(stretch, input) >= 0 ? made[input] : 0;
            }
        }

        return peak;
    }

    private Stage FillAtOnce(int index, double repeats, bool isAdded)
    {
        var (cells, nanoseconds) = sizes.Of(index);
        nanoseconds += PerCopy * (CopiesFor(index) + (isAdded ? cells : 0));
        timeLeft -= repeats * nanoseconds;
        return new(index, nanoseconds, null);
    }

    /// <summary>The cells that a step needs copied out of wider tables.</summary>
    private double CopiesFor(int index)
    {
        double copies = 0;
        foreach (int input in plan[index].InputSteps)
        {
            copies += sizes.Of(input).Cells is var part && part < made[input] ? part : 0;
        }

        return copies;
    }

    /// <summary>The bodies of a loop. Guesses with as many labels share one.</summary>
    private LocalSlices[]? Cut(int vertex, int[] stretch, double room, double repeats)
    {
        stepsInLoops += stretch.Length;
        if (stepsInLoops > MostSteps || repeats * stretch.Sum(index => sizes.Of(index).Nanoseconds) > timeLeft)
        {
            return null;
        }

        var guesses = rules.AlphabetOf(vertex).Guesses;
        var bodies = new LocalSlices[guesses.Length];
        bool sharesOne = stepsInLoops > ManySteps;
        foreach (var alike in Enumerable.Range(0, guesses.Length).GroupBy(g => sharesOne ? 0 : LabelsOf(g)))
        {
            known.Fix(vertex, alike.MaxBy(LabelsOf));
            depth++;
            var body = Through(stretch, room, repeats * alike.Count(), into: stretch[^1]);
            depth--;
            known.Release(vertex);
            if (body is null)
            {
                return null;
            }

            foreach (int g in alike)
            {
                bodies[g] = body;
            }
        }

        return bodies;

        int LabelsOf(int guess) => guesses[guess].Counters.Count;
    }
}
