using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Conditions;

/// <summary>The vertex has an edge of a connected edge set. That is a guess, which the runtime checks.</summary>
internal sealed record IsEndPoint(DeclaredSet Set, End Vertex) : Condition;

/// <summary>The guessed truth, at one end, of a condition on <see cref="End.Self"/> and its neighbours.</summary>
internal sealed record Guessed(Condition Condition, End Vertex) : Condition;
