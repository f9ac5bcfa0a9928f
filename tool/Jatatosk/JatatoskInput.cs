namespace TreeDp.Tool.Jatatosk;

/// <summary>A structure on the elements 0 to <paramref name="Size"/> - 1, and a formula about it.</summary>
internal sealed record JatatoskInput(
    int Size,
    Dictionary<string, Relation> Relations,
    List<Quantifier> Quantifiers,
    List<Sentence> Sentences)
{
    /// <summary>The values of its variables that make an atom of the structure true.</summary>
    public IEnumerable<int[]> Matches(Literal atom)
    {
        int[] arguments = atom.Arguments;
        var tuples = atom.Symbol switch
        {
            "=" when arguments.Max() is >= 0 and int constant =>
            [
                [constant, constant],
            ],
            "=" => Enumerable.Range(0, Size).Select(element => new[] { element, element }),
            "E" => Relations["E"].Tuples.SelectMany(edge => (int[][])[edge, [edge[1], edge[0]]]),
            _ => Relations[atom.Symbol].Tuples,
        };
        return tuples
            .Where(tuple =>
                arguments.Index().All(at => tuple[at.Index] == (at.Item < 0 ? ValueOf(at.Item, tuple) : at.Item)))
            .Select(tuple => Array.ConvertAll(atom.Variables, variable => ValueOf(variable, tuple)));

        int ValueOf(int variable, int[] tuple) => tuple[Array.IndexOf(arguments, variable)];
    }

    /// <summary>Those of the elements that, as x, make a literal of the structure false.</summary>
    public IEnumerable<int> Falsifying(IEnumerable<int> elements, Literal literal) =>
        literal.Variables is []
            ? Matches(literal).Any() == literal.IsNegated
                ? elements
                : []
            : literal.IsNegated
                ? elements.Intersect(Matches(literal).Select(values => values[0]))
                : elements.Except(Matches(literal).Select(values => values[0]));
}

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

    public int[] Variables => [.. Arguments.Where(argument => argument < 0).Distinct()];
}
