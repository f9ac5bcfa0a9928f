using TreeDp.Generators.Diagnostics;
using TreeDp.Generators.Syntax;

namespace TreeDp.Generators.Checking;

/// <summary>Resolves the names in atoms and comparisons. Each method returns null if there is a mistake.</summary>
internal sealed class Scope(Declarations declarations, List<Mistake> mistakes)
{
    private readonly List<(string Name, bool IsUsed)> variables = [];
    private readonly HashSet<string> missing = [];
    private readonly HashSet<string> closed = [];

    public void Enter(Word variable) => variables.Add((variable.Text, false));

    /// <summary>Closes the innermost variable, and tells whether it was used.</summary>
    public bool Leave()
    {
        var (name, isUsed) = variables[^1];
        closed.Add(name);
        variables.RemoveAt(variables.Count - 1);
        return isUsed;
    }

    public Condition? Resolve(Application atom)
    {
        var name = atom.Name.Text;
        var areBound = AreBound(atom.Arguments);
        var (template, arity) = declarations.Use(name) switch
        {
            _ when declarations.IsDoubtful(name) => (null, 0),
            DeclaredSet set when set.Is(SetModifiers.Edges) => (new InEdgeSet(set), 2),
            DeclaredSet set => (new InVertexSet(set, End.Self), 1),
            GivenRelation relation => (new InRelation(relation, []), relation.Arity),
            null when name == Declarations.Edges => (Logic.True, 2),
            _ => (NoSet(atom.Name, atom.Arguments.Count), 0),
        };
        if (template is not null && arity != atom.Arguments.Count)
        {
            return Reject(MistakeKind.WrongArity, atom.Span, WrongArity(name, template, arity, atom.Arguments.Count));
        }

        return template is null || !areBound
            ? null
            : OpenAtom.Of(template, [.. atom.Arguments.Select(argument => argument.Text)]);
    }

    public Condition? Resolve(Equality equality)
    {
        var same = OpenAtom.Of(new IsLoop(), [equality.Left.Text, equality.Right.Text]);
        return !AreBound([equality.Left, equality.Right]) ? null
            : equality.Sign.Kind == TokenKind.Equal ? same
            : Logic.Negate(same);
    }

    public Condition? Resolve(Sized size)
    {
        var name = size.Set.Text;
        var resolved = Resolve(size.Test);
        var comparison = resolved ?? Comparison.Some;
        var count = declarations.Use(name) switch
        {
            _ when declarations.IsDoubtful(name) => null,
            DeclaredSet set when set.Is(SetModifiers.Edges) => new EdgeSetSize(set, comparison),
            DeclaredSet set => new VertexCount(new InVertexSet(set, End.Self), comparison),
            GivenRelation { Arity: 1 } relation => new VertexCount(new InRelation(relation, [End.Self]), comparison),
            var other when other is GivenRelation || name == Declarations.Edges => Reject(
                MistakeKind.WrongKind,
                size.Set.Span,
                $"'size' takes a set, and '{name}' is a relation of the input. Work out its size in C#, and pass it as a 'given int'."
            ),
            _ => NoSet(size.Set, arity: null),
        };
        return resolved is null || count is null ? null
            : Comparisons.Outcome(comparison, largest: long.MaxValue) is { } outcome ? new Constant(outcome)
            : count;
    }

    public Comparison? Resolve(Test test)
    {
        var comparator = test.Sign.Kind switch
        {
            TokenKind.Equal => Comparator.Equal,
            TokenKind.NotEqual => Comparator.NotEqual,
            TokenKind.Less => Comparator.Less,
            TokenKind.AtMost => Comparator.AtMost,
            TokenKind.Greater => Comparator.Greater,
            _ => Comparator.AtLeast,
        };
        var modulus = test.Modulus is null ? null : declarations.Number(test.Modulus, "A modulus", 1);
        var number = test.Bound.Kind == TokenKind.Number ? declarations.Number(test.Bound, "A number", 0) : null;
        var given = test.Bound.Kind == TokenKind.Number ? null : Integer(test.Bound);
        return (test.Modulus is not null && modulus is null) || (number is null && given is null)
            ? null
            : new Comparison(comparator, number ?? 0, given, modulus);
    }

    private GivenInteger? Integer(Word name)
    {
        var integer = declarations.Use(name.Text) as GivenInteger;
        if (integer is null && IsVariable(name))
        {
            Reject(
                MistakeKind.WrongKind,
                name.Span,
                $"'{name.Text}' is a vertex, but a count is compared with a number or a 'given int'.");
        }
        else if (integer is null)
        {
            var integers = declarations.Signature.Givens.OfType<GivenInteger>().Select(given => given.Name);
            Missing(
                MistakeKind.UnknownName,
                name,
                integers,
                $"'{name.Text}' is not declared.",
                $"declare it with 'given int {name.Text}:'");
        }

        return integer;
    }

