using System.Globalization;
using System.Text.RegularExpressions;

namespace TreeDp.Generators.Syntax;

/// <summary>A formula's names may have letters outside the Basic Multilingual Plane, which C#'s may not.</summary>
internal static class Identifiers
{
    /// <summary>The text with each such letter spelled by its code point, as in <c>U20BB7</c>.</summary>
    public static string Spell(string text) =>
        text.Any(char.IsSurrogate)
            ? Regex.Replace(
                text,
                @"[\uD800-\uDBFF][\uDC00-\uDFFF]",
                pair => "U" + char.ConvertToUtf32(pair.Value, 0).ToString("X", CultureInfo.InvariantCulture))
            : text;
}
