using TreeDp.CompilerServices;
using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Compilation;

/// <summary>Runs an automaton on every kind of vertex and arc of a graph, and writes down what it does.</summary>
internal sealed class Tabulator
{
    private const long MostEntries = 1 << 26;
    private const int BytesPerEntry = 16;
    private readonly NumberedAutomaton automaton;
    private readonly AutomatonShape shape;
    private readonly Adjacency graph;
    private readonly KindSorter kinds;
    private readonly Tallies tallies;
    private readonly Optimizations optimizations;
    private readonly long allowance;
    private readonly CancellationToken cancellationToken;
    private readonly List<(ulong Sets, int Tally)> edgeGuesses = [];
    private double entries;

    public Tabulator(
        NumberedAutomaton automaton,
        Adjacency graph,
        IReadOnlyList<Relation> givens,
        Resources resources)
    {
        this.automaton = automaton;
        shape = automaton.Shape;
        this.graph = graph;
        optimizations = resources.Optimizations;
        cancellationToken = resources.CancellationToken;
        var facts = new Facts(graph, shape, givens);
        kinds = new(graph, facts, cancellationToken);
        tallies = new(automaton, automaton.Survey(facts.OfVertices, graph.VertexCount));
        allowance = Math.Min(MostEntries, resources.MemoryLimit / BytesPerEntry);
    }

    /// <summary>
    /// Tabulates again until no guess is dropped, since fewer guesses can leave others with fewer labels.
    /// </summary>
    /// <exception cref="OutgrownException">A single vertex or edge has too many states.</exception>
    public Rules Tabulate(LinearForm objective, Budget[] budgets)
    {
        ListEdgeGuesses();
        var guesses = new List<Guess>[kinds.Vertices.Count];
        for (int kind = 0; kind < guesses.Length; kind++)
        {
            guesses[kind] = ListGuesses(kinds.Vertices[kind]);
        }

        while (true)
        {
            var rules = Tabulate(guesses);
            bool dropped = false;
            foreach (var ofKind in guesses)
            {
                dropped |= ofKind.RemoveAll(guess => guess.Counters.Count == 0) > 0;
            }

            if (!dropped
                && optimizations.HasFlag(Optimizations.MergedLabels)
                && rules.HasTally
                && tallies.Merge(rules.Amounts, cancellationToken))
            {
                ListEdgeGuesses();
            }
            else if (!dropped
                && !(
                    optimizations.HasFlag(Optimizations.DominatedGuesses)
                    && DominatedGuesses.Drop(rules, objective, budgets, guesses, cancellationToken)))
            {
                return optimizations.HasFlag(Optimizations.SealedVertices)
                    ? SealedVertices.Mark(rules, cancellationToken)
                    : rules;
            }
        }
    }

    private void ListEdgeGuesses()
    {
        edgeGuesses.Clear();
        long count = graph.EdgeCount + graph.LoopCount > 0 ? shape.EdgeGuesses : 0;
        Spend(count);
        for (long guess = 0; guess < count; guess++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            ulong sets = automaton.EdgeSets(guess);
            if (tallies.Add(0, automaton.TallyEdge(sets)) is >= 0 and int tally)
            {
                edgeGuesses.Add((sets, tally));
            }
        }
    }

    /// <summary>The choice for a loop is made part of the guess, so that no engine ever sees a loop.</summary>
    private List<Guess> ListGuesses(VertexKind kind)
    {
        Spend((double)shape.VertexGuesses * (kind.HasLoop ? edgeGuesses.Count : 1));
        var guesses = new List<Guess>();
        for (long guess = 0; guess < shape.VertexGuesses; guess++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int state = automaton.Introduce(kind.Facts, guess);
            if (state < 0)
            {
                continue;
            }

            ulong bits = automaton.VertexSets(state);
            ulong sets = bits & ~shape.EdgeSets;
            ulong tracks =
                (bits & (shape.Connected | shape.Forests)) | (shape.EdgeSets & shape.Forests & ~shape.Connected);
            if (!kind.HasLoop)
            {
                guesses.Add(new(state, state, 0, sets, 0, tracks));
                continue;
            }

            foreach (var (loopSets, tally) in edgeGuesses)
            {
                if (((sets | loopSets) & shape.Forests) == 0
                    && (loopSets & shape.Connected & ~tracks) == 0
                    && automaton.Edge(state, state, new(kind.LoopFacts, loopSets, isLoop: true))
                        is >= 0
                            and int looped)
                {
                    guesses.Add(new(state, looped, tally, sets, loopSets, tracks));
                }
            }
        }

        return guesses;
    }

