using System.Globalization;

namespace TreeDp.Formats.Text;

/// <summary>Reads weights: whole numbers, also where a program wrote them as 3.0 or 1e3.</summary>
internal static class Weights
{
    /// <summary>A <see cref="decimal"/> holds this many digits without rounding.</summary>
    private const int ExactDigits = 28;

    public static bool LooksLikeNumber(string text) =>
        double.TryParse(Plain(text), NumberStyles.Float, CultureInfo.InvariantCulture, out _)
        && text.Any(char.IsAsciiDigit);

    public static long Parse(string text, TextFile file, int line)
    {
        if (long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long weight))
        {
            return weight;
        }

        string plain = Plain(text);
        string quoted = TextFile.Quote(text);
        if (!LooksLikeNumber(text))
        {
            throw file.Error(
                line,
                text.Length == 0
                    ? "The weight is missing."
                    : $"The weight {quoted} is not a whole number in plain digits.");
        }

        if (plain.TrimStart('-', '+').Split('.') is [{ Length: <= 3 } and [not '0', ..], { Length: 3 } group]
            && group.All(char.IsAsciiDigit))
        {
            throw file.Error(
                line,
                $"The weight {quoted} is either fractional or has a thousands separator. Write a whole number in plain digits."
            );
        }

        string mantissa = plain.Split('e', 'E')[0].Replace(".", "", StringComparison.Ordinal).Trim('-', '+', '0');
        if (!decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            || value is < long.MinValue or > long.MaxValue)
        {
            throw file.Error(line, $"The weight {quoted} does not fit 64 bits.");
        }

        return decimal.IsInteger(value) && mantissa.Length <= ExactDigits && (value != 0 || mantissa.Length == 0)
            ? (long)value
            : throw file.Error(
                line,
                $"The weight {quoted} is fractional. Weights are whole numbers: scale them all, say by 100.");
    }

    private static string Plain(string text) => text.Replace(',', '.').Replace('\u2212', '-');
}
