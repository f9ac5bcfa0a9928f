using TreeDp.Api;
using TreeDp.Decomposition;
using TreeDp.Engines.Reading;
using TreeDp.Model;
using TreeDp.Planning;
using TreeDp.Strategies.Bounds;

namespace TreeDp.Engines.Sparse;

/// <summary>Plans and fills sparse tables.</summary>
internal sealed class SparseEngine : Engine
{
    private const double NanosecondsPerState = 25;
    private const double BytesPerState = 24;

    /// <summary>
    /// By how much one more point in a track multiplies the rows of a group, as seen on real networks, if links are
    /// chosen or forced.
    /// </summary>
    private const double ChosenGrowth = 2,
        ForcedGrowth = 1.3;

    private const double ShareOfLivingPairs = 0.35;

    /// <summary>
    /// Few states may live even in a wide table, so no forecast refuses a solve. But one that passes the limit this
    /// many times over gets only a few seconds of work, since joins can be slow long before they are large.
    /// </summary>
    private const double HopelessFactor = 1 << 24;
    private const double HopelessWorkPerByte = 1.5;
    private const double MostHopelessWork = 4e9;
    private const double HopelessWorkPerStep = 2e4;

    private readonly Job job;

    public SparseEngine(Job job)
    {
        this.job = job;
        Plan = job.Plan(new(Newcomers: 3, NewcomersAtJoin: false));
        Forecast = new(Plan, job.Rules, CostModels(job.Rules));
    }

    public Plan Plan { get; }

    public override Forecast Forecast { get; }

    public override double Bytes => Forecast.Cells * BytesPerState;

    /// <summary>One for each alphabet.</summary>
    public static CostModel[] CostModels(Rules rules) =>
        Array.ConvertAll(
            rules.Alphabets,
            alphabet =>
            {
                double labels = 0,
                    pairs = 0;
                foreach (var guess in alphabet.Guesses)
                {
                    double growth = guess.Tracks == 0 ? 1
                        : rules.Promises ? ForcedGrowth
                        : ChosenGrowth,
                        rows = 0;
                    for (int value = 0; value < guess.Counters.Count; value++)
                    {
                        // Where counters tell of links, a vertex with none yet or with its last one is alone in its
                        // block.
                        rows += guess.Sealed is { } seals && (value == 0 || seals[value] != 0) ? 1 : growth;
                    }

                    labels = labels + rows;
                    pairs = pairs + (rows * rows * (guess.Sealed is null ? 1 : ShareOfLivingPairs));
                }

                return new CostModel(labels, pairs, NanosecondsPerState);
            });

    /// <summary>Whether the forecast passes the memory limit so far that hardly any solve can fit.</summary>
    public static bool IsHopeless(Engine engine, Job job) => engine.Bytes > HopelessFactor * job.MemoryLimit;

    /// <summary>Fills the tables with every state that can be part of a model.</summary>
    /// <exception cref="OutgrownException">
    /// The tables need more memory, or more than <paramref name="nanoseconds"/> of work.
    /// </exception>
    public Derivations Fill(Keeps keeps, double nanoseconds = double.PositiveInfinity)
    {
        double patience =
            Math.Min(HopelessWorkPerByte * job.MemoryLimit, MostHopelessWork) + (HopelessWorkPerStep * Plan.Count);
        var allowance = new Allowance(IsHopeless(this, job) ? Math.Min(nanoseconds, patience) : nanoseconds);
        return Fill(keeps, new(job.Needs, job.Needs is null ? null : Needs.CountSettled(Plan), null, 0), allowance);
    }

    /// <inheritdoc cref="Fill(Keeps, double)"/>
    public Derivations Fill(Keeps keeps, Pruning pruning, Allowance allowance)
    {
        var schedule = job.Schedule(Plan, Forecast);
        var tables = new SparseTables(job, Plan, schedule, keeps, pruning, allowance);
        schedule.Run(tables);
        long largest = 0,
            total = 0;
        for (int step = 0; step < Plan.Count; step++)
        {
            largest = Math.Max(largest, tables[step].RowCount);
            total = total + tables[step].RowCount;
        }

        job.TablesAreFull(largest, total);
        return new(job, tables);
    }
}