    private Rules Tabulate(List<Guess>[] guesses)
    {
        entries = 0;
        var reached = new Dictionary<Guess, Numbering<int>>(ReferenceEqualityComparer.Instance);
        foreach (var ofKind in guesses)
        {
            foreach (var guess in ofKind)
            {
                (reached[guess] = new()).Of(guess.State);
            }
        }

        var drafts = new Draft[kinds.Arcs.Count];
        for (int kind = 0; kind < drafts.Length; kind++)
        {
            drafts[kind] = DraftMoves(kinds.Arcs[kind], guesses, reached);
        }

        var renamings = new int[guesses.Length][][];
        var alphabets = new Alphabet[guesses.Length];
        for (int kind = 0; kind < guesses.Length; kind++)
        {
            renamings[kind] = new int[guesses[kind].Count][];
            for (int g = 0; g < guesses[kind].Count; g++)
            {
                var guess = guesses[kind][g];
                var counters = Close(guess, reached[guess], kinds.Kinds.Degrees[kind])
                    .Reduce(
                        optimizations.HasFlag(Optimizations.MergedLabels),
                        out renamings[kind][g],
                        cancellationToken);
                if (optimizations.HasFlag(Optimizations.LabelOrder))
                {
                    counters.Order();
                }

                guesses[kind][g] = guess with { Counters = counters };
            }

            alphabets[kind] = new(kind, [.. guesses[kind]]);
        }

        var edgeRules = new EdgeRule[drafts.Length];
        for (int kind = 0; kind < drafts.Length; kind++)
        {
            var (from, to, _, _) = kinds.Arcs[kind];
            edgeRules[kind] = Rename(drafts[kind], kind, alphabets[from], alphabets[to], renamings);
        }

        return new(
            graph,
            new(shape.Connected, shape.Forests),
            shape.EdgeSets,
            tallies,
            kinds.Kinds,
            alphabets,
            edgeRules);
    }

    /// <summary>Lists the moves of an arc. Each gain is numbered among the states that its guess reaches.</summary>
    private Draft DraftMoves(ArcKind kind, List<Guess>[] guesses, Dictionary<Guess, Numbering<int>> reached)
    {
        Spend((double)guesses[kind.From].Count * guesses[kind.To].Count * Math.Max(edgeGuesses.Count, 1));
        var draft = new Draft([], [0]);
        foreach (var x in guesses[kind.From])
        {
            foreach (var y in guesses[kind.To])
            {
                foreach (var (sets, tally) in edgeGuesses)
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    ulong shared = x.Tracks & y.Tracks;
                    if ((sets & shape.Connected & ~shared) == 0
                        && automaton.Edge(x.State, y.State, new(kind.Forward, sets, isLoop: false))
                            is >= 0
                                and int seenByX
                        && automaton.Edge(y.State, x.State, new(kind.Backward, sets, isLoop: false))
                            is >= 0
                                and int seenByY)
                    {
                        draft.Moves.Add(
                            new(
                                sets,
                                shared & (sets | ~shape.EdgeSets),
                                reached[x].Of(seenByX),
                                reached[y].Of(seenByY),
                                tally));
                    }
                }

                draft.Starts.Add(draft.Moves.Count);
            }
        }

        return draft;
    }

    /// <summary>Adds up the gains of single edges, as many as a vertex of this degree can have.</summary>
    private Counters Close(Guess guess, Numbering<int> states, int degree)
    {
        int gains = states.Count;
        for (int edges = 1, from = 1; edges < degree && from < states.Count; edges++)
        {
            for (int end = states.Count; from < end; from++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                Spend(2 * from);
                for (int gain = 1; gain < gains; gain++)
                {
                    states.Of(automaton.Join(states[from], states[gain]));
                }
            }
        }

        Spend((double)states.Count * states.Count);
        return Counters.Tabulate(states, automaton.Join, Verdict, cancellationToken);

        int Verdict(int state) =>
            automaton.Forget(automaton.Join(state, guess.LoopState)) is >= 0 and int tally
                ? tallies.Add(tally, guess.LoopTally)
                : -1;
    }

    private static EdgeRule Rename(Draft draft, int number, Alphabet x, Alphabet y, int[][][] renamings)
    {
        var moves = new List<Move>();
        var starts = new int[draft.Starts.Count];
        for (int pair = 0; pair + 1 < starts.Length; pair++)
        {
            var ofX = renamings[x.Number][pair / y.Guesses.Length];
            var ofY = renamings[y.Number][pair % y.Guesses.Length];
            for (int i = draft.Starts[pair]; i < draft.Starts[pair + 1]; i++)
            {
                var move = draft.Moves[i];
                if (ofX[move.GainX] >= 0 && ofY[move.GainY] >= 0)
                {
                    moves.Add(move with { GainX = ofX[move.GainX], GainY = ofY[move.GainY] });
                }
            }

            starts[pair + 1] = moves.Count;
        }

        return new(number, x, y, [.. moves], starts);
    }

    private void Spend(double more)
    {
        if ((entries += more) > allowance)
        {
            throw new OutgrownException(entries * BytesPerEntry);
        }
    }

    private sealed record Draft(List<Move> Moves, List<int> Starts);
}
