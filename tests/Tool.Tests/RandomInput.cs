namespace TreeDp.Tool.Tests;

/// <summary>
/// A random Jatatosk input on four elements, with a minimised set S and a partition A, B, and its optimum by brute
/// force.
/// </summary>
internal sealed class RandomInput
{
    private const int Size = 4;
    private static readonly int[] Elements = [.. Enumerable.Range(0, Size)];
    private static readonly string[] Shapes = ["axay", "axey", "exay", "exey", "ax", "ex"];
    private static readonly (string Name, int Arity)[] Symbols =
    [
        ("S", 1),
        ("S", 1),
        ("S", 1),
        ("A", 1),
        ("B", 1),
        ("R", 1),
        ("E", 2),
        ("D", 2),
        ("=", 2),
    ];

    private readonly Random random;
    private readonly HashSet<string> tuples;

    public RandomInput(int seed)
    {
        random = new(seed);
        tuples =
        [
            .. Some(
                14,
                () =>
                    Symbols[random.Next(5, 8)] is var (name, arity)
                        ? $"{name} {string.Join(' ', random.GetItems(Elements, arity))}"
                        : ""),
        ];
        int[] weights = Some(Size, () => random.Next(-3, 9));
        var sentences = new[] { Shapes[seed % Shapes.Length], Shapes[random.Next(Shapes.Length)] }
            .Select(shape =>
                (Shape: shape, Clauses: Some(random.Next(1, 4), () => Some(random.Next(1, 4), () => Literal(shape)))))
            .ToList();

        Text =
            $"vocabulary E 2 R 1 D 2\nstructure {Size} {tuples.Count}\n{string.Join('\n', tuples)}\nmin S "
                + $"{string.Join(' ', weights)}\nexists A B\n"
            + string.Concat(
                sentences.Select(each =>
                    $"{each.Shape} {each.Clauses.Length}\n"
                        + $"{string.Join('\n', each.Clauses.Select(clause => string.Join(' ', clause)))}\n"));
        Optimum = Enumerable
            .Range(0, 1 << (2 * Size))
            .Where(sets =>
                sentences.All(each =>
                    Holds(
                        each.Shape,
                        (x, y) => each.Clauses.All(clause => clause.Any(literal => Holds(literal, x, y, sets))))))
            .Min(sets => (long?)Elements.Sum(v => weights[v] * ((sets >> v) & 1)));
    }

    public string Text { get; }

    public long? Optimum { get; }

    private static T[] Some<T>(int count, Func<T> make) => [.. Enumerable.Range(0, count).Select(_ => make())];

    private string Literal(string shape)
    {
        var (name, arity) = Symbols[random.Next(Symbols.Length)];
        string sign = random.Next(2) == 0 ? "-" : "";
        string[] terms = ["x", shape.Length > 2 ? "y" : "x", $"{random.Next(Size)}"];
        return $"{sign}{name} {string.Join(' ', random.GetItems(terms, arity))}";
    }

    private bool AreAdjacent(int u, int v) => tuples.Contains($"E {u} {v}") || tuples.Contains($"E {v} {u}");

    private bool Holds(string shape, Func<int, int, bool> body)
    {
        return shape[0] == 'a' ? Elements.All(At) : Elements.Any(At);

        bool At(int x) =>
            shape[2..] switch
            {
                "ay" => Elements.All(y => !AreAdjacent(x, y) || body(x, y)),
                "ey" => Elements.Any(y => AreAdjacent(x, y) && body(x, y)),
                _ => body(x, x),
            };
    }

    private bool Holds(string literal, int x, int y, int sets)
    {
        string[] words = literal.TrimStart('-').Split(' ');
        int[] at =
        [
            .. words
                .Skip(1)
                .Select(word =>
                    word == "x" ? x
                    : word == "y" ? y
                    : word[0] - '0'),
        ];
        return literal.StartsWith('-')
            != words[0] switch
            {
                "S" => ((sets >> at[0]) & 1) == 1,
                "A" or "B" => ((sets >> (Size + at[0])) & 1) == words[0][0] - 'A',
                "=" => at[0] == at[1],
                "E" => AreAdjacent(at[0], at[1]),
                _ => tuples.Contains($"{words[0]} {string.Join(' ', at)}"),
            };
    }
}
