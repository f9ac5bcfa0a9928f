using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Conditions;

/// <summary>The vertex has an edge of a connected edge set. That is a guess, which the runtime checks.</summary>
internal sealed record IsEndPoint(DeclaredSet Set, End Vertex) : Condition;

/// <summary>The guessed truth of a neighbour test, which is known before the neighbours are.</summary>
internal sealed record Guessed(NeighbourCount Test) : Condition;
