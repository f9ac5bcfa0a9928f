using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Api;
using TreeDp.Engines.Sparse;
using TreeDp.Model;

namespace TreeDp.Engines.Reading;

/// <summary>Reads full sparse tables. A model is a choice of one derivation at each step, from the root down.</summary>
internal sealed unsafe class Derivations(Job job, SparseTables tables)
{
    private readonly int[] rows = new int[tables.Plan.Count];

    public int StepCount => rows.Length;

    public bool HasModel => tables.Root.RowCount > 0;

    /// <summary>The cost of an optimal model; the maximum if there is none.</summary>
    /// <exception cref="OverflowException">
    /// The cost is saturated, so that models cannot be told apart by it.
    /// </exception>
    public ulong LeastCost { get; } =
        tables.Root.RowCount == 0 ? ulong.MaxValue
        : *tables.Root.Rows < ulong.MaxValue ? *tables.Root.Rows
        : throw Objective.TooLarge();

    public BigInteger OptimalCount => HasModel ? CountOf(rows.Length - 1, 0) : 0;

    /// <summary>Walks down the tables.</summary>
    /// <param name="choose">
    /// Given a step and its row, the place of the derivation to follow among those of the row.
    /// </param>
    /// <param name="model">Receives the model, if one is wanted.</param>
    [MethodImpl(Jit.Hot)]
    public void Walk(Func<int, int, int> choose, Assignment? model)
    {
        rows[^1] = 0;
        for (int index = rows.Length - 1; index >= 0; index--)
        {
            job.CancellationToken.ThrowIfCancellationRequested();
            ref readonly var step = ref tables.Plan[index];
            var derivation = DerivationOf(index, rows[index], choose(index, rows[index]));
            var (moves, guess) = Math.DivRem(derivation.Choice, job.Rules.AlphabetOf(step.Pivot).Guesses.Length);
            model?.Apply(step, tables.Plan.Axes(step), guess, moves);
            rows[step.Left < 0 ? index : step.Left] = derivation.Left;
            rows[step.Right < 0 ? index : step.Right] = derivation.Right;
        }
    }

    /// <summary>An optimal model, or null if there is none.</summary>
    public Assignment? ReadBest() => HasModel ? Read((_, _) => 0) : null;

    public Assignment Read(Func<int, int, int> choose)
    {
        var model = new Assignment(job.Rules);
        Walk(choose, model);
        return model;
    }

    public int Alternatives(int step, int row) => tables[step].DerivationsOf(row).Count;

    /// <summary>
    /// How much more than the cheapest derivation of its row this one costs; the maximum if that is unknown.
    /// </summary>
    public ulong Surcharge(int step, int row, int place)
    {
        ulong* costs = tables[step].Costs + tables[step].DerivationsOf(row).First;
        return costs[place] == ulong.MaxValue ? ulong.MaxValue : costs[place] - costs[0];
    }

    /// <summary>The number of cheapest partial models of a row.</summary>
    public BigInteger CountOf(int step, int row) => step < 0 ? 1 : Counts.ToBigInteger(tables[step].CountOf(row));

    /// <summary>How many of them one derivation has.</summary>
    public BigInteger CountOf(int step, int row, int place)
    {
        var derivation = DerivationOf(step, row, place);
        return CountOf(tables.Plan[step].Left, derivation.Left) * CountOf(tables.Plan[step].Right, derivation.Right);
    }

    private Derivation DerivationOf(int step, int row, int place) =>
        tables[step].Derivations[tables[step].DerivationsOf(row).First + place];
}
