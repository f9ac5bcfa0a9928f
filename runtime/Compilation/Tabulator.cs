using TreeDp.CompilerServices;
using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Compilation;

/// <summary>Runs an automaton on every kind of vertex and arc of a graph, and writes down what it does.</summary>
internal sealed class Tabulator
{
    private readonly NumberedAutomaton automaton;
    private readonly AutomatonShape shape;
    private readonly TrackRules tracks;
    private readonly Adjacency graph;
    private readonly Facts facts;
    private readonly KindSorter kinds;
    private readonly Tallies tallies;
    private readonly Optimizations optimizations;
    private readonly Allowance allowance;
    private readonly CancellationToken cancellationToken;

    public Tabulator(NumberedAutomaton automaton, GivenGraph givens, Resources resources)
    {
        this.automaton = automaton;
        shape = automaton.Shape;
        tracks = new(shape, resources.Optimizations);
        graph = givens.Graph;
        optimizations = resources.Optimizations;
        cancellationToken = resources.CancellationToken;
        facts = new(givens, shape);
        kinds = new(graph, facts, cancellationToken);
        tallies = new(automaton, automaton.Survey(facts.OfVertices, graph.VertexCount));
        allowance = new(resources.MemoryLimit);
    }

    /// <summary>
    /// Tabulates again until no guess is dropped, since fewer guesses can leave others with fewer labels.
    /// </summary>
    /// <exception cref="OutgrownException">A single vertex or edge has too many states.</exception>
    public Rules Tabulate(LinearForm objective, Budget[] budgets, Distance[] distances)
    {
        ulong pinned = 0;
        foreach (var distance in distances)
        {
            pinned |= distance.Sets;
        }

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

            if (dropped || MergesTallies(rules))
            {
                continue;
            }

            if (!optimizations.HasFlag(Optimizations.DominatedGuesses)
                || shape.Sentences.Count > 0
                || !DominatedGuesses.Drop(rules, objective, budgets, pinned, guesses, cancellationToken))
            {
                return optimizations.HasFlag(Optimizations.SealedVertices)
                    ? SealedVertices.Mark(rules, cancellationToken)
                    : rules;
            }
        }
    }

    private bool MergesTallies(Rules rules) =>
        optimizations.HasFlag(Optimizations.MergedLabels)
        && rules.HasTally
        && tallies.Merge(rules.Amounts, cancellationToken);

    /// <summary>The sets that an edge can be in, each with what it adds to the tally. A loop is only one arc.</summary>
    private List<EdgeGuess> ListEdgeGuesses(ArcData edge, bool isLoop)
    {
        allowance.Spend(shape.EdgeGuesses);
        var guesses = new List<EdgeGuess>();
        for (long guess = 0; guess < shape.EdgeGuesses; guess++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            ulong seen = automaton.EdgeSets(guess);
            ulong sets = isLoop ? seen & ~(shape.ArcSets << 1) : seen;
            if (
                (!isLoop || seen == shape.Reverse(seen))
                && tallies.Add(0, automaton.TallyEdge(sets, facts.EdgeRows[edge.Numbers].Items)) is >= 0 and int tally)
            {
                guesses.Add(new(sets, tally));
            }
        }

        return guesses;
    }

    private int See(int x, int y, ArcData edge, ulong sets, bool isLoop = false) =>
        automaton.Edge(x, y, new(edge.Facts, facts.EdgeRows[edge.Numbers].Items, sets, isLoop));

    /// <summary>The choice for a loop is made part of the guess, so that no engine ever sees a loop.</summary>
    private List<Guess> ListGuesses(VertexKind kind)
    {
        var loopGuesses = kind.HasLoop ? ListEdgeGuesses(kind.Loop, isLoop: true) : null;
        allowance.Spend((double)shape.VertexGuesses * Math.Max(loopGuesses?.Count ?? 1, 1));
        var guesses = new List<Guess>();
        for (long guess = 0; guess < shape.VertexGuesses; guess++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int state = automaton.Introduce(kind.Facts, kind.Numbers.Items, guess);
            if (state < 0)
            {
                continue;
            }

            ulong reported = automaton.VertexSets(state);
            ulong sets = (reported & ~shape.EdgeSets) | (shape.NumberBits?.SetsOf(guess, reported) ?? 0);
            var bare = new Guess(state, state, 0, sets, 0, tracks.PointsOf(reported))
            {
                Grounds = tracks.GroundsOf(sets),
            };
            if (loopGuesses is null)
            {
                guesses.Add(bare);
                continue;
            }

            foreach (var (loopSets, tally) in loopGuesses)
            {
                if (
                    tracks.AllowsLoop(sets, bare.Tracks, loopSets)
                    && See(state, state, kind.Loop, loopSets | shape.Reverse(loopSets), isLoop: true)
                        is >= 0
                            and int looped)
                {
                    guesses.Add(bare with { LoopState = looped, LoopTally = tally, LoopSets = loopSets });
                }
            }
        }

        return guesses;
    }

    private Rules Tabulate(List<Guess>[] guesses)
    {
        allowance.Reset();
        var reached = new Dictionary<Guess, Gains>(ReferenceEqualityComparer.Instance);
        foreach (var ofKind in guesses)
        {
            foreach (var guess in ofKind)
            {
                reached[guess] = new(guess.State, byNumbers: shape.SumsEdgeNumbers);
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
                var counters = Close(guess, reached[guess], kind)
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

        return new(graph, tracks.Tracks, shape.SetsOfEdges, tallies, kinds.Kinds, alphabets, edgeRules);
    }

    /// <summary>Lists the moves of an arc. Each gain is numbered among the states that its guess reaches.</summary>
    private Draft DraftMoves(ArcKind kind, List<Guess>[] guesses, Dictionary<Guess, Gains> reached)
    {
        var edgeGuesses = ListEdgeGuesses(kind.Forward, isLoop: false);
        allowance.Spend((double)guesses[kind.From].Count * guesses[kind.To].Count * Math.Max(edgeGuesses.Count, 1));
        var draft = new Draft([], [0]);
        foreach (var x in guesses[kind.From])
        {
            foreach (var y in guesses[kind.To])
            {
                foreach (var (sets, tally) in edgeGuesses)
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    ulong shared = x.Tracks & y.Tracks;
                    ulong reversed = shape.Reverse(sets);
                    if (
                        tracks.AllowsEdge(sets, shared)
                        && See(x.State, y.State, kind.Forward, sets) is >= 0 and int seenByX
                        && See(y.State, x.State, kind.Backward, reversed) is >= 0 and int seenByY)
                    {
                        int gainX = reached[x].Add(seenByX, kind.Forward.Numbers);
                        int gainY = reached[y].Add(seenByY, kind.Backward.Numbers);
                        ulong links = tracks.LinksOf(sets, kind.Forward.Facts, shared);
                        ulong back = tracks.LinksOf(reversed, kind.Backward.Facts, shared) & tracks.Tracks.Directed;
                        draft.Moves.Add(new(sets, links, gainX, gainY, tally) { BackLinks = back });
                    }
                }

                draft.Starts.Add(draft.Moves.Count);
            }
        }

        return draft;
    }

    /// <summary>The counters of all the sums of gains that a vertex of this kind can have.</summary>
    private Counters Close(Guess guess, Gains gains, int kind)
    {
        var states = shape.SumsEdgeNumbers
            ? gains.SumsOver(kinds.Vertices[kind].Around, automaton, allowance, cancellationToken)
            : gains.SumsOfUpTo(kinds.Kinds.Degrees[kind], automaton, allowance, cancellationToken);
        allowance.Spend((double)states.Count * states.Count);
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

    private sealed record EdgeGuess(ulong Sets, int Tally);

    private sealed record Draft(List<Move> Moves, List<int> Starts);
}
