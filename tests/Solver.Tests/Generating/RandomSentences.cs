namespace TreeDp.Tests.Solver.Generating;

/// <summary>Draws problems of all of MSO: quantifiers of every kind alternate, and nothing needs a guard.</summary>
internal sealed class RandomSentences(Random random)
{
    private const int MostVariables = 3;
    private const int MostInnerBinders = 2;

    private static readonly Given[] Givens =
    [
        new("T", 1),
        new("D", 2),
        new("R", 3),
        new("k", 0),
        new("cost", 1),
        new("len", 2),
    ];

    private static readonly string[][] Kinds =
    [
        [],
        [],
        [],
        [],
        [],
        ["connected"],
        ["forest"],
        ["connected", "forest"],
        ["partition"],
        ["edges"],
        ["edges"],
        ["connected", "edges"],
        ["forest", "edges"],
        ["partition", "edges"],
        ["arcs"],
        ["acyclic", "arcs"],
        ["partition", "connected"],
        ["partition", "acyclic", "arcs"],
    ];

    private readonly List<Binder> inner = [];

    /// <summary>
    /// A problem, and one with all its sets leading, whose assignments bound the work of brute force.
    /// </summary>
    public (Specification Problem, Specification Flattened) Draw()
    {
        inner.Clear();
        Binder[] binders = random.Chance(0.1)
            ? [new(random.Pick("exists", "min"), [], ["c"]) { Range = (new Literal(-1), new Literal(1)) }]
            : [Binder(random.Pick("exists", "min", "max"), ["A", "B"])];
        var scope = new Scope([], binders);
        Formula[] sentences =
        [
            random.Chance(0.6) ? OverSets(scope, depth: 5) : OverVertices(scope, depth: 5),
            .. random.Chance(0.25) ? [OverVertices(scope, depth: 2)] : (Formula[])[],
        ];

        // An "exists X:" at the start would be one more leading binder.
        var problem = new FormulaPrinter(random).Print(Givens, binders, [new Truth(true), .. sentences]);
        return (problem, problem with { Binders = [.. binders, .. inner] });
    }

    private Binder Binder(string goal, string[] names) =>
        random.Pick(Kinds) is var kind && kind.Contains("partition")
            ? new(goal, kind, names[..random.Next(2, names.Length + 1)])
            : new(goal, kind, names[..(kind is [] && random.Chance(0.1) ? 2 : 1)]);

    private Formula Formula(Scope scope, int depth) =>
        (depth <= 0 ? 0 : random.Next(12)) switch
        {
            0 or 1 when scope.Variables.Length > 0 => Atom(scope),
            0 => OverVertices(scope, depth: 1),
            2 => new Negation(Formula(scope, depth - 1)),
            3 when inner.Count < MostInnerBinders => OverSets(scope, depth),
            4 => Compare(scope, depth),
            < 8 when scope.Variables.Length < MostVariables => OverVertices(scope, depth),
            _ => Connect(Formula(scope, depth - 1), Formula(scope, depth - 2)),
        };

    private Binary Connect(Formula left, Formula right) => new(left, random.Pick(Enum.GetValues<Connective>()), right);

    /// <summary>The set is mostly tied to what is outside, so that the quantifier is seldom idle.</summary>
    private QuantifiedSets OverSets(Scope scope, int depth)
    {
        string[] names =
            inner.Count == 0 ? ["X", "X2", "X3"]
            : random.Chance(0.1) ? ["X", "X2"]
            : ["Y", "Y2"];
        var binder = Binder(random.Pick("forall", "exists"), names);
        inner.Add(binder);
        var inside = scope with { Binders = [.. scope.Binders, binder] };
        var body = Formula(inside, depth - 1);
        if (random.Chance(0.7))
        {
            var pair = new Scope(["x", "y"], inside.Binders);
            Formula tie = new Binary(
                Member(pair, binder.Sets[0]),
                Connective.Implies,
                Atom(pair with { Binders = scope.Binders }));
            tie = new Quantified(true, "x", new Quantified(true, "y", tie));
            body = new Binary(tie, binder.Goal == "forall" ? Connective.Implies : Connective.And, body);
        }

        return new(binder, body);
    }

