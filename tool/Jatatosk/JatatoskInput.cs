namespace TreeDp.Tool.Jatatosk;

/// <summary>A structure on the elements 0 to <paramref name="Size"/> - 1, and a formula about it.</summary>
internal sealed record JatatoskInput(int Size, Dictionary<string, Relation> Relations, List<Quantifier> Quantifiers, List<Sentence> Sentences);

internal sealed record Relation(int Arity, List<int[]> Tuples);

/// <param name="Keyword">exists, connected, forest or min.</param>
/// <param name="Weights">One for each element, after min.</param>
internal sealed record Quantifier(string Keyword, string[] Sets, long[]? Weights = null);

/// <param name="Shape">axay, axey, exay, exey, ax or ex.</param>
/// <param name="Clauses">A conjunction of disjunctions.</param>
internal sealed record Sentence(string Shape, List<Literal[]> Clauses);

/// <param name="Symbol">A relation, a set or =.</param>
/// <param name="Arguments">Elements, <see cref="X"/> or <see cref="Y"/>.</param>
internal sealed record Literal(bool IsNegated, string Symbol, int[] Arguments)
{
    public const int X = -1;
    public const int Y = -2;
}
