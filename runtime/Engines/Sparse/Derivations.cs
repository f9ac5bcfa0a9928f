using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Algebra;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Sparse;

/// <summary>
/// Full sparse tables, as the outcome of a pass. A model is a choice of one derivation at each step, from the root
/// down. The plan must outlive them.
/// </summary>
internal sealed unsafe class Derivations : Outcome, IFullTables, IDisposable
{
    private readonly Table* tables;
    private readonly Heap heap;
    private readonly int[] rows;

    public Derivations(Rules rules, Plan plan, StateLayout layout, int[] slots, Table* tables, Heap heap)
    {
        Rules = rules;
        Plan = plan;
        Layout = layout;
        Slots = slots;
        this.tables = tables;
        this.heap = heap;
        rows = new int[plan.Count];
        for (int step = 0; step < plan.Count; step++)
        {
            LargestTable = Math.Max(LargestTable, tables[step].RowCount);
            TotalStates += tables[step].RowCount;
        }

        Debug.Assert(Root.RowCount <= 1, "The last table has one row if there is a model, and else none.");
    }

    public override string Summary => HasModel ? "solved" : NoModel.Summary;

    public Rules Rules { get; }

    public Plan Plan { get; }

    public StateLayout Layout { get; }

    /// <summary>The slot of each vertex.</summary>
    public int[] Slots { get; }

    public long LargestTable { get; }

    public long TotalStates { get; }

    public int StepCount => rows.Length;

    public bool HasModel => Root.RowCount > 0;

    /// <summary>The sum of the weights of all models, of which there must be one.</summary>
    public ulong Weight => *Root.Row(0);

    /// <summary>The number of models that the sum includes, if the algebra counts.</summary>
    public BigInteger Count => HasModel ? CountOf(rows.Length - 1, 0) : 0;

    private ref readonly Table Root => ref tables[Plan.Count - 1];

    /// <summary>The table of a step; for -1, that of a missing input.</summary>
    public ref readonly Table this[int step] => ref tables[step];

    /// <summary>Walks down the tables.</summary>
    /// <param name="choose">Given a step and its row, the place of the derivation to follow.</param>
    /// <param name="model">Receives the model, if one is wanted.</param>
    [MethodImpl(Jit.Hot)]
    public void Walk(Func<int, int, int> choose, Assignment? model)
    {
        rows[^1] = 0;
        for (int index = rows.Length - 1; index >= 0; index--)
        {
            heap.CancellationToken.ThrowIfCancellationRequested();
            ref readonly var step = ref Plan[index];
            var derivation = DerivationOf(index, rows[index], choose(index, rows[index]));
            var (moves, guess) = Math.DivRem(derivation.Choice, Rules.AlphabetOf(step.Pivot).Guesses.Length);
            if (model is not null)
            {
                Plan.Apply(index, guess, moves, model);
            }

            rows[step.Left < 0 ? index : step.Left] = derivation.Left;
            rows[step.Right < 0 ? index : step.Right] = derivation.Right;
        }
    }

    /// <summary>An optimal model, or null if there is none.</summary>
    public Assignment? ReadBest()
    {
        ThrowIfSaturated();
        return HasModel ? Read((_, _) => 0) : null;
    }

    /// <summary>If weights are costs, checks that the least is exact, since models are told apart by it.</summary>
    public void ThrowIfSaturated()
    {
        if (HasModel && Weight == Costs.Saturated)
        {
            throw LinearForm.TooLarge();
        }
    }

    public Assignment Read(Func<int, int, int> choose)
    {
        var model = new Assignment(Rules);
        Walk(choose, model);
        return model;
    }

    public int Alternatives(int step, int row) => tables[step].DerivationsOf(row).Count;

    /// <summary>How much more than the cheapest derivation of its row this one costs; saturated if unknown.</summary>
    public ulong Surcharge(int step, int row, int place)
    {
        Debug.Assert(Layout.KeepsMany && place < Alternatives(step, row), "The derivation was kept with its cost.");
        ulong* costs = tables[step].Costs + tables[step].DerivationsOf(row).First;
        return costs[place] == Costs.Saturated ? Costs.Saturated : costs[place] - costs[0];
    }

    /// <summary>The number of partial models that the sum of a row includes.</summary>
    public BigInteger CountOf(int step, int row) => step < 0 ? 1 : BigCounts.ToBigInteger(tables[step].CountOf(row));

    /// <summary>How many of them one derivation has.</summary>
    public BigInteger CountOf(int step, int row, int place)
    {
        var derivation = DerivationOf(step, row, place);
        return CountOf(Plan[step].Left, derivation.Left) * CountOf(Plan[step].Right, derivation.Right);
    }

    /// <summary>
    /// The graph of all derivations, on the heap of these tables. They must have retained everything.
    /// </summary>
    /// <exception cref="OutgrownException">It does not fit.</exception>
    public DerivationGraph ToGraph(WorkBudget budget) => new(Rules, Plan, this, Costs.Saturated, budget, heap);

    [MethodImpl(Jit.HotIfLarge)]
    public void ListWays(int step, long state, Buffer<Way> ways)
    {
        int row = (int)state;
        int guesses = Rules.AlphabetOf(Plan[step].Pivot).Guesses.Length;
        for (int place = 0; place < Alternatives(step, row); place++)
        {
            var (left, right, choice) = DerivationOf(step, row, place);
            ways.Add(new(left, right, choice % guesses, choice / guesses, Surcharge(step, row, place)));
        }
    }

    [MethodImpl(Jit.HotIfLarge)]
    public void ReadGuesses(int step, long state, Span<int> guesses)
    {
        ref readonly var table = ref tables[step];
        int unit = 0;
        for (int count = table.UnitCount; count > 1; count -= count / 2)
        {
            int middle = unit + (count / 2);
            unit = ((Extent*)table.Group(((Extent*)table.Unit(middle))->First))->First <= state ? middle : unit;
        }

        var axes = Plan.Axes(Plan[step]);
        for (int i = 0; i < axes.Length; i++)
        {
            guesses[i] = Layout.Guesses.Get(table.Unit(unit) + 1, Slots[axes[i].Vertex]);
        }
    }

    public void Dispose() => heap.Dispose();

    private Derivation DerivationOf(int step, int row, int place)
    {
        Debug.Assert(
            Layout.Retention != Retention.None && (uint)row < tables[step].RowCount,
            "The row has derivations.");
        return tables[step].Derivations[tables[step].DerivationsOf(row).First + place];
    }
}
