using System.Globalization;

namespace TreeDp.Generators.Syntax;

/// <summary>A formula's names may have letters outside the Basic Multilingual Plane, which C#'s may not.</summary>
internal static class Identifiers
{
    /// <summary>The text with each such letter spelled by its code point, as in <c>U20BB7</c>.</summary>
    public static string Spell(string text)
    {
        for (var i = text.Length - 2; i >= 0; i--)
        {
            if (char.IsSurrogatePair(text, i))
            {
                var code = char.ConvertToUtf32(text, i).ToString("X", CultureInfo.InvariantCulture);
                text = $"{text[..i]}U{code}{text[(i + 2)..]}";
            }
        }

        return text;
    }
}
