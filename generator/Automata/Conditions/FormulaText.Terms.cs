using System.Globalization;
using System.Numerics;
using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Conditions;

/// <summary>Writes terms, paths and distances.</summary>
internal sealed partial class FormulaText
{
    /// <summary>A term of the graph, of the vertex x, or of its edge to y.</summary>
    public static string Of(Term term)
    {
        var needsEdge = term.Leaves.Any(leaf => leaf is EdgeValue or VertexQuantity { Vertex: End.Neighbour });
        var variables =
            needsEdge ? 2
            : term.Leaves.All(Ends.AreAbsent) ? 0
            : 1;
        return new FormulaText().Write(term, new(0, 1, variables)).ToString();
    }

    private static string? NameOf(Condition member) =>
        member switch
        {
            InVertexSet atom => atom.Set.Name,
            InEdgeSet atom => atom.Set.Name,
            InArcSet atom => atom.Set.Name,
            InRelation { Relation.Arity: <= 2 } atom => atom.Relation.Name,
            _ => null,
        };

    private FormulaText Write(Reachable atom, Names names) =>
        Write(
            $"reach({names[atom.Vertex]}, {NameOf(atom.Source)}, {NameOf(atom.Through) ?? NameOf(atom.Step) ?? "E"})");

    private FormulaText Write(Near atom, string sign, Names names)
    {
        Write($"dist({names[atom.Vertex]}, ");
        _ = NameOf(atom.Source) is { } name
            ? Write(name)
            : Write($"{{{names.Fresh}: ").Write(atom.Source, names.OfFresh(), Binding.Loosest).Write("}");
        return Write($"{(atom.Lengths is null ? "" : $", {atom.Lengths.Name}")}) {sign} ").Write(atom.Radius, names);
    }

    private FormulaText Write(TermTest test, Names names)
    {
        var left = new Term([.. test.Term.Summands.Where(summand => summand.Factor > 0)], 0);
        return Write(left, names)
            .Write($" {Bounds.Symbol(test.Comparator, equal: "=")} ")
            .Write(left - test.Term, names);
    }

    private FormulaText Write(Term term, Names names)
    {
        var isFirst = true;
        foreach (var (factor, quantity) in term.Summands.TakeWhile(_ => text.Length <= MaxLength))
        {
            WriteSign(factor);
            var isScaled = !BigInteger.Abs(factor).IsOne;
            var isEnclosed = quantity is Remainder && !factor.IsOne;
            Write(isScaled ? $"{Digits(factor)} * " : "").Write(isEnclosed ? "(" : "");
            Write(quantity, names).Write(isEnclosed ? ")" : "");
        }

        return isFirst || !term.Constant.IsZero ? WriteSign(term.Constant).Write(Digits(term.Constant)) : this;

        FormulaText WriteSign(BigInteger number)
        {
            Write(isFirst ? (number < 0 ? "-" : "") : (number < 0 ? " - " : " + "));
            isFirst = false;
            return this;
        }

        static string Digits(BigInteger number) => BigInteger.Abs(number).ToString(CultureInfo.InvariantCulture);
    }

    private FormulaText Write(Quantity quantity, Names names) =>
        quantity switch
        {
            IntegerValue value => Write(value.Integer.Name),
            VertexValue { Number.Arity: 1 } value => Write($"{value.Number.Name}({names[value.Vertex]})"),
            VertexValue value => Write($"{value.Number.Name}({names[value.Vertex]}, {names[value.Vertex]})"),
            FoundValue value => Write($"{value.Number.Name}({names[value.Vertex]})"),
            EdgeValue value => Write($"{value.Number.Name}({names[End.Self]}, {names[End.Neighbour]})"),
            Absolute absolute => Write("abs(").Write(absolute.Operand, names).Write(")"),
            Remainder { Operand: { Summands: [{ Factor.IsOne: true } only], Constant.IsZero: true } } remainder =>
                Write(only.Quantity, names).Write($" % {remainder.Modulus}"),
            Remainder remainder => Write("(").Write(remainder.Operand, names).Write($") % {remainder.Modulus}"),
            NeighbourSum sum => WriteHead(sum.Amount, names)
                .WriteGuarded(sum.Vertex, sum.Body, names)
                .WriteAmount(sum.Amount, names.OfEdge(sum.Vertex)),
            VertexSum { Body: InVertexSet member } sum when sum.Amount == Term.One => Write($"size({member.Set.Name})"),
            VertexSum sum => WriteHead(sum.Amount, names)
                .Write(sum.Body, names.OfFresh(), Binding.Loosest)
                .WriteAmount(sum.Amount, names.OfFresh()),
            EdgeSum { Amount.Summands: [{ Quantity: EdgeValue length }] } sum => Write(
                $"sum({sum.Set.Name}, {length.Number.Name})"),
            _ => Write($"size({((EdgeSum)quantity).Set.Name})"),
        };

    private FormulaText WriteHead(Term amount, Names names) =>
        Write($"{(amount == Term.One ? "count" : "sum")}({names.Fresh}: ");

    private FormulaText WriteAmount(Term amount, Names names) =>
        (amount == Term.One ? this : Write(", ").Write(amount, names)).Write(")");
}
