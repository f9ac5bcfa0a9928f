using System.Globalization;
using System.Numerics;

namespace TreeDp.Generators.Automata;

/// <summary>
/// C# code for a whole number. It is a <c>long</c> where nothing can overflow and else a <c>BigInteger</c>, so it is
/// always exact.
/// </summary>
/// <param name="Code">The code.</param>
/// <param name="Magnitude">A limit on its absolute value.</param>
/// <param name="IsWide">Whether it is a <c>BigInteger</c>.</param>
internal sealed record Expression(string Code, BigInteger Magnitude, bool IsWide = false)
{
    /// <summary>The code as a <c>long</c>, where the value is known to fit.</summary>
    public string Narrow => IsWide ? $"Narrow({Code})" : Code;

    public static Expression Int(string code) => new(code, -(BigInteger)int.MinValue);

    public static Expression Long(string code) => new(code, -(BigInteger)long.MinValue);

    public static Expression Of(BigInteger number)
    {
        var digits = number.ToString(CultureInfo.InvariantCulture);
        var magnitude = BigInteger.Abs(number);
        return magnitude <= long.MaxValue
            ? new(digits, magnitude)
            : new($"global::System.Numerics.BigInteger.Parse(\"{digits}\", null)", magnitude, IsWide: true);
    }

    public Expression Abs() =>
        IsWide || Magnitude <= long.MaxValue ? this with { Code = $"Abs({Code})" } : Widen().Abs();

    public Expression Modulo(int modulus) => new($"Remainder({Code}, {modulus})", modulus);

    public Expression Widen() => IsWide ? this : new($"Wide({Code})", Magnitude, IsWide: true);
}

/// <summary>Multiples of expressions and a constant, as yet not added up.</summary>
internal sealed record Combination(IReadOnlyList<(BigInteger Factor, Expression Value)> Multiples, BigInteger Constant)
{
    public Expression Sum()
    {
        if (Multiples.Count == 0)
        {
            return Expression.Of(Constant);
        }

        if (Multiples is [({ IsOne: true }, var only)] && Constant.IsZero)
        {
            return only;
        }

        var magnitude = Multiples.Aggregate(BigInteger.Abs(Constant), (sum, multiple) =>
            sum + (BigInteger.Abs(multiple.Factor) * BigInteger.Max(multiple.Value.Magnitude, 1)));
        var isWide = magnitude > long.MaxValue || Multiples.Any(multiple => multiple.Value.IsWide);
        var pieces = Multiples.Select(multiple =>
            Sign(multiple.Factor)
            + (BigInteger.Abs(multiple.Factor).IsOne ? "" : $"{Digits(multiple.Factor)} * ")
            + (isWide ? multiple.Value.Widen() : multiple.Value).Code);
        var code = string.Concat(pieces) + (Constant.IsZero ? "" : Sign(Constant) + Digits(Constant));
        return new((Multiples[0].Factor < 0 ? "-" : "") + code[Sign(1).Length..], magnitude, isWide);
    }

    /// <summary>Code that compares the sum with zero, with what it subtracts on the right.</summary>
    public string Compare(string sign)
    {
        var left = new Combination([.. Multiples.Where(multiple => multiple.Factor > 0)], 0);
        var right = new Combination(
            [
                .. Multiples
                    .Where(multiple => multiple.Factor < 0)
                    .Select(multiple => (-multiple.Factor, multiple.Value)),
            ],
            -Constant);
        return left.Multiples.Count == 0
            ? $"{Expression.Of(Constant).Code} {sign} {(right with { Constant = 0 }).Sum().Code}"
            : $"{left.Sum().Code} {sign} {right.Sum().Code}";
    }

    private static string Sign(BigInteger number) => number < 0 ? " - " : " + ";

    private static string Digits(BigInteger number) => Expression.Of(BigInteger.Abs(number)).Code;
}
