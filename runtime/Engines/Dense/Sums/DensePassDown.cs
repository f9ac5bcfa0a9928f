using System.Runtime.CompilerServices;
using TreeDp.Algebra;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Dense.Sums;

/// <summary>
/// The pass down over dense tables that were all kept. A step is linear in each input, so the rest of an input comes
/// from the same kernel, with its output and that input trading places.
/// </summary>
/// <param name="tables">The tables of the pass up, which this one uses up.</param>
/// <param name="schedule">For cancellation, progress and threads.</param>
/// <param name="isSound">Whether the sum of all models, as one table and its rest give it, can be trusted.</param>
/// <param name="convert">The value of a cell.</param>
internal sealed class DensePassDown<TCell, TCells, T>(
    SumTables<TCell, TCells> tables,
    Schedule schedule,
    Func<TCell, bool>? isSound,
    Func<TCell, T> convert)
    where TCell : unmanaged, IEquatable<TCell>
    where TCells : struct, ICellAlgebra<TCell>
    where T : struct
{
    private readonly Rules rules = tables.Rules;
    private readonly Plan plan = tables.Plan;

    /// <summary>For each rule, the different sets that its moves put an edge in.</summary>
    private readonly ulong[]?[] setsOfRule = new ulong[tables.Rules.EdgeRules.Length][];

    /// <returns>Whether all was sound.</returns>
    [MethodImpl(Jit.HotIfLarge)]
    public bool Run(Memberships<T> memberships)
    {
        var rests = new SumTable<TCell>[plan.Count];
        rests[^1] = tables.Ones;
        for (int index = plan.Count - 1; index >= 0; index--)
        {
            schedule.Check();
            ref readonly var step = ref plan[index];
            var left = tables[step.Left];
            var right = tables[step.Right];
            if (rules.EdgeSets != 0)
            {
                SplitByEdges(index, rests[index], memberships);
            }

            long leftCells = step.Left < 0 ? rules.AlphabetOf(step.Pivot).LabelCount : left.Count;
            var restOfLeft = tables.Derive(new(index, Sides.Left), rests[index], right, leftCells);
            var total =
                step.Forgets || isSound is not null ? SplitByGuesses(step, left, restOfLeft, memberships) : default;
            if (step.Left >= 0 && isSound?.Invoke(total) == false)
            {
                return false;
            }

            if (step.Right >= 0)
            {
                rests[step.Right] = tables.Derive(new(index, Sides.Right), rests[index], left, right.Count);
                if (isSound?.Invoke(tables.Dot(right, rests[step.Right], 0, right.Count)) == false)
                {
                    return false;
                }
            }

            tables.Return(step.Left < 0 ? restOfLeft : left);
            tables.Return(right);
            tables.Return(rests[index]);
            rests[step.Left < 0 ? index : step.Left] = restOfLeft;
            schedule.Passed(index);
        }

        return true;
    }

    /// <summary>The pivot is the highest digit of an input, so each of its guesses has one range of cells.</summary>
    /// <returns>The sum over all guesses.</returns>
    [MethodImpl(Jit.HotIfLarge)]
    private TCell SplitByGuesses(
        in Step step,
        in SumTable<TCell> input,
        in SumTable<TCell> rest,
        Memberships<T> memberships)
    {
        var alphabet = rules.AlphabetOf(step.Pivot);
        long perLabel = rest.Count / alphabet.LabelCount;
        var total = TCells.Zero;
        foreach (var guess in alphabet.Guesses)
        {
            var sum = tables.Dot(input, rest, guess.FirstLabel * perLabel, guess.Counters.Count * perLabel);
            total = default(TCells).Add(total, sum);
            if (step.Forgets && step.Pivot != rules.Apex && !sum.Equals(TCells.Zero))
            {
                memberships.AddVertex(step.Pivot, guess, convert(sum));
            }
        }

        return total;
    }

    /// <summary>An edge has no axis, so the step is filled again for each way to settle it.</summary>
    private void SplitByEdges(int index, in SumTable<TCell> rest, Memberships<T> memberships)
    {
        ref readonly var step = ref plan[index];
        foreach (var axis in plan.Axes(step))
        {
            foreach (ulong sets in axis.Arc < 0 ? [] : SetsOf(rules.RuleOf(axis.Arc)))
            {
                var view = new StepView(index, Arc: axis.Arc, Sets: sets);
                var part = tables.Derive(view, tables[step.Left], tables[step.Right], tables[index].Count);
                var sum = tables.Dot(part, rest, 0, part.Count);
                tables.Return(part);
                if (!sum.Equals(TCells.Zero))
                {
                    memberships.AddEdge(step.Pivot, axis.Vertex, sets, convert(sum));
                }
            }
        }
    }

    private ulong[] SetsOf(EdgeRule rule) =>
        setsOfRule[rule.Number] ??= [.. rule.AllMoves.ToArray().Select(move => move.Sets).Distinct()];
}
