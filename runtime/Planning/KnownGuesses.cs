using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Planning;

/// <summary>The labels that a vertex may have in a table.</summary>
internal readonly record struct Window(int First, int Count);

/// <summary>The guesses of some vertices, which narrow each table to the cells that agree with them.</summary>
internal sealed class KnownGuesses(Rules rules)
{
    private const int Free = -1;

    /// <summary>Kept one higher, so that all start free.</summary>
    private readonly int[] guesses = new int[rules.Apex + 1];

    public bool IsFixed(int vertex) => GuessOf(vertex) != Free;

    public void Fix(int vertex, int guess) => guesses[vertex] = guess + 1;

    public void Release(int vertex) => Fix(vertex, Free);

    /// <summary>The guesses that a vertex may make, from the first to before the end.</summary>
    [MethodImpl(Jit.Inline)]
    public (int First, int End) GuessesOf(int vertex) =>
        GuessOf(vertex) is not Free and int guess ? (guess, guess + 1) : (0, rules.AlphabetOf(vertex).Guesses.Length);

    [MethodImpl(Jit.Inline)]
    public Window WindowOf(int vertex)
    {
        var alphabet = rules.AlphabetOf(vertex);
        return GuessOf(vertex) is not Free and int guess
            ? new(alphabet.Guesses[guess].FirstLabel, alphabet.Guesses[guess].Counters.Count)
            : new(0, alphabet.LabelCount);
    }

    /// <summary>Whether some vertex of a step is fixed.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Touches(Plan plan, int index)
    {
        bool touches = IsFixed(plan[index].Pivot);
        foreach (var axis in plan.Axes(plan[index]))
        {
            touches |= IsFixed(axis.Vertex);
        }

        return touches;
    }

    /// <summary>Whether the edges to the fixed neighbours of a vertex allow it this guess.</summary>
    public bool Allows(int vertex, int guess)
    {
        int arc = rules.Graph.FirstArc(vertex);
        foreach (int neighbour in rules.Graph.Neighbours(vertex))
        {
            if (IsFixed(neighbour) && !rules.RuleOf(arc).Allows(guess, GuessOf(neighbour)))
            {
                return false;
            }

            arc++;
        }

        return true;
    }

    private int GuessOf(int vertex) => guesses[vertex] - 1;
}
