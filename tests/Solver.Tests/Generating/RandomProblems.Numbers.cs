namespace TreeDp.Tests.Solver.Generating;

/// <summary>Draws terms, numbers to find, arcs, paths and distances.</summary>
internal sealed partial class RandomProblems
{
    /// <summary>Whether to draw them.</summary>
    public bool HasNumbers { get; init; }

    private string[] Found => [.. binders.Where(binder => binder.Range is not null).Select(binder => binder.Sets[0])];

    private string[] VertexSets => [.. Sets(ofEdges: false), .. Sets(ofEdges: false), .. Relations(1)];

    private static int Ways(Binder binder) =>
        binder.Range is not null ? 3 : binder.Choices * (binder.Is("arcs") ? binder.Choices : 1);

    private Given[] GivenNumbers() =>
        [
            new("cost", 1),
            new("len", 2),
            .. new Given[] { new("gain", 2), new("top", 0) }.Where(_ => random.Chance(0.3)),
        ];

    private Binder NumericBinder(Queue<string> names)
    {
        var binder = Binder(names);
        binder = random.Next(10) switch
        {
            < 2 => new(binder.Goal, [], [binder.Sets[0].ToLowerInvariant()]) { Range = Range() },
            < 5 => binder with
            {
                Modifiers = random.Shuffled(
                    binder
                        .Modifiers.Where(word => word == "partition")
                        .Concat(random.Chance(0.4) ? ["arcs", "acyclic"] : ["arcs"])),
            },
            _ => binder,
        };
        return binder.Goal != "exists" && random.Chance(0.15)
            ? binder with
            {
                Modifiers = ["real", .. binder.Modifiers],
            }
            : binder;
    }

    private (Term, Term) Range() =>
        Numbers(0).Contains("top")
            ? random.Pick<(Term, Term)>((new Literal(1), new Named("top")), (new Named("top"), new Literal(2)))
            : random.Pick<(Term, Term)>(
                (new Literal(0), new Literal(2)),
                (new Literal(1), new Literal(3)),
                (new Literal(3), new Literal(4)),
                (new Literal(-1), new Literal(1)));

    private Formula NumericAtom(string x)
    {
        if (testsLeft > 0 && VertexSets is [_, ..] sources && random.Chance(0.5))
        {
            testsLeft--;
            string[] ways = ["E", .. VertexSets, .. Sets(ofEdges: true), .. Sets(ofEdges: true), .. Relations(2)];
            return !IsLocal && random.Chance(0.5)
                ? new Reach(x, random.Pick(sources), random.Pick(ways))
                : CompareDistance(x, random.Pick(sources));
        }

        return Compare(() => TermOfVertex(x));
    }

    private Comparison CompareDistance(string x, string set)
    {
        var distance = new Dist(x, set, random.Pick(null, "len"));
        var radius = random.Chance(0.3) ? Arithmetic(() => new Named("cost", x)) : Constant();
        string comparator = random.Pick(["<=", "<=", .. Comparison.Comparators]);
        return random.Chance(0.8) ? new(distance, comparator, radius) : new(radius, comparator, distance);
    }

    private Comparison CompareTotals() => Compare(Total);

    private Comparison Compare(Func<Term> quantity) =>
        new(
            Arithmetic(quantity),
            random.Pick(Comparison.Comparators),
            random.Chance(0.6) ? Constant() : Arithmetic(quantity));

    private Term Arithmetic(Func<Term> quantity) =>
        random.Next(20) switch
        {
            0 => new Opposite(Arithmetic(quantity)),
            1 => new Absolute(Arithmetic(quantity)),
            2 => new Absolute(new Operation(quantity(), '-', quantity())),
            3 or 4 => new Operation(quantity(), random.Pick('+', '-'), random.Chance(0.5) ? Constant() : quantity()),
            5 => new Operation(new Literal(random.Next(-2, 4)), '*', Arithmetic(quantity)),
            6 => new Operation(Arithmetic(quantity), '%', new Literal(random.Pick(1, 2, 3, 3, 100))),
            _ => quantity(),
        };

    private Term Constant() =>
        Numbers(0) is [_, ..] integers && random.Chance(0.4)
            ? new Named(random.Pick(integers))
            : new Literal(random.Next(-1, 6));

    private Term Total() =>
        random.Next(8) switch
        {
            < 2 when Sets(ofEdges: true) is [_, ..] sets => new Size(
                random.Pick(sets),
                random.Pick([null, .. Numbers(2)])),
            < 5 when VertexSets is [_, ..] sets => new Size(random.Pick(sets), random.Pick([null, "cost", .. Found])),
            _ => new Sum(
                "w",
                random.Chance(0.3) ? new Truth(true) : VertexAtom("w"),
                random.Chance(0.2) ? null : Arithmetic(() => TermOfVertex("w"))),
        };

    private Term TermOfVertex(string x) =>
        random.Next(20) switch
        {
            0 => new Named(random.Pick(Numbers(2)), x, x),
            1 when testsLeft > 0 && !IsLocal && Sets(ofEdges: false) is [_, ..] sets => Spend(
                new Size(random.Pick(sets))),
            < 9 when testsLeft > 0 => SumOverNeighbours(x),
            _ => new Named(random.Pick(["cost", .. Found, .. Found]), x),
        };

    /// <summary>An edge must guess the sums of its ends, so such a sum counts as two tests.</summary>
    private Term TermOfEdge(string x, string y)
    {
        testsLeft--;
        var term = random.Chance(0.3)
            ? new Named(random.Pick(Numbers(2)), random.Shuffled([x, y]))
            : TermOfVertex(random.Pick(y, y, x));
        testsLeft += term is Sum ? 0 : 1;
        return term;
    }

    private Sum SumOverNeighbours(string x)
    {
        testsLeft--;
        string y = x == "y" ? "z" : "y";
        Formula guard = random.Chance(0.1) ? new Binary(new Equality(x, y), Connective.Or, Guard(x, y)) : Guard(x, y);
        var body = random.Chance(0.3) ? guard : Either(guard, Connective.And, OfEdge(x, y));
        return new(y, body, random.Chance(0.3) ? null : Arithmetic(() => TermOfEdge(x, y)));
    }

    private Term Spend(Term costly)
    {
        testsLeft--;
        return costly;
    }
}
