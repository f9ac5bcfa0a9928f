using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Planning.Bounds;

/// <summary>
/// The fewest further edges with which each label can be accepted. A vertex that has fewer left is lost.
/// </summary>
internal sealed class RequiredEdges
{
    private const int Never = int.MaxValue / 2;
    private readonly Rules rules;
    private readonly int[][] needs;
    private readonly int[] most;

    private RequiredEdges(Rules rules, CancellationToken cancellationToken)
    {
        this.rules = rules;
        needs = new int[rules.Alphabets.Length][];
        most = new int[rules.Alphabets.Length];
        foreach (var alphabet in rules.Alphabets)
        {
            int[] need = needs[alphabet.Number] = new int[alphabet.LabelCount];
            Stars.Judge(alphabet, need, Never);
            for (int g = 0; g < alphabet.Guesses.Length; g++)
            {
                Lower(
                    need.AsSpan(alphabet.Guesses[g].FirstLabel),
                    alphabet.Guesses[g].Counters,
                    rules.LinksByGain(alphabet, g),
                    cancellationToken);
            }

            foreach (int edges in need)
            {
                most[alphabet.Number] = Math.Max(most[alphabet.Number], edges);
            }
        }
    }

    /// <summary>Null if no label needs an edge, or the lever is off.</summary>
    public static RequiredEdges? For(Rules rules, Resources resources) =>
        rules.MostValues > 1 && resources.Allows(Optimizations.LookAhead)
            ? new(rules, resources.CancellationToken)
            : null;

    /// <summary>Whether some vertex has too few edges under every guess.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Refutes()
    {
        for (int vertex = 0; vertex < rules.Apex; vertex++)
        {
            var alphabet = rules.AlphabetOf(vertex);
            bool lost = true;
            foreach (var guess in alphabet.Guesses)
            {
                lost &= needs[alphabet.Number][guess.FirstLabel] > rules.Graph.Degree(vertex);
            }

            if (lost)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The need of each label, or null if so many edges are enough for all.</summary>
    public int[]? Of(Alphabet alphabet, int edgesLeft) =>
        edgesLeft < most[alphabet.Number] ? needs[alphabet.Number] : null;

    /// <summary>For each axis of a plan, how many edges of its vertex are settled once its step is done.</summary>
    [MethodImpl(Jit.Hot)]
    public static int[] CountSettled(Plan plan)
    {
        var settled = new int[plan[plan.Count - 1].FirstAxis];
        for (int index = 0; index < plan.Count; index++)
        {
            ref readonly var step = ref plan[index];
            var axes = plan.Axes(step);
            for (int i = 0; i < axes.Length; i++)
            {
                settled[step.FirstAxis + i] = axes[i].Arc < 0 ? 0 : 1;
            }

            foreach (int input in step.InputSteps)
            {
                var below = plan.Axes(plan[input]);
                for (int i = axes.Length - 1, j = below.Length - 1; i >= 0 && j >= 0; i--)
                {
                    settled[step.FirstAxis + i] +=
                        axes[i].Vertex == below[j].Vertex ? settled[plan[input].FirstAxis + j--] : 0;
                }
            }
        }

        return settled;
    }

    private static void Lower(Span<int> need, Counters counters, ulong?[] gains, CancellationToken cancellationToken)
    {
        for (bool changed = true; changed;)
        {
            changed = false;
            for (int value = counters.Count - 1; value >= 0; value--)
            {
                cancellationToken.ThrowIfCancellationRequested();
                for (int gain = 0; gain < gains.Length; gain++)
                {
                    if (gains[gain] is not null
                        && counters.Add(value, gain) is >= 0 and int sum
                        && need[sum] + 1 < need[value])
                    {
                        need[value] = need[sum] + 1;
                        changed = true;
                    }
                }
            }
        }
    }
}
