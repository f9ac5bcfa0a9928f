namespace TreeDp.Tests.Solver.Oracle;

/// <summary>A first-order formula with counting. The oracle shares no code with the generator.</summary>
internal abstract record Formula;

internal sealed record Truth(bool Value) : Formula;

internal sealed record Atom(string Name, params string[] Variables) : Formula;

/// <summary>A negated equality is written <c>x != y</c>.</summary>
internal sealed record Equality(string Left, string Right) : Formula;

internal sealed record Negation(Formula Operand) : Formula;

internal sealed record Binary(Formula Left, Connective Connective, Formula Right) : Formula;

internal sealed record Quantified(bool IsUniversal, string Variable, Formula Body) : Formula;

internal sealed record Count(string Variable, Formula Body, Bound Bound) : Formula;

internal sealed record Size(string Set, Bound Bound) : Formula;

/// <summary>What a count is compared with: a number, or the name of a given integer.</summary>
internal sealed record Bound(int? Modulus, string Comparator, string Operand)
{
    public static string[] Comparators { get; } = ["=", "!=", "<", "<=", ">", ">="];
}

/// <summary>Loosest first.</summary>
internal enum Connective
{
    Iff,
    Implies,
    Or,
    And,
}

/// <summary>A given relation, or with arity 0 a given integer.</summary>
internal sealed record Given(string Name, int Arity);

internal sealed record Binder(string Goal, string[] Modifiers, string[] Sets)
{
    public bool OfEdges => Is("edges");

    /// <summary>The number of ways in which one vertex or edge can be in these sets.</summary>
    public int Choices => Is("partition") ? Sets.Length : 1 << Sets.Length;

    public bool Is(string modifier) => Modifiers.Contains(modifier);
}

/// <summary>A whole problem, and the text that the generator receives for it.</summary>
internal sealed record Specification(Given[] Givens, Binder[] Binders, Formula[] Sentences, string Text)
{
    public IEnumerable<(string Name, Binder Binder)> Sets =>
        Binders.SelectMany(binder => binder.Sets.Select(name => (name, binder)));

    /// <summary>The goal of the first binder that has one; null without an objective.</summary>
    public string Direction => Binders.FirstOrDefault(binder => binder.Goal != "exists")?.Goal;

    public double Assignments(int vertices, int edges) =>
        Binders.Aggregate(
            1.0,
            (product, binder) => product * Math.Pow(binder.Choices, binder.OfEdges ? edges : vertices));
}