    private bool AreBound(IReadOnlyList<Word> arguments) =>
        arguments.Count(argument => IsBound(argument, arguments)) == arguments.Count;

    private bool IsBound(Word name, IReadOnlyList<Word> arguments)
    {
        var index = variables.FindLastIndex(variable => variable.Name == name.Text);
        if (index >= 0)
        {
            variables[index] = (name.Text, true);
        }
        else if (declarations.Use(name.Text) is GivenInteger)
        {
            Reject(
                MistakeKind.WrongKind,
                name.Span,
                $"'{name.Text}' is an integer, not a vertex. It can follow a count, as in 'size(S) <= {name.Text}'.");
        }
        else if (closed.Contains(name.Text))
        {
            Missing(
                MistakeKind.UnboundVariable,
                name,
                [],
                $"'{name.Text}' is not bound here: a quantifier ends at ';' and at the ')' around it.",
                "bind it again, or move it inside");
        }
        else
        {
            var inScope = variables
                .Select(variable => variable.Name)
                .Reverse()
                .Except(arguments.Select(argument => argument.Text));
            Missing(
                MistakeKind.UnboundVariable,
                name,
                inScope,
                $"No quantifier binds '{name.Text}' here.",
                $"bind it with 'forall {name.Text}:' or 'exists {name.Text}:'");
        }

        return index >= 0;
    }

    private bool IsVariable(Word name) => variables.Any(variable => variable.Name == name.Text);

    private Condition? NoSet(Word name, int? arity)
    {
        if (IsVariable(name) || declarations.Use(name.Text) is GivenInteger)
        {
            return Reject(
                MistakeKind.WrongKind,
                name.Span,
                $"'{name.Text}' is {(IsVariable(name) ? "a vertex" : "an integer")}, not a set. Sets start with a capital letter."
            );
        }

        var (givens, sets) = declarations.Signature;
        var candidates = sets.Select(set => (set.Name, Arity: set.Is(SetModifiers.Edges) ? 2 : 1))
            .Concat(givens.OfType<GivenRelation>().Select(relation => (relation.Name, relation.Arity)))
            .Concat(arity == 2 ? [(Name: Declarations.Edges, Arity: 2)] : [])
            .OrderBy(candidate => candidate.Arity != arity)
            .Select(candidate => candidate.Name);
        var capital = Capitalize(name.Text);
        var binders = arity switch
        {
            null or 1 => $"'exists {capital}:' or 'given {capital}:'",
            2 => $"'exists edges {capital}:' or 'given {capital}/2:'",
            _ => $"'given {capital}/{arity}:'",
        };
        Missing(
            MistakeKind.UnknownName,
            name,
            candidates,
            $"'{name.Text}' is not declared.",
            $"declare it with {binders}");
        return null;
    }

    /// <summary>A name that is missing in ten places is one mistake.</summary>
    private void Missing(MistakeKind kind, Word name, IEnumerable<string> candidates, string fact, string remedy)
    {
        if (missing.Add(name.Text) && missing.Count <= Limits.Mistakes)
        {
            var meant = Spelling.Nearest(name.Text, candidates);
            var advice =
                meant is null ? $"{Capitalize(remedy)}."
                : meant.Equals(name.Text, StringComparison.OrdinalIgnoreCase) ? $"Did you mean '{meant}'?"
                : $"Did you mean '{meant}'? If not, {remedy}.";
            mistakes.Add(new Mistake(kind, name.Span, $"{fact} {advice}", meant));
        }
    }

    private static string Capitalize(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    private static string WrongArity(string name, Condition template, int arity, int found)
    {
        var arguments = arity <= 3 ? string.Join(", ", "xyz".Take(arity)) : $"x1, …, x{arity}";
        var otherwise = (template, found) switch
        {
            (InVertexSet, 2) => $", or declare a set of edges with 'edges {name}'",
            (InEdgeSet, 1) => $"; its end points satisfy 'exists y: {name}(x, y)'",
            (InRelation, _) => $", or declare it as '{name}/{found}'",
            _ => "",
        };
        return $"'{name}' takes {arity} {(arity == 1 ? "vertex" : "vertices")}, not {found}. Write '{name}({arguments})'{otherwise}.";
    }

    private Condition? Reject(MistakeKind kind, Span span, string message)
    {
        mistakes.Add(new Mistake(kind, span, message));
        return null;
    }
}
