namespace TreeDp.Generators.Checking;

/// <summary>A formula with every name resolved and every quantifier inside the fragment.</summary>
/// <param name="Text">The formula as written.</param>
/// <param name="Signature">What its binders declare.</param>
/// <param name="Sentence">What a model must satisfy.</param>
internal sealed record Problem(string Text, Signature Signature, Condition Sentence)
{
    /// <summary>
    /// The same with each conjunct <c>exists X: …</c> as one more leading binder; null if there is none. It has the
    /// same optimum and is far quicker, but has a model once for each X.
    /// </summary>
    public Problem? Lifted { get; init; }
}

/// <summary>The givens of a problem and what it must find, in the order of their declaration.</summary>
internal sealed record Signature(EquatableArray<Given> Givens, EquatableArray<Unknown> Unknowns)
{
    public IReadOnlyList<DeclaredSet> Sets => [.. Unknowns.OfType<DeclaredSet>()];

    public IReadOnlyList<DeclaredNumber> Numbers => [.. Unknowns.OfType<DeclaredNumber>()];

    /// <summary>What the objective weighs; the first gives its direction.</summary>
    public IReadOnlyList<Unknown> Weighed => [.. Unknowns.Where(unknown => unknown.Goal != Goal.Exists)];

    /// <summary>Whether all weights and the value are doubles.</summary>
    public bool IsReal => Unknowns.Any(unknown => unknown.Is(SetModifiers.Real));

    /// <summary>Whether chance decides the sets.</summary>
    public bool IsRandom => Unknowns.Any(unknown => unknown.Is(SetModifiers.Random));
}

internal abstract record Given(string Name);

/// <summary>A relation of the input; <paramref name="Index"/> counts relations only.</summary>
internal sealed record GivenRelation(string Name, int Index, int Arity) : Given(Name);

internal sealed record GivenInteger(string Name) : Given(Name);

/// <summary>
/// A number for each vertex, or with arity 2 for each edge; <paramref name="Index"/> counts such numbers only.
/// </summary>
internal sealed record GivenNumber(string Name, int Index, int Arity) : Given(Name);

/// <summary>Something that a model assigns.</summary>
/// <param name="Name">Its name in the formula.</param>
/// <param name="Goal">What the objective wants of it.</param>
/// <param name="Modifiers">The modifiers of its binder.</param>
internal abstract record Unknown(string Name, Goal Goal, SetModifiers Modifiers)
{
    /// <summary>Whether it has any of these modifiers.</summary>
    public bool Is(SetModifiers modifier) => (Modifiers & modifier) != 0;
}

/// <summary>A set that a model assigns.</summary>
/// <param name="Name">Its name in the formula.</param>
/// <param name="Index">Its number among all declared sets. A set of arcs takes the next number too.</param>
/// <param name="Binder">The number of its binder; the sets of a partition share it.</param>
/// <param name="Goal">What the objective wants of it.</param>
/// <param name="Modifiers">The modifiers of its binder.</param>
internal sealed record DeclaredSet(string Name, int Index, int Binder, Goal Goal, SetModifiers Modifiers)
    : Unknown(Name, Goal, Modifiers)
{
    /// <summary>1 for a set of vertices, and 2 for one of edges or arcs.</summary>
    public int Arity => Is(SetModifiers.Edges | SetModifiers.Arcs) ? 2 : 1;

    /// <summary>The first number after those that it takes.</summary>
    public int NextIndex => Index + (Is(SetModifiers.Arcs) ? 2 : 1);
}

/// <summary>A number that a model assigns to each vertex.</summary>
/// <param name="Name">Its name in the formula.</param>
/// <param name="Index">Its place among the numbers to find.</param>
/// <param name="Goal">What the objective wants of it.</param>
/// <param name="Modifiers">The modifiers of its binder.</param>
/// <param name="Least">Its least value, a term of given integers.</param>
/// <param name="Most">Its largest value, likewise.</param>
internal sealed record DeclaredNumber(string Name, int Index, Goal Goal, SetModifiers Modifiers, Term Least, Term Most)
    : Unknown(Name, Goal, Modifiers);

internal enum Goal
{
    Exists,
    Min,
    Max,
}

[Flags]
internal enum SetModifiers
{
    None = 0,
    Partition = 1,
    Connected = 2,
    Forest = 4,
    Edges = 8,
    Arcs = 16,
    Acyclic = 32,
    Real = 64,

    /// <summary>The binder is <c>random</c>; its goal is <see cref="Goal.Exists"/>.</summary>
    Random = 128,
}
