using TreeDp.CompilerServices;
using TreeDp.Graphs;
using TreeDp.Logic;
using TreeDp.Model;

namespace TreeDp.Compilation;

/// <summary>Turns the general sentences that an automaton declares into that of a problem.</summary>
internal static class GeneralSentences
{
    public static GeneralSentence Of(AutomatonShape shape, GivenGraph givens)
    {
        return new(Build, Tie(givens.Graph, shape.Ties.Distinct().Select(relation => givens.Relations[relation])));

        Node Build(Workspace space)
        {
            var builder = new SentenceBuilder(space, givens, shape);
            try
            {
                return builder.All([.. shape.Sentences.Select(sentence => sentence(builder))]).Node;
            }
            catch (OverflowException overflow)
            {
                throw new OverflowException(
                    "A term can come to more than 128 bits hold. Scale the numbers down.",
                    overflow);
            }
        }
    }

    /// <summary>The graph with a clique on each tuple; null if it has all those edges.</summary>
    private static Adjacency? Tie(Adjacency graph, IEnumerable<Relation> relations)
    {
        List<(int, int)> missing =
        [
            .. from relation in relations
            from tuple in relation.Tuples.Chunk(relation.Arity)
            from x in tuple
            from y in tuple
            where x < y && graph.Arc(x, y) < 0
            select (x, y),
        ];
        return missing.Count == 0 ? null : graph.WithMore(graph.VertexCount, missing);
    }
}
