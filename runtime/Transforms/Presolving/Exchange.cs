using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Transforms.Presolving;

/// <summary>Guesses for two vertices, and what the edge between them, if there is one, gives each.</summary>
internal readonly record struct Pair(Standing V, Standing U);

/// <summary>
/// Tells whether new guesses for two vertices can take the place of their old ones in every model, at no more cost.
/// </summary>
internal sealed class Exchange(Remainder remainder, LinearForm objective, Implication implication)
{
    /// <summary>The neighbours asked so far.</summary>
    public long Steps { get; private set; }

    [MethodImpl(Jit.Hot)]
    public bool IsSafe(in Pair old, in Pair fresh) =>
        ServesNeighbours(old.V, fresh.V, old.U, fresh.U)
        && Cost(fresh) is < ulong.MaxValue and ulong cost
        && cost <= Cost(old)
        && (old.U.Guess == fresh.U.Guess || ServesNeighbours(old.U, fresh.U, old.V, fresh.V))
        && implication.Holds(old.V, fresh.V, settled: old.U.Vertex)
        && implication.Holds(old.U, fresh.U, settled: old.V.Vertex);

    [MethodImpl(Jit.Inline)]
    private ulong Cost(in Pair pair) => Costs.Add(Cost(pair.V), Cost(pair.U));

    [MethodImpl(Jit.Inline)]
    private ulong Cost(Standing standing) =>
        objective.CostOfVertex(
            standing.Vertex,
            remainder.Rules.AlphabetOf(standing.Vertex).Guesses[standing.Guess]);

    /// <summary>
    /// Whether each other neighbour of the first vertex, whatever its guess, gets as much from the two as before.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private bool ServesNeighbours(Standing old, Standing fresh, Standing oldOther, Standing freshOther)
    {
        var graph = remainder.Rules.Graph;
        int arc = graph.FirstArc(old.Vertex) - 1;
        foreach (int neighbour in graph.Neighbours(old.Vertex))
        {
            arc = arc + 1;
            Steps = Steps + 1;
            if (neighbour == oldOther.Vertex)
            {
                continue;
            }

            int otherArc = graph.Arc(oldOther.Vertex, neighbour);
            foreach (int guess in remainder.GuessesOf(neighbour))
            {
                if (Gain(neighbour, guess, arc, old.Guess, otherArc, oldOther.Guess) is >= 0 and int before
                    && !(
                        Gain(neighbour, guess, arc, fresh.Guess, otherArc, freshOther.Guess) is >= 0 and int after
                        && remainder.CountersOf(neighbour, guess).Covers(after, before)))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>What a vertex gets along two arcs from vertices with these guesses; -1 if no model has them.</summary>
    [MethodImpl(Jit.Inline)]
    private int Gain(int vertex, int guess, int firstArc, int firstGuess, int secondArc, int secondGuess) =>
        !remainder.TryGains(firstArc, firstGuess, guess, out _, out int first)
        || !remainder.TryGains(secondArc, secondGuess, guess, out _, out int second)
            ? -1
        : remainder.IsJudged(vertex) ? remainder.CountersOf(vertex, guess).Add(first, second)
        : 0;
}
