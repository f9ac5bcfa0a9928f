using TreeDp.Generators.Diagnostics;
using TreeDp.Generators.Syntax;
using static TreeDp.Generators.Checking.Logic;

namespace TreeDp.Generators.Checking;

/// <summary>Lowers what is outside the guarded fragment.</summary>
internal sealed partial class Checker
{
    /// <summary>The variables and sets that are bound around the part at hand.</summary>
    private int depth;

    /// <summary>Whether a conjunct <c>exists X: …</c> makes X a leading set.</summary>
    public bool LiftsSets { get; init; }

    /// <summary>Whether lifting sets would change a sentence.</summary>
    public static bool CanLift(Formula sentence) =>
        sentence is Chain { Connective: TokenKind.And } chain
            ? chain.Operands.Any(CanLift)
            : Witnessed(sentence) is not null;

    /// <summary>The sentence as <c>exists X: …</c>, if it says that.</summary>
    private static SetQuantified? Witnessed(Formula sentence) =>
        sentence switch
        {
            SetQuantified { Binder.Goal.Kind: TokenKind.Exists } some => some,
            Negation { Operand: SetQuantified { Binder.Goal.Kind: TokenKind.Forall } all } =>
                all with { Body = new Negation(all.Body.Span, all.Body) },
            _ => null,
        };

    /// <summary>
    /// Each conjunct goes into the fragment if it can. If that fails with no error, it is read again as it stands.
    /// </summary>
    private Condition? LowerConjuncts(Formula sentence)
    {
        if (sentence is Chain { Connective: TokenKind.And } chain)
        {
            return Each(chain.Operands, LowerConjuncts) is { } conjuncts ? All(conjuncts) : null;
        }

        if (LiftsSets && Witnessed(sentence) is { } some)
        {
            declarations.Enter(some.Binder, isLifted: true);
            var lifted = LowerConjuncts(some.Body);
            declarations.Leave(some.Binder);
            return lifted;
        }

        var guarded = Lower(sentence);
        if (guarded is not null || mistakes.Exists(mistake => mistake.IsError))
        {
            return guarded;
        }

        var found = new List<Mistake>();
        var body = new Checker(declarations, found, isGeneral: true).Lower(sentence);
        mistakes.AddRange(found.Where(mistake => mistake.IsError).Take(1));
        return body is null or Constant ? body : new GeneralSentence(body, sentence.Span);
    }

    /// <summary>In the fragment, this only looks for mistakes.</summary>
    private Condition? Lower(SetQuantified formula)
    {
        var binder = formula.Binder;
        mistakes.AddRange(Binders.ConflictsInside(binder));
        var sets = declarations.Enter(binder, isLifted: false);
        bool isPartition = binder.Modifiers.Any(word => word.Text == "partition");
        var body = Deeper(binder.Goal, isPartition ? 1 : binder.Names.Count, () => Lower(formula.Body));
        mistakes.AddRange(declarations.Leave(binder));
        if (!isGeneral || body is null)
        {
            return null;
        }

        bool isUniversal = binder.Goal.Kind == TokenKind.Forall;
        var witness = (
            isPartition
                ?
                [
                    [.. sets],
                ]
                : sets.Select(set => (EquatableArray<DeclaredSet>)[set]).Reverse()
        ).Aggregate(isUniversal ? Negate(body) : body, (inner, group) => new SomeSets(group, inner));
        return isUniversal ? Negate(witness) : witness;
    }

    private Condition? Exists(Quantifier quantifier, Condition body) =>
        isGeneral ? new SomeVertex(quantifier.Variable, body) : quantifiers.Exists(quantifier, body);

    private Cases? Sum(Quantifier quantifier, Condition body, Cases amount) =>
        isGeneral
            ? amount.Select(term => Term.Of(new FreeSum(quantifier.Variable, body, term)))
            : quantifiers.Sum(quantifier, body, amount);

    /// <summary>Lowers the body of so many more quantifiers.</summary>
    private Condition? Deeper(Word place, int levels, Func<Condition?> lower)
    {
        if (isGeneral && depth + levels > Limits.GeneralNesting)
        {
            return Reject<Condition>(
                MistakeKind.Limit,
                place.Span,
                $"A sentence that quantifies a set, or a vertex with no guard, may nest {Limits.GeneralNesting} "
                    + "quantifiers, and this one nests more. Split it into several sentences.");
        }

        depth += levels;
        var body = lower();
        depth -= levels;
        return body;
    }
}
