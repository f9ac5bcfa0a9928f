using TreeDp.Generators.Diagnostics;
using TreeDp.Generators.Syntax;

namespace TreeDp.Generators.Checking;

/// <summary>Resolves the names in terms, paths and distances.</summary>
internal sealed partial class Scope
{
    public Term? Resolve(Named term)
    {
        var name = term.Name.Text;
        var areBound = AreBound(term.Arguments);
        var (quantity, arity) = declarations.Use(name) switch
        {
            _ when declarations.IsDoubtful(name) => (null, 0),
            GivenInteger integer => (new IntegerValue(integer), 0),
            GivenNumber { Arity: 1 } number => (new VertexValue(number, End.Self), 1),
            GivenNumber number => (new EdgeValue(number), 2),
            DeclaredNumber number => (new FoundValue(number, End.Self), 1),
            _ => (NoNumber(term.Name, term.Arguments.Count), 0),
        };
        if (quantity is not null && arity != term.Arguments.Count)
        {
            Reject(MistakeKind.WrongArity, term.Span, WrongArity(name, quantity, arity, term.Arguments.Count));
            return null;
        }

        return quantity is null || !areBound ? null
            : arity == 0 ? Term.Of(quantity)
            : OpenQuantity.Of(quantity, [.. term.Arguments.Select(argument => argument.Text)]);
    }

    public Term? Resolve(Sized size)
    {
        var (keyword, name) = (size.Keyword.Text, size.Set.Text);
        var meaning = declarations.Use(name);
        if (meaning is DeclaredSet { Arity: 2 } edges && !declarations.IsDoubtful(name))
        {
            var length = size.Number is null ? Term.One : Amount(size.Number, arity: 2);
            return length is null ? null : Term.Of(new EdgeSum(edges, length));
        }

        if (meaning is GivenRelation { Arity: > 1 } || name == Declarations.Edges)
        {
            Reject(
                MistakeKind.WrongKind,
                size.Set.Span,
                $"'{keyword}' takes a set, and '{name}' is a relation of the input. "
                    + $"Work out its {keyword} in C#, and pass it as a 'given int'.");
            return null;
        }

        var member = VertexSet(size.Set, keyword);
        var amount =
            size.Number is null ? Term.One
            : member is null ? null
            : Amount(size.Number, arity: 1);
        return member is null || amount is null ? null : Term.Of(new VertexSum(member, amount));
    }

    public Condition? Resolve(Reached atom)
    {
        var isBound = AreBound([atom.Vertex]);
        var source = VertexSet(atom.From, "reach");
        var (via, arity) = Relation(atom.Via, arity: null);
        if (arity > 2)
        {
            return Reject(
                MistakeKind.WrongKind,
                atom.Via.Span,
                $"A path follows 'E', a set of vertices, edges or arcs, or a relation of two vertices, and "
                    + $"'{atom.Via.Text}' relates {arity}.");
        }

        return !isBound || source is null || via is null
            ? null
            : OpenAtom.Of(
                new Reachable(
                    End.Self,
                    source,
                    Through: arity == 1 ? via : Logic.True,
                    Step: arity == 2 ? via : Logic.True),
                [atom.Vertex.Text]);
    }

    /// <summary>The atom, still without its radius.</summary>
    public Near? Resolve(Distance distance)
    {
        var isBound = AreBound([distance.Vertex]);
        var source = VertexSet(distance.Set, "dist");
        var lengths = distance.Lengths is null
            ? null
            : Amount(distance.Lengths, arity: 2)?.Leaves.Single() as EdgeValue;
        return isBound && source is not null && (distance.Lengths is null) == (lengths is null)
            ? new Near(End.Self, source, lengths?.Number, Term.Zero)
            : null;
    }

    /// <summary>The condition that a vertex is in the set which a keyword takes.</summary>
    private Condition? VertexSet(Word name, string keyword)
    {
        var (member, arity) = Relation(name, arity: null);
        return member is null || arity == 1
            ? member
            : Reject(
                MistakeKind.WrongKind,
                name.Span,
                $"'{keyword}' starts from a set of vertices, and '{name.Text}' is none. "
                    + "Declare one, as in 'given Source:'.");
    }

    /// <summary>The value, at the vertex or edge at hand, of a number that is named without arguments.</summary>
    private Term? Amount(Word name, int arity)
    {
        switch (declarations.Use(name.Text))
        {
            case var _ when declarations.IsDoubtful(name.Text):
                return null;
            case GivenNumber number when number.Arity == arity:
                return Term.Of(arity == 1 ? new VertexValue(number, End.Self) : new EdgeValue(number));
            case DeclaredNumber number when arity == 1:
                return Term.Of(new FoundValue(number, End.Self));
            case null:
                NoNumber(name, arity);
                return null;
            default:
                Reject(
                    MistakeKind.WrongKind,
                    name.Span,
                    $"This takes a number for each {(arity == 1 ? "vertex" : "edge")}, and '{name.Text}' is none. "
                        + $"Declare one with 'given int {(arity == 1 ? "cost/1" : "len/2")}:'.");
                return null;
        }
    }

    private Quantity? NoNumber(Word name, int arity)
    {
        if (IsVariable(name))
        {
            Reject(
                MistakeKind.WrongKind,
                name.Span,
                $"'{name.Text}' is a vertex, not a number. To give each vertex one, declare 'given int cost/1:' and "
                    + $"write 'cost({name.Text})'.");
            return null;
        }

        var (givens, unknowns) = declarations.Signature;
        var candidates = givens
            .Where(given => given is not GivenRelation)
            .Select(given => given.Name)
            .Concat(unknowns.OfType<DeclaredNumber>().Select(number => number.Name));
        var small = char.ToLowerInvariant(name.Text[0]) + name.Text[1..];
        Missing(
            MistakeKind.UnknownName,
            name,
            candidates,
            $"'{name.Text}' is not declared.",
            $"declare it with 'given int {small}{(arity == 0 ? "" : arity == 1 ? "/1" : "/2")}:'");
        return null;
    }

    private static string WrongArity(string name, Quantity quantity, int arity, int found)
    {
        var (kind, usage) = arity switch
        {
            0 => ("one integer", name),
            1 => ("a number for each vertex", $"{name}(x)"),
            _ => ("a number for each edge", $"{name}(x, y)"),
        };
        var otherwise =
            quantity is FoundValue || found > 2
                ? ""
                : $", or declare it as 'int {name}{(found == 0 ? "" : $"/{found}")}'";
        return $"'{name}' is {kind}. Write '{usage}'{otherwise}.";
    }
}
