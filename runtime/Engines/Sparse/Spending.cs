using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Sparse;

/// <summary>What the states of one thread's step spend of each budget, and whether they can still keep to it.</summary>
/// <param name="budgets">The budgets.</param>
/// <param name="unspent">See <see cref="Unspent"/>.</param>
/// <param name="heap">The memory of the pass.</param>
internal sealed unsafe class Spending(Budget[] budgets, ulong[][] unspent, Heap heap)
{
    /// <summary>What the guess and the moves at hand add.</summary>
    private readonly ulong* chosen = heap.Allocate<ulong>(budgets.Length);

    /// <summary>For each budget and step, the most that the rest of a model can spend beside its table.</summary>
    public static ulong[][] Unspent(Problem problem, Plan plan) =>
        Array.ConvertAll(
            problem.Budgets,
            budget =>
            {
                var below = new ulong[plan.Count];
                for (int index = 0; index < plan.Count; index++)
                {
                    below[index] = MostAt(plan, index, problem.Rules, budget.Amount);
                    foreach (int input in plan[index].InputSteps)
                    {
                        below[index] += below[input];
                    }
                }

                ulong total = below[^1];
                return Array.ConvertAll(below, spent => total - spent);
            });

    /// <summary>Starts a choice with the guess of the pivot.</summary>
    public void Choose(in Step step, Guess guess)
    {
        for (int b = 0; b < budgets.Length; b++)
        {
            chosen[b] = step.Forgets ? budgets[b].Amount.CostOfVertex(step.Pivot, guess) : 0;
        }
    }

    public void Choose(int arc, ulong sets)
    {
        for (int b = 0; b < budgets.Length; b++)
        {
            chosen[b] += budgets[b].Amount.CostOfEdge(arc, sets);
        }
    }

    /// <summary>Adds the choice to what two states have spent; false if a budget is lost.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Add(int step, ulong* left, ulong* right, ulong* sum)
    {
        for (int b = 0; b < budgets.Length; b++)
        {
            ulong least = left[b] + right[b] + chosen[b];
            ulong most = least + unspent[b][step];
            Debug.Assert(least >= left[b] && most >= least, "The range of a budget fits a word.");
            if (least > budgets[b].Ceiling || most < budgets[b].Floor)
            {
                return false;
            }

            // States that keep to the budget whatever follows are all alike.
            sum[b] = least >= budgets[b].Floor && most <= budgets[b].Ceiling ? budgets[b].Floor : least;
        }

        return true;
    }

    private static ulong MostAt(Plan plan, int index, Rules rules, LinearForm amount)
    {
        ref readonly var step = ref plan[index];
        ulong most = 0;
        foreach (var guess in step.Forgets ? rules.AlphabetOf(step.Pivot).Guesses : [])
        {
            most = Math.Max(most, amount.CostOfVertex(step.Pivot, guess));
        }

        foreach (var axis in amount.WeighsEdges ? plan.Axes(step) : default)
        {
            ulong dearest = 0;
            foreach (var move in axis.Arc < 0 ? default : rules.RuleOf(axis.Arc).AllMoves)
            {
                dearest = Math.Max(dearest, amount.CostOfEdge(axis.Arc, move.Sets));
            }

            most += dearest;
        }

        return most;
    }
}
