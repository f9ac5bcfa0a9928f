using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace TreeDp.Model;

/// <summary>An assignment in which any guess and any edge can be looked up and changed.</summary>
internal sealed class Choices
{
    private readonly Problem problem;

    /// <summary>The sets of each arc; empty if the formula has no set of edges.</summary>
    private readonly ulong[] edgeSets;

    /// <summary>The first guess for each vertex, and no edge in any set.</summary>
    public Choices(Problem problem)
        : this(
            problem,
            new int[problem.Rules.Apex],
            new ulong[problem.Rules.EdgeSets == 0 ? 0 : 2 * problem.Rules.Graph.EdgeCount])
    { }

    private Choices(Problem problem, int[] guesses, ulong[] edgeSets)
    {
        this.problem = problem;
        Guesses = guesses;
        this.edgeSets = edgeSets;
    }

    /// <summary>For each vertex, a number in its alphabet.</summary>
    public int[] Guesses { get; }

    /// <summary>The choices of a model on the problem's own rules.</summary>
    public static Choices Of(Problem problem, Assignment model)
    {
        var choices = new Choices(problem);
        for (int vertex = 0; vertex < choices.Guesses.Length; vertex++)
        {
            choices.Guesses[vertex] = model.GuessOf(vertex);
        }

        foreach (var edge in model.Edges.Where(edge => edge.Arc >= 0))
        {
            choices.SetEdge(edge.From, edge.To, edge.Sets);
        }

        return choices;
    }

    public Guess GuessAt(int vertex) => problem.Rules.AlphabetOf(vertex).Guesses[Guesses[vertex]];

    public ulong SetsOf(int arc) => edgeSets.Length == 0 ? 0 : edgeSets[arc];

    /// <summary>A copy, for a problem on the same graph in which these guesses have the same numbers.</summary>
    public Choices CopyFor(Problem other) => new(other, [.. Guesses], [.. edgeSets]);

    /// <summary>
    /// A copy with all that differs between two others. It need not be a model, even if all three are.
    /// </summary>
    public Choices WithChanges(Choices before, Choices after)
    {
        return new(
            problem,
            Merge(Guesses, before.Guesses, after.Guesses),
            Merge(edgeSets, before.edgeSets, after.edgeSets));

        static T[] Merge<T>(T[] own, T[] old, T[] changed)
            where T : IEquatable<T> => [.. own.Select((item, i) => old[i].Equals(changed[i]) ? item : changed[i])];
    }

    public bool IsSameAs(Choices other) =>
        Guesses.AsSpan().SequenceEqual(other.Guesses) && edgeSets.AsSpan().SequenceEqual(other.edgeSets);

    public void SetEdge(int from, int to, ulong sets)
    {
        if (edgeSets.Length > 0)
        {
            edgeSets[problem.Rules.Graph.Arc(from, to)] = sets;
            edgeSets[problem.Rules.Graph.Arc(to, from)] = problem.Reverse(sets);
        }
    }

    /// <summary>The move of an arc, which the guesses of its ends must allow.</summary>
    [MethodImpl(Jit.Inline)]
    public ref readonly Move MoveOf(int from, int to, int arc)
    {
        foreach (ref readonly var move in problem.Rules.RuleOf(arc).Moves(Guesses[from], Guesses[to]))
        {
            if (move.Sets == SetsOf(arc))
            {
                return ref move;
            }
        }

        throw new UnreachableException("An edge is settled in a way that its ends do not allow.");
    }

    [MethodImpl(Jit.Hot)]
    public Assignment ToAssignment()
    {
        var graph = problem.Rules.Graph;
        var model = new Assignment(problem.Rules);
        for (int v = 0, arc = 0; v < Guesses.Length; v++)
        {
            model.SetVertex(v, Guesses[v]);
            foreach (int u in edgeSets.Length == 0 ? default : graph.Neighbours(v))
            {
                if (v < u && edgeSets[arc] != 0)
                {
                    model.Edges.Add(new(v, u, arc, edgeSets[arc]));
                }

                arc++;
            }
        }

        return model;
    }
}
