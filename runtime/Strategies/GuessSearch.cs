using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Strategies;

/// <summary>
/// A short backtracking search for guesses that every edge allows. If there are none, no table is needed to show that
/// there is no model; and if edges are all that the formula asks about, guesses that are found are a model.
/// </summary>
internal sealed class GuessSearch
{
    public const int MostGuesses = 64;

    private const double NanosecondsPerStep = 2;
    private readonly Rules rules;
    private readonly Adjacency graph;
    private readonly CancellationToken cancellationToken;

    /// <summary>For each rule and guess of its first end, the guesses of the other that it allows.</summary>
    private readonly ulong[][] partners;
    private readonly ulong[] domains;
    private readonly bool[] setAside;

    /// <summary>The hard vertices, and then the others from the last that was set aside to the first.</summary>
    private readonly int[] order;

    /// <summary>
    /// The degree of each vertex, plus the dead ends that it was part of. Heavy vertices are tried first.
    /// </summary>
    private readonly int[] weights;
    private readonly List<Change> trail = [];
    private readonly List<Decision> decisions = [];
    private readonly int hardCount;
    private int propagated;
    private long steps;
    private double patience = 8;
    private int deadEnds;
    private bool? verdict;

    public GuessSearch(Rules rules, CancellationToken cancellationToken)
    {
        this.rules = rules;
        graph = rules.Graph;
        this.cancellationToken = cancellationToken;
        partners = Array.ConvertAll(rules.EdgeRules, PartnersOf);
        int n = graph.VertexCount;
        domains = new ulong[n];
        setAside = new bool[n];
        order = new int[n];
        weights = new int[n];
        hardCount = SetAsideEasyVertices();
    }

    /// <summary>Whether the guesses alone make an optimal model.</summary>
    public static bool Decides(Problem problem) =>
        problem is { IsLocal: true, Rules.MostValues: 1, Objective.TotalCost: 0 };

    /// <summary>False where the search could only find that one harmless guess fits everywhere.</summary>
    public static bool Suits(Problem problem) =>
        problem.Rules is { Restricts: true } rules
        && rules.MostGuesses <= MostGuesses
        && (Decides(problem) || !Array.TrueForAll(rules.Alphabets, alphabet => HasHarmlessGuess(rules, alphabet)));

    /// <summary>Whether there are guesses that every edge allows; null if the budget ends first.</summary>
    [MethodImpl(Jit.Hot)]
    public bool? Run(WorkBudget budget)
    {
        for (double end = steps + (budget.Remaining / NanosecondsPerStep); verdict is null && steps < end;)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (!Propagate())
            {
                Backtrack();
            }
            else if (deadEnds > patience && decisions.Count > 0)
            {
                // Starting again brings the vertices that cause dead ends to the top.
                Undo(decisions[0].Trail);
                decisions.Clear();
                deadEnds = 0;
                patience = patience * 1.3;
            }
            else if (MostUrgent() is >= 0 and int vertex)
            {
                ulong guess = domains[vertex] & (0 - domains[vertex]);
                decisions.Add(new(vertex, guess, trail.Count));
                Narrow(vertex, guess);
            }
            else
            {
                verdict = true;
            }
        }

