using System.Globalization;

namespace TreeDp.Tool.Solving;

/// <summary>A value of the objective in the user's own unit, written as JSON writes a number.</summary>
internal readonly record struct Amount(string Text)
{
    /// <summary>The difference, without the rounding that doubles would add to decimals.</summary>
    public double Minus(Amount other) =>
        decimal.TryParse(Text, CultureInfo.InvariantCulture, out decimal own)
        && decimal.TryParse(other.Text, CultureInfo.InvariantCulture, out decimal others)
            ? (double)(own - others)
            : double.Parse(Text, CultureInfo.InvariantCulture) - double.Parse(other.Text, CultureInfo.InvariantCulture);

    public override string ToString() => Text;
}

/// <summary>The weights of a problem's objective, as the generated methods take them.</summary>
/// <param name="Functions">For some of what is weighed, a function of a vertex or of an edge's ends.</param>
/// <param name="Places">
/// The user's weights have this many decimals. Whole weights are theirs times ten to this power; real ones are
/// theirs, and null says that those have too many decimals to count.
/// </param>
internal sealed record Weighting(Dictionary<string, Delegate> Functions, int? Places)
{
    /// <summary>The user's amount for a <see cref="long"/> or a <see cref="double"/> from a generated method.</summary>
    public Amount Unscale(object value) =>
        new(
            (value, Places) switch
            {
                (long whole, int places) => Plain(whole * new decimal(1, 0, 0, isNegative: false, (byte)places)),
                (double real, int places) when Math.Abs(real) < 1e15 => Plain(
                    decimal.Parse(
                        real.ToString($"F{places}", CultureInfo.InvariantCulture),
                        CultureInfo.InvariantCulture)),
                _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
            });

    private static string Plain(decimal number) =>
        number.ToString("0.############################", CultureInfo.InvariantCulture);
}
