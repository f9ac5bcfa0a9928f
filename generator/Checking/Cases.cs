namespace TreeDp.Generators.Checking;

/// <summary>
/// A term that depends on conditions which had to leave its sums. The comparison around it is made in each case.
/// </summary>
internal abstract record Cases
{
    public abstract IEnumerable<Term> Terms { get; }

    /// <summary>Puts further cases in the place of each term.</summary>
    public abstract Cases Then(Func<Term, Cases> next);

    public abstract Condition Decide(Func<Term, Condition> test);

    public Cases Select(Func<Term, Term> change) => Then(term => new OneCase(change(term)));
}

internal sealed record OneCase(Term Term) : Cases
{
    public override IEnumerable<Term> Terms => [Term];

    public override Cases Then(Func<Term, Cases> next) => next(Term);

    public override Condition Decide(Func<Term, Condition> test) => test(Term);
}

internal sealed record TwoCases(Condition Test, Cases IfTrue, Cases IfFalse) : Cases
{
    public override IEnumerable<Term> Terms => IfTrue.Terms.Concat(IfFalse.Terms);

    public override Cases Then(Func<Term, Cases> next) => new TwoCases(Test, IfTrue.Then(next), IfFalse.Then(next));

    public override Condition Decide(Func<Term, Condition> test) =>
        Logic.If(Test, IfTrue.Decide(test), IfFalse.Decide(test));
}