        budget.Spend(steps * NanosecondsPerStep);
        return verdict;
    }

    public bool IsSetAside(int vertex) => setAside[vertex];

    /// <summary>The guesses that were found, extended to the vertices that were set aside.</summary>
    [MethodImpl(Jit.Hot)]
    public Assignment ReadModel()
    {
        var model = new Assignment(rules);
        foreach (int vertex in order.AsSpan(0, hardCount))
        {
            model.SetVertex(vertex, BitOperations.TrailingZeroCount(domains[vertex]));
        }

        return Extend(model, hasHardEdges: false);
    }

    /// <summary>Adds the vertices that were set aside, and their edges, to any choices for the others.</summary>
    [MethodImpl(Jit.Hot)]
    public Assignment Extend(Assignment model, bool hasHardEdges = true)
    {
        foreach (int vertex in order)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (setAside[vertex])
            {
                model.SetVertex(vertex, BitOperations.TrailingZeroCount(domains[vertex]));
            }

            int arc = graph.FirstArc(vertex);
            foreach (int other in graph.Neighbours(vertex))
            {
                domains[other] &= partners[rules.RuleOf(arc++).Number][model.GuessOf(vertex)];
            }
        }

        for (int vertex = 0, arc = 0; rules.EdgeSets != 0 && vertex < order.Length; vertex++)
        {
            foreach (int other in graph.Neighbours(vertex))
            {
                if (vertex < other && (!hasHardEdges || setAside[vertex] || setAside[other]))
                {
                    model.SetEdge(vertex, other, arc, 0);
                }

                arc++;
            }
        }

        return model;
    }

    private static ulong[] PartnersOf(EdgeRule rule)
    {
        var allowed = new ulong[rule.X.Guesses.Length];
        for (int x = 0; x < allowed.Length; x++)
        {
            for (int y = 0; y < rule.Y.Guesses.Length; y++)
            {
                allowed[x] |= rule.Allows(x, y) ? 1UL << y : 0;
            }
        }

        return allowed;
    }

    private static bool HasHarmlessGuess(Rules rules, Alphabet alphabet)
    {
        ulong harmless = Everything(alphabet);
        foreach (var rule in rules.EdgeRules)
        {
            foreach (ulong allowed in rule.Y == alphabet ? PartnersOf(rule) : [])
            {
                harmless &= allowed;
            }
        }

        return harmless != 0;
    }

    private static ulong Everything(Alphabet alphabet) => ulong.MaxValue >> (64 - alphabet.Guesses.Length);

    /// <summary>
    /// A vertex is easy if its remaining neighbours together cannot forbid all its guesses. Returns how many are not.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private int SetAsideEasyVertices()
    {
        var forbids = new int[partners.Length];
        foreach (var rule in rules.EdgeRules)
        {
            foreach (ulong allowed in partners[rule.Number])
            {
                forbids[rule.Number] = Math.Max(
                    forbids[rule.Number],
                    rule.Y.Guesses.Length - BitOperations.PopCount(allowed));
            }
        }

        var slack = new int[order.Length];
        for (int vertex = 0, arc = 0; vertex < order.Length; vertex++)
        {
            var alphabet = rules.AlphabetOf(vertex);
            domains[vertex] = Everything(alphabet);
            weights[vertex] = graph.Degree(vertex);
            slack[vertex] += alphabet.Guesses.Length;
            foreach (int other in graph.Neighbours(vertex))
            {
                slack[other] -= forbids[rules.RuleOf(arc++).Number];
            }
        }

        int last = order.Length;
        for (int start = 0, next = last; start < order.Length; start++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            SetAsideIfEasy(start);
            while (next > last)
            {
                int vertex = order[--next],
                    arc = graph.FirstArc(vertex);
                foreach (int other in graph.Neighbours(vertex))
                {
                    slack[other] += forbids[rules.RuleOf(arc++).Number];
                    weights[other]--;
                    SetAsideIfEasy(other);
                }
            }
        }

        for (int vertex = 0, hard = 0; hard < last; vertex++)
        {
            if (!setAside[vertex])
            {
                order[hard++] = vertex;
                trail.Add(new(vertex, domains[vertex]));
            }
        }

        return last;

        [MethodImpl(Jit.Inline)]
        void SetAsideIfEasy(int vertex)
        {
            if (slack[vertex] > 0 && !setAside[vertex])
            {
                setAside[vertex] = true;
                order[--last] = vertex;
            }
        }
    }

    /// <summary>
    /// Takes from each neighbour of a changed vertex the guesses that none of its own allows; false at a dead end.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private bool Propagate()
    {
        for (; propagated < trail.Count; propagated++)
        {
            int vertex = trail[propagated].Vertex,
                arc = graph.FirstArc(vertex);
            EdgeRule? rule = null;
            var allowed = 0UL;
            steps += graph.Degree(vertex);
            foreach (int other in graph.Neighbours(vertex))
            {
                if (rules.RuleOf(arc++) is var next && next != rule)
                {
                    rule = next;
                    allowed = 0;
                    for (ulong rest = domains[vertex]; rest != 0; rest &= rest - 1)
                    {
                        allowed |= partners[rule.Number][BitOperations.TrailingZeroCount(rest)];
                    }
                }

                if ((domains[other] & ~allowed) == 0 || setAside[other])
                {
                    continue;
                }

                if ((domains[other] & allowed) == 0)
                {
                    weights[vertex] += 2;
                    weights[other] += 2;
                    return false;
                }

                Narrow(other, allowed);
            }
        }

        return true;
    }

    [MethodImpl(Jit.Hot)]
    private int MostUrgent()
    {
        var best = -1;
        var bestWeight = -1L;
        var bestFreedom = 1L;
        steps += hardCount;
        foreach (int vertex in order.AsSpan(0, hardCount))
        {
            long freedom = BitOperations.PopCount(domains[vertex]) - 1;
            if (freedom > 0 && weights[vertex] * bestFreedom > bestWeight * freedom * freedom)
            {
                best = vertex;
                bestWeight = weights[vertex];
                bestFreedom = freedom * freedom;
            }
        }

        return best;
    }

    private void Backtrack()
    {
        if (decisions.Count == 0)
        {
            verdict = false;
            return;
        }

        var (vertex, guess, mark) = decisions[^1];
        decisions.RemoveAt(decisions.Count - 1);
        deadEnds++;
        Undo(mark);
        Narrow(vertex, ~guess);
    }

    [MethodImpl(Jit.Inline)]
    private void Narrow(int vertex, ulong allowed)
    {
        trail.Add(new(vertex, domains[vertex]));
        domains[vertex] &= allowed;
    }

    [MethodImpl(Jit.Hot)]
    private void Undo(int mark)
    {
        for (int i = trail.Count - 1; i >= mark; i--)
        {
            domains[trail[i].Vertex] = trail[i].Domain;
        }

        trail.RemoveRange(mark, trail.Count - mark);
        propagated = mark;
    }

    private readonly record struct Change(int Vertex, ulong Domain);

    private readonly record struct Decision(int Vertex, ulong Guess, int Trail);
}
