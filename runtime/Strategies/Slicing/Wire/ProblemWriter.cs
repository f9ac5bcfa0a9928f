using TreeDp.Decomposition;
using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Strategies.Slicing.Wire;

/// <summary>Writes a problem as numbers alone, for <see cref="ProblemReader"/>.</summary>
internal sealed class ProblemWriter(WireWriter writer)
{
    private Func<int, int> tallyFor = amount => amount;

    public void Write(Problem problem, EliminationTree tree)
    {
        Write(problem.Rules);
        Write(problem.Objective);
        Array.ForEach(tree.Order, vertex => writer.Number(vertex));
        writer.Bits(problem.ArcSets);
        writer.List(
            problem.Budgets,
            budget =>
            {
                Write(budget.Amount);
                writer.Bits(budget.Floor);
                writer.Bits(budget.Ceiling);
            });
        writer.List(
            problem.Chances.Sets,
            set =>
            {
                writer.Number(set.Set);
                writer.Flag(set.OfEdges);
                Array.ForEach(set.Probabilities, writer.Real);
            });
    }

    private void Write(Rules rules)
    {
        var graph = rules.Graph;
        Write(graph);
        var (connected, forests, grounded, directed) = rules.Tracks;
        Array.ForEach([connected, forests, grounded, directed, rules.EdgeSets], writer.Bits);
        tallyFor = TallyTable.Write(writer, rules);
        writer.List(rules.Alphabets[..^1], alphabet => writer.List(alphabet.Guesses, Write));
        writer.List(rules.EdgeRules, Write);
        WireWriter.Each(Enumerable.Range(0, graph.VertexCount), vertex => writer.Number(rules.Kinds.OfVertex(vertex)));
        WireWriter.Each(Enumerable.Range(0, 2 * graph.EdgeCount), arc => writer.Number(rules.Kinds.OfArc(arc)));
        writer.Flag(rules.HasTally && rules.Tallies.Merged is not null);
    }

    /// <summary>Each vertex lists its earlier neighbours, and itself if it has a loop.</summary>
    private void Write(Adjacency graph) =>
        writer.List(
            [.. Enumerable.Range(0, graph.VertexCount)],
            v =>
                writer.List(
                    [.. graph.Neighbours(v).ToArray().Where(u => u < v), .. graph.HasLoop(v) ? [v] : (int[])[]],
                    u => writer.Number(u)));

    private void Write(Guess guess)
    {
        Array.ForEach<long>([guess.State, guess.LoopState, guess.LoopTally], writer.Number);
        Array.ForEach([guess.Sets, guess.LoopSets, guess.Tracks, guess.Grounds], writer.Bits);
        var counters = guess.Counters;
        int[] values = [.. Enumerable.Range(0, counters.Count)];
        writer.List(values, value => writer.Number(tallyFor(counters.Verdict(value))));
        WireWriter.Each(values.SelectMany(_ => values, counters.Add), sum => writer.Number(sum));
        writer.Optional(counters.IsOrdered ? values.Select(counters.Covered) : null, writer.Bits);
        writer.Optional(guess.Sealed, writer.Bits);
        writer.Optional(guess.Untouched, writer.Bits);
    }

    private void Write(EdgeRule rule)
    {
        writer.Number(rule.X.Number);
        writer.Number(rule.Y.Number);
        for (int pair = 0; pair < rule.PairCount; pair++)
        {
            writer.List(
                Array.FindAll(rule.Moves(pair).ToArray(), move => tallyFor(move.Tally) >= 0),
                move =>
                {
                    Array.ForEach([move.Sets, move.Links], writer.Bits);
                    Array.ForEach<long>([move.GainX, move.GainY, tallyFor(move.Tally)], writer.Number);
                    writer.Bits(move.BackLinks);
                });
        }
    }

    private void Write(LinearForm form) =>
        writer.List(
            form.Terms,
            set =>
            {
                writer.Number(set.Set);
                writer.Flag(set.OfEdges);
                writer.Flag(set.Maximize);
                writer.Optional(set.Weights, writer.Number);
            });
}
