namespace TreeDp.Tests.Solver.Oracle;

/// <summary>A formula with counting. The oracle shares no code with the generator.</summary>
internal abstract record Formula;

internal sealed record Truth(bool Value) : Formula;

internal sealed record Atom(string Name, params string[] Variables) : Formula;

/// <summary>A negated equality is written <c>x != y</c>.</summary>
internal sealed record Equality(string Left, string Right) : Formula;

internal sealed record Negation(Formula Operand) : Formula;

internal sealed record Binary(Formula Left, Connective Connective, Formula Right) : Formula;

internal sealed record Quantified(bool IsUniversal, string Variable, Formula Body) : Formula;

/// <summary>The goal of its binder is "forall" or "exists".</summary>
internal sealed record QuantifiedSets(Binder Binder, Formula Body) : Formula;

internal sealed record Comparison(Term Left, string Comparator, Term Right) : Formula
{
    public static string[] Comparators { get; } = ["=", "!=", "<", "<=", ">", ">="];
}

internal sealed record Reach(string Variable, string From, string Via) : Formula;

/// <summary>Loosest first.</summary>
internal enum Connective
{
    Iff,
    Implies,
    Or,
    And,
}

/// <summary>A given relation, or if its name is small, a given number for each tuple of so many vertices.</summary>
internal sealed record Given(string Name, int Arity)
{
    public bool IsRelation => char.IsUpper(Name[0]);
}

/// <summary>A binder of sets, or with a <see cref="Range"/>, of one number to find.</summary>
internal sealed record Binder(string Goal, string[] Modifiers, string[] Sets)
{
    public (Term Least, Term Most)? Range { get; init; }

    /// <summary>Whether its sets hold edges or arcs.</summary>
    public bool OfEdges => Is("edges") || Is("arcs");

    public bool HasShape => Is("connected") || Is("forest") || Is("acyclic");

    /// <summary>The number of ways in which one vertex, edge or arc can be in these sets.</summary>
    public int Choices => Is("partition") ? Sets.Length : 1 << Sets.Length;

    public bool Is(string modifier) => Modifiers.Contains(modifier);
}

/// <summary>A whole problem, and the text that the generator receives for it.</summary>
internal sealed record Specification(Given[] Givens, Binder[] Binders, Formula[] Sentences, string Text)
{
    /// <summary>A real weight or value is kept as a whole number of such parts of 1.</summary>
    public const int Thousandths = 1000;

    /// <summary>The sets and the numbers to find.</summary>
    public IEnumerable<(string Name, Binder Binder)> Sets =>
        Binders.SelectMany(binder => binder.Sets.Select(name => (name, binder)));

    public bool IsRandom => Binders is [{ Goal: "random" }, ..];

    /// <summary>The goal of the first binder that has one; null without an objective.</summary>
    public string Direction => Binders.FirstOrDefault(binder => binder.Goal is "min" or "max")?.Goal;

    public bool IsReal => Binders.Any(binder => binder.Is("real"));

    /// <summary>The weight 1, as an <see cref="Instance"/> and a <see cref="Solution"/> keep it.</summary>
    public int Unit => IsReal ? Thousandths : 1;

    public double Assignments(Instance instance) =>
        Binders.Aggregate(
            1.0,
            (product, binder) => product * Math.Pow(instance.Choices(binder).Length, instance.Universe(binder).Length));
}
