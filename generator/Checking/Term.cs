using System.Numerics;

namespace TreeDp.Generators.Checking;

/// <summary>A checked term: a constant, plus multiples of different quantities.</summary>
internal sealed record Term(EquatableArray<Summand> Summands, BigInteger Constant)
{
    public static Term Zero { get; } = Of(0);

    public static Term One { get; } = Of(1);

    public bool IsConstant => Summands.Count == 0;

    /// <summary>Its quantities, with those inside an absolute value or a remainder in place of it.</summary>
    public IEnumerable<Quantity> Leaves =>
        Summands.SelectMany(summand =>
            summand.Quantity is Function function ? function.Operand.Leaves : [summand.Quantity]);

    /// <summary>
    /// The sign of its first factor; a term and its opposite are alike once they are multiplied by it.
    /// </summary>
    public int Sign => IsConstant ? 1 : Summands[0].Factor.Sign;

    public static Term Of(BigInteger constant) => new([], constant);

    public static Term Of(Quantity quantity) => new([new(1, quantity)], 0);

    public static Term Sum(IEnumerable<Term> terms)
    {
        List<Term> all = [.. terms];
        var summands = all.SelectMany(term => term.Summands)
            .GroupBy(summand => summand.Quantity, summand => summand.Factor)
            .Select(factors => new Summand(factors.Aggregate(BigInteger.Add), factors.Key))
            .Where(summand => !summand.Factor.IsZero);
        return new([.. summands], all.Aggregate(BigInteger.Zero, (sum, term) => sum + term.Constant));
    }

    public static Term operator +(Term left, Term right) => Sum([left, right]);

    public static Term operator -(Term left, Term right) => left + (right * -1);

    public static Term operator *(Term term, BigInteger factor) =>
        factor.IsZero
            ? Zero
            : new(
                [.. term.Summands.Select(summand => summand with { Factor = summand.Factor * factor })],
                term.Constant * factor);

    public Term Abs() => IsConstant ? Of(BigInteger.Abs(Constant)) : Of(new Absolute(this));

    public Term Modulo(int modulus) =>
        IsConstant || modulus == 1 ? Of(((Constant % modulus) + modulus) % modulus) : Of(new Remainder(this, modulus));

    /// <summary>The summands whose quantities pass a test, without the constant.</summary>
    public Term Where(Func<Quantity, bool> test) => new([.. Summands.Where(summand => test(summand.Quantity))], 0);

    /// <summary>Replaces each of the <see cref="Leaves"/>.</summary>
    public Term Replace(Func<Quantity, Term> replacement) =>
        Sum([
            Of(Constant),
            .. Summands.Select(summand =>
                summand.Quantity switch
                {
                    Absolute absolute => absolute.Operand.Replace(replacement).Abs(),
                    Remainder remainder => remainder.Operand.Replace(replacement).Modulo(remainder.Modulus),
                    var leaf => replacement(leaf),
                } * summand.Factor),
        ]);
}

internal sealed record Summand(BigInteger Factor, Quantity Quantity);

/// <summary>A number that a term cannot take apart.</summary>
internal abstract record Quantity;

internal abstract record Function(Term Operand) : Quantity;

internal sealed record Absolute(Term Operand) : Function(Operand);

/// <summary>The remainder from 0 up.</summary>
internal sealed record Remainder(Term Operand, int Modulus) : Function(Operand);

internal sealed record IntegerValue(GivenInteger Integer) : Quantity;

/// <summary>A number that belongs to one vertex.</summary>
internal abstract record VertexQuantity(End Vertex) : Quantity;

/// <summary><c>cost(x)</c>, or of a number for edges <c>len(x, x)</c>.</summary>
internal sealed record VertexValue(GivenNumber Number, End Vertex) : VertexQuantity(Vertex);

internal sealed record FoundValue(DeclaredNumber Number, End Vertex) : VertexQuantity(Vertex);

/// <summary>The amount, added up over the edges of <paramref name="Vertex"/> that satisfy the body.</summary>
internal sealed record NeighbourSum(End Vertex, Condition Body, Term Amount) : VertexQuantity(Vertex);

/// <summary><c>len(x, y)</c> of the edge at hand.</summary>
internal sealed record EdgeValue(GivenNumber Number) : Quantity;

/// <summary>The amount, added up over the vertices that satisfy the body.</summary>
internal sealed record VertexSum(Condition Body, Term Amount) : Quantity;

/// <summary>The amount, added up over the members of a set of edges or arcs.</summary>
internal sealed record EdgeSum(DeclaredSet Set, Term Amount) : Quantity;