    private Quantified OverVertices(Scope scope, int depth)
    {
        var (variable, inside) = Bind(scope);
        bool isUniversal = random.Chance(0.5);
        var body = Formula(inside, depth - 1);
        var range =
            random.Chance(0.5) && scope.Variables is [.., var outer] ? new Atom("E", outer, variable) : Atom(inside);
        return new(
            isUniversal,
            variable,
            random.Chance(0.7) ? new Binary(range, isUniversal ? Connective.Implies : Connective.And, body) : body);
    }

    private (string Variable, Scope Inside) Bind(Scope scope)
    {
        string variable = random.Chance(0.05) ? "x" : $"{"xyzuvw"[scope.Variables.Length]}";
        return (variable, scope with { Variables = [.. scope.Variables, variable] });
    }

    private Formula Atom(Scope scope) =>
        random.Next(20) switch
        {
            0 => new Equality(Variable(scope), Variable(scope)),
            1 => new Negation(new Equality(Variable(scope), scope.Variables[^1])),
            2 or 3 => new Atom("E", Variable(scope), Variable(scope)),
            4 => new Atom("T", Variable(scope)),
            5 => new Atom("D", Variable(scope), Variable(scope)),
            6 when random.Chance(0.4) => new Atom("R", Variable(scope), Variable(scope), Variable(scope)),
            7 or 8 => new Reach(
                Variable(scope),
                VertexSet(scope),
                random.Pick(["E", "D", "T", .. scope.Sets, .. scope.Sets])),
            9 => new Comparison(
                new Dist(Variable(scope), VertexSet(scope), random.Pick(null, "len")),
                random.Pick(Comparison.Comparators),
                random.Chance(0.3) ? new Named("cost", Variable(scope)) : Constant()),
            > 10 when scope.Sets is [_, ..] sets => Member(scope, random.Pick(sets)),
            _ => Compare(scope, depth: 0),
        };

    private Atom Member(Scope scope, string set) =>
        scope.BinderOf(set).OfEdges ? new(set, Variable(scope), Variable(scope)) : new(set, Variable(scope));

    private Comparison Compare(Scope scope, int depth) =>
        new(
            Term(scope, depth),
            random.Pick(Comparison.Comparators),
            random.Chance(0.7) ? Constant() : Term(scope, depth - 2));

    private Term Term(Scope scope, int depth) =>
        random.Next(16) switch
        {
            0 => new Absolute(new Operation(Term(scope, depth - 2), '-', Term(scope, depth - 2))),
            1 => new Operation(Term(scope, depth - 2), random.Pick('+', '-'), Term(scope, depth - 2)),
            2 => new Operation(new Literal(random.Pick(-2, -1, 2, 3)), '*', Term(scope, depth)),
            3 => new Operation(Term(scope, depth), '%', new Literal(random.Pick(2, 3))),
            < 11 when depth > 0 && scope.Variables.Length < MostVariables => Sum(scope, depth),
            < 14 when scope.Variables.Length > 0 => random.Chance(0.3)
                ? new Named("len", Variable(scope), Variable(scope))
                : new Named(random.Pick(["cost", .. scope.Numbers, .. scope.Numbers]), Variable(scope)),
            _ when random.Pick(["T", .. scope.Sets, .. scope.Sets]) is var set => new Size(
                set,
                random.Chance(0.7) ? null
                    : scope.BinderOf(set)?.OfEdges == true ? "len"
                    : "cost"),
            _ => Constant(),
        };

    private Sum Sum(Scope scope, int depth)
    {
        var (variable, inside) = Bind(scope);
        return new(variable, Formula(inside, depth - 2), random.Chance(0.7) ? null : Term(inside, depth - 2));
    }

    private Term Constant() => random.Chance(0.2) ? new Named("k") : new Literal(random.Next(4));

    private string VertexSet(Scope scope) =>
        random.Pick(["T", .. scope.Sets.Concat(scope.Sets).Where(set => !scope.BinderOf(set).OfEdges)]);

    private string Variable(Scope scope) => random.Pick([scope.Variables[^1], .. scope.Variables]);

    private sealed record Scope(string[] Variables, Binder[] Binders)
    {
        public string[] Sets => [.. Binders.Where(binder => binder.Range is null).SelectMany(binder => binder.Sets)];

        public string[] Numbers =>
            [.. Binders.Where(binder => binder.Range is not null).Select(binder => binder.Sets[0])];

        public Binder BinderOf(string set) => Binders.LastOrDefault(binder => binder.Sets.Contains(set));
    }
}
