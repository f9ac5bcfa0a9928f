using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Algebra;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Sparse;

/// <summary>The tables of one pass, holding only the states that live. They serve every formula and algebra.</summary>
internal sealed unsafe class SparseTables<TAlgebra> : IStepFiller
    where TAlgebra : struct, IAlgebra
{
    private const int RowsWorthThreads = 256;
    private const int SlicesPerWorker = 32;
    private readonly Rules rules;
    private readonly Plan plan;
    private readonly StateLayout layout;
    private readonly Schedule schedule;
    private readonly Heap heap;
    private readonly int[] slots;
    private readonly Func<Worker> newWorker;
    private readonly Worker?[] workers;
    private readonly Table* tables;
    private TableWriter[]? slices;

    public SparseTables(
        Problem problem,
        Plan plan,
        Request<TAlgebra> request,
        Schedule schedule,
        Optimizations optimizations,
        WorkBudget budget,
        Heap heap)
    {
        rules = problem.Rules;
        this.plan = plan;
        this.schedule = schedule;
        this.heap = heap;
        layout = new(problem, plan.Tree.Width, request.Retention);
        slots = plan.AssignSlots();
        workers = new Worker[schedule.Workers];
        ulong[][]? unspent = problem.Budgets.Length == 0 ? null : Spending.Unspent(problem, plan);
        newWorker = () =>
        {
            var meter = new WorkMeter(budget, schedule);
            var spending = unspent is null ? null : new Spending(problem.Budgets, unspent, heap);
            var lookAhead = new LookAhead(rules, slots, optimizations, heap);
            var stage = new PreparedStep(
                rules,
                layout,
                slots,
                lookAhead,
                new(rules, slots, request.Pruning, meter, heap),
                heap);
            SentenceTracker? sentence = problem.General is null ? null : new(problem, plan, slots, layout, meter, heap);
            return new(
                stage,
                new(rules, request.Algebra, layout, spending, sentence, optimizations, meter, heap),
                new(heap));
        };

        // The table at -1 stands for a missing input: it has one row, of no vertex.
        tables = heap.Allocate<Table>(plan.Count + 1) + 1;
        tables[-1] = Leaf(rules.Apex, WorkerAt(0).Output);
    }

    /// <summary>Hands the full tables over, and their heap with them.</summary>
    public Derivations Finish() => new(rules, plan, layout, slots, tables, heap);

    [MethodImpl(Jit.Hot)]
    public void Fill(int index, int worker, bool alone)
    {
        var self = WorkerAt(worker);
        ref readonly var step = ref plan[index];
        Debug.Assert(step.Left < index && step.Right < index, "The inputs are filled first.");
        var left = step.Left < 0 ? Leaf(step.Pivot, self.Output) : tables[step.Left];
        var stage = self.Stage;
        stage.Set(plan, index, left, tables[step.Right], schedule);
        int rowWords = 1 + layout.PartitionWords + (TAlgebra.Counts ? stage.CountWords : 0);
        if (alone && (schedule.IsEager || (long)left.RowCount + stage.Right.RowCount >= RowsWorthThreads))
        {
            tables[index] = TableWriter.Finish(FillTogether(stage), layout, rowWords, heap);
        }
        else
        {
            self.Filler.Fill(stage, 0, stage.LeftBundles.Count, self.Output);
            tables[index] = TableWriter.Finish([self.Output], layout, rowWords, heap);
        }

        if (step.Left < 0)
        {
            left.Free(heap);
        }

        // Whoever reads many derivations weighs them by the states of their inputs.
        foreach (int input in layout.KeepsMany ? default : step.InputSteps)
        {
            tables[input].FreeStates(heap);
        }
    }

    private static ulong* Blank(Buffer<ulong> records, int words, Extent extent)
    {
        ulong* record = records.Append(words);
        Words.Clear(record, words);
        *(Extent*)record = extent;
        return record;
    }

    private Span<TableWriter> FillTogether(PreparedStep stage)
    {
        slices ??= [.. Enumerable.Range(0, SlicesPerWorker * workers.Length).Select(_ => new TableWriter(heap))];
        long bundles = stage.LeftBundles.Count;
        int count = (int)Math.Min(bundles, slices.Length);
        schedule.Share(count, FillSlice);
        return slices.AsSpan(0, count);

        void FillSlice(int slice, int worker) =>
            WorkerAt(worker).Filler.Fill(stage, Start(slice), Start(slice + 1), slices[slice]);

        int Start(int slice) => (int)(bundles * slice / count);
    }

    /// <summary>The table of one vertex that has seen no edge.</summary>
    [MethodImpl(Jit.Hot)]
    private Table Leaf(int vertex, TableWriter output)
    {
        int rowWords = 1 + layout.PartitionWords + 1;
        int guesses = rules.AlphabetOf(vertex).Guesses.Length;
        for (int guess = 0; guess < guesses; guess++)
        {
            layout.Guesses.Set(
                Blank(output.Units, 1 + layout.Guesses.Words, new(guess, 1)) + 1,
                slots[vertex],
                guess);
            Blank(output.Groups, 1 + layout.GroupWords, new(guess, 1));
            ulong* row = Blank(output.Rows, rowWords, default);
            *row = TAlgebra.One;
            layout.WriteUnlinked(row + 1);
            row[rowWords - 1] = 1;
        }

        output.GroupCount = guesses;
        output.RowCount = guesses;
        output.CountBits = 1;
        return TableWriter.Finish([output], layout, rowWords, heap);
    }

    private Worker WorkerAt(int number) => workers[number] ??= newWorker();

    private sealed record Worker(PreparedStep Stage, UnitFiller<TAlgebra> Filler, TableWriter Output);
}
