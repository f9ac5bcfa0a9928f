namespace TreeDp.Tests.Solver.Generating;

/// <summary>Draws problems of the core or the extended language.</summary>
/// <param name="random">The source of all choices.</param>
/// <param name="isExtended">Whether to go past the core.</param>
/// <param name="mostChoices">The most ways in which the sets can hold a vertex, times those for an edge.</param>
/// <param name="mostTests">The most neighbour tests in a problem.</param>
internal sealed partial class RandomProblems(Random random, bool isExtended, int mostChoices = 8, int mostTests = 3)
{
    private Given[] givens;
    private Binder[] binders;
    private int testsLeft;

    /// <summary>
    /// Whether all sentences are "forall x" and no set is connected or a forest, so that dense tables apply.
    /// </summary>
    public bool IsLocal { get; init; }

    /// <summary>Whether some set is always connected or a forest.</summary>
    public bool IsShaped { get; init; }

    /// <summary>Whether chance decides all sets.</summary>
    public bool IsRandom { get; init; }

    public Specification[] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => Draw())];

    private Specification Draw()
    {
        (Given Given, double Chance)[] offers =
        [
            (new("T", 1), 0.4),
            (new("U", 1), 0.1),
            (new("D", 2), 0.2),
            (new("R", 3), 0.05),
            (new("k", 0), 0.3),
            (new("m", 0), 0.1),
        ];
        givens = random.Shuffled(
            offers
                .Where(offer => (isExtended || offer.Given.Arity > 0) && random.Chance(offer.Chance))
                .Select(offer => offer.Given)
                .Concat(HasNumbers ? GivenNumbers() : []));
        do
        {
            var names = new Queue<string>(["A", "B", "C", "F", "G", "H", "J", "L", "P"]);
            binders =
            [
                .. Enumerable
                    .Range(0, random.Chance(0.02) ? 0 : random.Pick(1, 1, 2, 2, 3))
                    .Select(_ => HasNumbers ? NumericBinder(names) : Binder(names))
                    .Select(binder => IsRandom ? AsRandom(binder) : binder),
            ];
        } while (binders.Aggregate(1, (product, binder) => product * Ways(binder)) > mostChoices || !HasWantedShape());

        testsLeft = mostTests;
        Formula[] sentences =
        [
            .. Enumerable
                .Range(0, random.Pick(1, 1, 2, 2, 3))
                .Select(_ => isExtended && !IsLocal ? Combine(random.Pick(1, 1, 1, 2, 3), Sentence) : Sentence()),
        ];
        return new FormulaPrinter(random).Print(givens, binders, sentences);
    }

    private static Binder AsRandom(Binder binder) =>
        new(
            "random",
            [.. binder.Modifiers.Intersect(["edges", "arcs"])],
            [.. binder.Sets.Select(name => name.ToUpperInvariant() + (binder.Range is null ? "" : "n"))]);

    private bool HasWantedShape() => binders.Any(binder => binder.HasShape) ? !IsLocal : !IsShaped;

    private Binder Binder(Queue<string> names)
    {
        (string Word, double Chance)[] offers =
        [
            ("partition", 0.2),
            ("connected", 0.25),
            ("forest", 0.2),
            ("edges", isExtended ? 0.35 : 0),
        ];
        var modifiers = random.Shuffled(offers.Where(offer => random.Chance(offer.Chance)).Select(offer => offer.Word));
        int count = modifiers.Contains("partition") ? random.Pick(1, 2, 2, 3, 3) : random.Pick(1, 1, 1, 2);
        return new(
            random.Pick("exists", "min", "max"),
            modifiers,
            [.. Enumerable.Range(0, count).Select(_ => names.Dequeue())]);
    }

    private Formula Sentence() => HasNumbers && !IsLocal && random.Chance(0.35) ? CompareTotals() : PlainSentence();

    private Formula PlainSentence() =>
        random.Next(
            IsLocal || (IsShaped && random.Chance(0.5)) ? 4
            : isExtended ? 10
            : 6
        ) switch
        {
            < 3 => new Quantified(true, "x", OfVertex("x")),
            3 => new Quantified(
                true,
                "x",
                new Quantified(true, "y", new Binary(new Atom("E", "x", "y"), Connective.Implies, OfEdge("x", "y")))),
            4 or 5 => new Quantified(random.Chance(0.3), "x", OfVertex("x")),
            6 or 7 when AllSets.Length > 0 => Bounded(new Size(random.Pick(AllSets))),
            _ => Bounded(new Sum("x", OfVertex("x"))),
        };

    private Formula OfVertex(string x) =>
        Combine(random.Pick(1, 2, 2, 3, 4), () =>
            testsLeft > 0 && random.Chance(HasNumbers ? 0.25 : 0.45) ? NeighbourTest(x) : VertexAtom(x));

    private Formula OfEdge(string x, string y) => Combine(random.Pick(1, 1, 2, 2, 3), () => random.Next(12) switch
            {
                < 2 or 8 when isExtended && testsLeft > 0 => NeighbourTest(random.Pick(y, y, x)),
                2 => new Equality(x, y),
                9 or 10 when HasNumbers => Compare(() => TermOfEdge(x, y)),
                3 or 4 when Relations(2).Concat(Relations(3)).Any() => Relation(
                    random.Pick([.. givens.Where(given => given is { IsRelation: true, Arity: > 1 })]),
                    x,
                    y),
                5 or 6 or 7 when Sets(ofEdges: true).Length > 0 => Guard(x, y),
                _ => VertexAtom(random.Pick(y, y, x)),
            });

    private Formula NeighbourTest(string x)
    {
        testsLeft--;
        string y = random.Pick([.. new[] { "x", "y", "y", "z" }.Where(name => name != x)]);
        var guard = Guard(x, y);
        var body = random.Chance(guard.Name == "E" ? 0.05 : 0.5) ? null : OfEdge(x, y);
        Formula both = body is null ? guard : Either(guard, Connective.And, body);
        return random.Next(isExtended ? 7 : 4) switch
        {
            0 or 1 => new Quantified(false, y, both),
            2 => new Quantified(true, y, new Binary(guard, Connective.Implies, body ?? new Truth(false))),
            3 => new Quantified(
                true,
                y,
                body is null ? new Negation(guard) : Either(new Negation(guard), Connective.Or, body)),
            _ => Bounded(new Sum(y, both)),
        };
    }

    private Atom Guard(string x, string y) =>
        new(
            Sets(ofEdges: true) is [_, ..] sets && random.Chance(0.75) ? random.Pick(sets) : "E",
            random.Shuffled([x, y]));

    private Formula VertexAtom(string x) =>
        random.Next(20) switch
        {
            0 => random.Pick<Formula>(new Truth(true), new Truth(false), new Equality(x, x), Guard(x, x), Guard(x, x)),
            > 11 when HasNumbers => NumericAtom(x),
            < 6 when givens.Any(given => given.IsRelation) => Relation(
                random.Pick([.. givens.Where(given => given.IsRelation)]),
                x),
            _ when Sets(ofEdges: false) is [_, ..] sets => new Atom(random.Pick(sets), x),
            _ when testsLeft > 0 && isExtended => NeighbourTest(x),
            _ => Guard(x, x),
        };

    private Atom Relation(Given relation, params string[] variables) =>
        new(relation.Name, random.GetItems(variables, relation.Arity));

    /// <summary>Compares a count, or its remainder, with a number.</summary>
    private Comparison Bounded(Term count)
    {
        int? modulus = random.Chance(0.2) ? random.Pick(1, 2, 2, 2, 3, 3) : null;
        Term limit =
            Numbers(0) is [_, ..] integers && random.Chance(0.6)
                ? new Named(random.Pick(integers))
                : new Literal(random.Next(modulus + 1 ?? 4));
        var left = modulus is { } m ? new Operation(count, '%', new Literal(m)) : count;
        return new(left, random.Pick(Comparison.Comparators), limit);
    }

    private Formula Combine(int leaves, Func<Formula> leaf)
    {
        int left = random.Next(1, Math.Max(1, leaves));
        var connective = random.Pick(
            Connective.Or,
            Connective.Or,
            Connective.Implies,
            Connective.Implies,
            Connective.And,
            Connective.And,
            Connective.Iff);
        var formula = leaves == 1 ? leaf() : new Binary(Combine(left, leaf), connective, Combine(leaves - left, leaf));
        return random.Chance(0.2) ? new Negation(formula) : formula;
    }

    private Binary Either(Formula one, Connective connective, Formula other) =>
        random.Chance(0.75) ? new(one, connective, other) : new(other, connective, one);

    private string[] AllSets => [.. Sets(ofEdges: false), .. Sets(ofEdges: true)];

    private string[] Sets(bool ofEdges) =>
        [
            .. binders
                .Where(binder => binder.Range is null && binder.OfEdges == ofEdges)
                .SelectMany(binder => binder.Sets),
        ];

    private string[] Relations(int arity) =>
        [.. givens.Where(given => given.IsRelation && given.Arity == arity).Select(given => given.Name)];

    private string[] Numbers(int arity) =>
        [.. givens.Where(given => !given.IsRelation && given.Arity == arity).Select(given => given.Name)];
}
