using System.Runtime.CompilerServices;
using TreeDp.Api;
using TreeDp.Planning;

namespace TreeDp.Engines.Sparse;

/// <summary>
/// The tables of a solve, holding only the states that live. They serve every formula and every question.
/// </summary>
internal sealed unsafe class SparseTables : IStepFiller
{
    private const int RowsWorthThreads = 256;
    private const int SlicesPerWorker = 32;
    private readonly Job job;
    private readonly Format format;
    private readonly Schedule schedule;
    private readonly Pruning pruning;
    private readonly Allowance allowance;
    private readonly int[] slots;
    private readonly Table* tables;
    private readonly Worker?[] workers;
    private readonly Table neutral;
    private TableWriter[]? slices;

    public SparseTables(Job job, Plan plan, Schedule schedule, Keeps keeps, Pruning pruning, Allowance allowance)
    {
        this.job = job;
        Plan = plan;
        this.schedule = schedule;
        this.pruning = pruning;
        this.allowance = allowance;
        format = new(job.Rules, job.Tree.Width + 1, keeps);
        slots = plan.AssignSlots(job.Tree.Width);
        workers = new Worker[schedule.Workers];
        tables = job.Heap.Allocate<Table>(plan.Count);
        neutral = Leaf(job.Rules.Apex, WorkerAt(0).Output);
    }

    public Plan Plan { get; }

    /// <summary>The last table. It has one row if there is a model, and else none.</summary>
    public ref readonly Table Root => ref tables[Plan.Count - 1];

    public ref readonly Table this[int step] => ref step < 0 ? ref neutral : ref tables[step];

    [MethodImpl(Jit.Hot)]
    public void Fill(int index, int worker, bool alone)
    {
        var self = WorkerAt(worker);
        ref readonly var step = ref Plan[index];
        var left = step.Left < 0 ? Leaf(step.Pivot, self.Output) : tables[step.Left];
        var stage = self.Stage;
        stage.Set(step, Plan.Axes(step), left, this[step.Right], schedule);
        stage.Prospects.Set(index, step, Plan.Axes(step));
        int rowWords = 1 + format.PartitionWords + stage.CountWords;
        if (alone && (schedule.IsEager || (long)left.RowCount + stage.Right.RowCount >= RowsWorthThreads))
        {
            tables[index] = TableWriter.Finish(FillTogether(stage), format, rowWords, job.Heap);
        }
        else
        {
            self.Filler.Fill(stage, 0, stage.LeftBundles.Count, self.Output);
            tables[index] = TableWriter.Finish([self.Output], format, rowWords, job.Heap);
        }

        if (step.Left < 0)
        {
            left.Free(job.Heap);
        }

        // Sampling weighs derivations by the counts of their inputs.
        foreach (int input in step.InputSteps)
        {
            if (!format.Keeps.HasFlag(Keeps.Ties))
            {
                tables[input].FreeStates(job.Heap);
            }
        }
    }

    private Span<TableWriter> FillTogether(Stage stage)
    {
        slices ??= [.. Enumerable.Range(0, SlicesPerWorker * workers.Length).Select(_ => new TableWriter(job.Heap))];
        long bundles = stage.LeftBundles.Count;
        int count = (int)Math.Min(bundles, slices.Length);
        schedule.Share(
            count,
            (slice, worker) =>
                WorkerAt(worker)
                    .Filler.Fill(
                        stage,
                        (int)(bundles * slice / count),
                        (int)(bundles * (slice + 1) / count),
                        slices[slice]));
        return slices.AsSpan(0, count);
    }

    /// <summary>The table of one vertex that has seen no edge.</summary>
    [MethodImpl(Jit.Hot)]
    private Table Leaf(int vertex, TableWriter output)
    {
        int rowWords = 1 + format.PartitionWords + 1;
        int guesses = job.Rules.AlphabetOf(vertex).Guesses.Length;
        for (int guess = 0; guess < guesses; guess++)
        {
            format.Guesses.Set(
                Blank(output.Units, 1 + format.Guesses.Words, new(guess, 1)) + 1,
                slots[vertex],
                guess);
            Blank(output.Groups, 1 + format.GroupWords, new(guess, 1));
            ulong* row = Blank(output.Rows, rowWords, default);
            Partitions.Scatter(row + 1, format);
            row[rowWords - 1] = 1;
        }

        output.GroupCount = guesses;
        output.RowCount = guesses;
        output.CountBits = 1;
        return TableWriter.Finish([output], format, rowWords, job.Heap);
    }

    private static ulong* Blank(Buffer<ulong> records, int words, Extent extent)
    {
        ulong* record = records.Append(words);
        Words.Clear(record, words);
        *(Extent*)record = extent;
        return record;
    }

    private Worker WorkerAt(int number) =>
        workers[number] ??= new(
            new(job, format, slots, new(job, slots, pruning, allowance)),
            new(job, format, new(allowance, schedule)),
            new(job.Heap));

    private sealed record Worker(Stage Stage, UnitFiller Filler, TableWriter Output);
}
