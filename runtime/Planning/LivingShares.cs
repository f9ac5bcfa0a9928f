using System.Runtime.CompilerServices;
using TreeDp.Decomposition;
using TreeDp.Model;

namespace TreeDp.Planning;

/// <summary>
/// Estimates which share of a step's guesses the edges among its vertices allow, by Knuth's method: guess one vertex
/// after another at random, and multiply the shares that were open to each. The draws are the same in every run.
/// </summary>
internal sealed class LivingShares(Rules rules, Plan plan)
{
    private const int Draws = 8;
    private readonly int[] guesses = new int[plan.Tree.Width + 1];
    private readonly List<(int Earlier, EdgeRule Rule)> edges = [];

    /// <summary>For each axis, the end of its edges to earlier ones.</summary>
    private readonly int[] ends = new int[plan.Tree.Width + 1];
    private SplitMix random = new(1);

    [MethodImpl(Jit.HotIfLarge)]
    public double Of(int index)
    {
        var axes = plan.Axes(plan[index]);
        edges.Clear();
        for (int i = 0; i < axes.Length; ends[i++] = edges.Count)
        {
            for (int earlier = 0; earlier < i; earlier++)
            {
                if (rules.Graph.Arc(axes[i].Vertex, axes[earlier].Vertex) is >= 0 and int arc)
                {
                    edges.Add((earlier, rules.RuleOf(arc)));
                }
            }
        }

        double sum = 0;
        for (int draw = 0; draw < Draws; draw++)
        {
            double share = 1;
            for (int i = 0; i < axes.Length && share > 0; i++)
            {
                share *= Guess(i, rules.AlphabetOf(axes[i].Vertex).Guesses.Length);
            }

            sum += share;
        }

        return sum / Draws;
    }

    /// <summary>Draws one of the guesses that are open to an axis, and returns their share.</summary>
    [MethodImpl(Jit.Inline)]
    private double Guess(int axis, int count)
    {
        int open = 0;
        for (int guess = 0; guess < count; guess++)
        {
            bool isOpen = true;
            for (int edge = axis == 0 ? 0 : ends[axis - 1]; isOpen && edge < ends[axis]; edge++)
            {
                isOpen = edges[edge].Rule.Allows(guess, guesses[edges[edge].Earlier]);
            }

            guesses[axis] = isOpen && random.Below(++open) == 0 ? guess : guesses[axis];
        }

        return (double)open / count;
    }
}
