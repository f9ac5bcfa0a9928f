using System.Numerics;
using TreeDp.Algebra;
using TreeDp.Core;
using TreeDp.Decomposition;
using TreeDp.Engines.Sparse;
using TreeDp.Graphs;
using TreeDp.Model;
using TreeDp.Strategies;
using TreeDp.Tests.Decomposition;
using TreeDp.Transforms;
using TreeDp.Transforms.Views;

namespace TreeDp.Tests.Strategies;

public sealed class FixedGuessesTests
{
    private static readonly Resources Resources = new(1, 1 << 28, Optimizations.All, default);

    [Fact]
    public void The_choices_of_the_fixed_guesses_share_out_the_models()
    {
        var random = new Random(1);
        for (int round = 0; round < 30; round++)
        {
            int n = random.Next(3, 12);
            var graph = Shapes.Random(random, n, random.Next(3 * n));
            var problem = Dominating(graph.Adjacency.WithoutLoops());
            int[] fixedVertices = [.. Shapes.Shuffled(random, n).Take(3)];
            BigInteger count = 0;
            long best = long.MaxValue;
            for (int choice = 0; choice < 8; choice++)
            {
                int[] guesses = [.. Enumerable.Repeat(VertexView.Free, n)];
                foreach (var (bit, vertex) in fixedVertices.Index())
                {
                    guesses[vertex] = (choice >> bit) & 1;
                }

                var (slice, restore) = FixedGuesses.Apply(problem, guesses, Resources);
                using var counting = new Portfolio(slice, Resources.Without(Optimizations.All), new(null, null));
                var sum = new SparseSum<Count>(default, Retention.None);
                using var derivations = counting.Run(Portfolio.ForAllModels(sum), new()) as Derivations;
                count += derivations?.Count ?? 0;

                if (new Situation(slice, Resources, new(null, null)).SolvePart(slice, new()) is Solved solved)
                {
                    var model = restore!(solved.Model);
                    Assert.True(ModelCheck.Holds(problem, model));
                    Assert.All(fixedVertices, vertex => Assert.Equal(guesses[vertex], model.GuessOf(vertex)));
                    best = Math.Min(best, problem.Objective.Value(model));
                }
            }

            Assert.Equal(Domination.Count(graph), count);
            Assert.Equal(Domination.Solve(graph)!.Value, best);
        }
    }

    /// <summary>The rules of <see cref="Domination"/>: guess 0 needs a neighbour with guess 1.</summary>
    private static Problem Dominating(Adjacency graph)
    {
        var needy = new Guess(0, 0, 0, 0, 0, 0) { Counters = new([0, 1, 1, 1], [-1, 0]) };
        var alphabet = new Alphabet(0, [needy, new(1, 1, 0, 1, 0, 0)]);
        var rule = EdgeRule.From(0, alphabet, alphabet, (x, y) => [new(0, 0, y & ~x, x & ~y, 0)]);
        return new(
            new(graph, default, 0, Tallies.None, new(graph, null, null, 1), [alphabet], [rule]),
            new(graph, [new(0, OfEdges: false, Maximize: false, null)]),
            TreeSource.Of(MinDegree.Tree(graph, default)));
    }
}
