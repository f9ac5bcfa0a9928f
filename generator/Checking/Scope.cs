using TreeDp.Generators.Diagnostics;
using TreeDp.Generators.Syntax;

namespace TreeDp.Generators.Checking;

/// <summary>Resolves the names in atoms and comparisons. Each method returns null if there is a mistake.</summary>
internal sealed partial class Scope(Declarations declarations, List<Mistake> mistakes)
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
        var areBound = AreBound(atom.Arguments);
        var found = atom.Arguments.Count;
        var (template, arity) = Relation(atom.Name, found);
        if (template is not null && arity != found)
        {
            return Reject(MistakeKind.WrongArity, atom.Span, WrongArity(atom.Name.Text, template, arity, found));
        }

        return template is null || !areBound
            ? null
            : OpenAtom.Of(template, [.. atom.Arguments.Select(argument => argument.Text)]);
    }

    /// <summary>Whether two names that are compared stand for vertices. A variable hides an integer.</summary>
    public bool AreVertices(Word left, Word right) =>
        (IsVariable(left) && IsVariable(right))
        || ((IsVariable(left) || IsVariable(right)) && !IsNumber(left) && !IsNumber(right));

    public Condition? Resolve(Word left, Word sign, Word right)
    {
        var same = OpenAtom.Of(new IsLoop(), [left.Text, right.Text]);
        return sign.Kind switch
        {
            _ when !AreBound([left, right]) => null,
            TokenKind.Equal => same,
            TokenKind.NotEqual => Logic.Negate(same),
            _ => Reject(
                MistakeKind.Syntax,
                sign.Span,
                $"Expected '=' or '!=', but found '{sign.Text}'. Vertices have no order."),
        };
    }

    /// <summary>The atom that a name makes of the vertex or edge at hand, and the number of its arguments.</summary>
    /// <param name="name">The name of a set or a relation.</param>
    /// <param name="arity">The number of arguments that it has here, if any.</param>
    private (Condition? Atom, int Arity) Relation(Word name, int? arity) =>
        declarations.Use(name.Text) switch
        {
            _ when declarations.IsDoubtful(name.Text) => (null, 0),
            DeclaredSet set when set.Is(SetModifiers.Arcs) => (new InArcSet(set, End.Self), 2),
            DeclaredSet set when set.Is(SetModifiers.Edges) => (new InEdgeSet(set), 2),
            DeclaredSet set => (new InVertexSet(set, End.Self), 1),
            GivenRelation relation => (
                new InRelation(relation, relation.Arity == 1 ? [End.Self] : [End.Self, End.Neighbour]),
                relation.Arity),
            null when name.Text == Declarations.Edges => (Logic.True, 2),
            _ => (NoSet(name, arity), 0),
        };

    private bool AreBound(IReadOnlyList<Word> arguments) =>
        arguments.Count(argument => IsBound(argument, arguments)) == arguments.Count;

    private bool IsBound(Word name, IReadOnlyList<Word> arguments)
    {
        var index = variables.FindLastIndex(variable => variable.Name == name.Text);
        if (index >= 0)
        {
            variables[index] = (name.Text, true);
        }
        else if (IsNumber(name))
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

    private bool IsNumber(Word name) => declarations.Find(name.Text) is GivenInteger or GivenNumber or DeclaredNumber;

    private Condition? NoSet(Word name, int? arity)
    {
        if (arity is not null && declarations.Find(name.Text) is GivenNumber or DeclaredNumber)
        {
            return Reject(
                MistakeKind.WrongKind,
                name.Span,
                $"'{name.Text}' is a number, not a set. Compare it, as in '{name.Text}(…) >= 1'.");
        }

        if (IsVariable(name) || IsNumber(name))
        {
            var kind = IsVariable(name) ? "a vertex" : "an integer";
            return Reject(
                MistakeKind.WrongKind,
                name.Span,
                $"'{name.Text}' is {kind}, not a set. Sets start with a capital letter.");
        }

        var (givens, unknowns) = declarations.Signature;
        var candidates = unknowns
            .OfType<DeclaredSet>()
            .Select(set => (set.Name, set.Arity))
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
            (InEdgeSet or InArcSet, 1) => $"; its end points satisfy 'exists y: {name}(x, y)'",
            (InRelation, _) => $", or declare it as '{name}/{found}'",
            _ => "",
        };
        var vertices = arity == 1 ? "vertex" : "vertices";
        return $"'{name}' takes {arity} {vertices}, not {found}. Write '{name}({arguments})'{otherwise}.";
    }

    private Condition? Reject(MistakeKind kind, Span span, string message)
    {
        mistakes.Add(new Mistake(kind, span, message));
        return null;
    }
}
