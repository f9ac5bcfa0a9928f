using System.Globalization;
using System.Text;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Content;

/// <summary>Names are compared exactly. This warns where that may not be what the file's author saw.</summary>
internal static class NameDoubts
{
    private const int MostTwins = 5;

    /// <summary>From a full-width letter or digit to the usual one.</summary>
    private const int FullWidthOffset = '\uFF01' - '!';

    public static void Warn(GraphDraft draft)
    {
        if (draft.Names is not { } names)
        {
            return;
        }

        List<string> foreign = [.. names.Keys.Where(name => !Ascii.IsValid(name))];
        if (draft.File.IsCodePageGuessed && foreign is [var guessed, ..])
        {
            Warn(
                guessed,
                "The file is not Unicode, and was read as Windows-1252. "
                    + $"If {TextFile.Quote(guessed)} is wrong, save it as UTF-8.");
        }

        if (foreign.Find(name => name.AsSpan().ContainsAnyInRange('\u0300', '\u036F')) is { } combined
            && foreign.Exists(name => name.AsSpan().ContainsAnyInRange('\u00C0', '\u024F')))
        {
            Warn(
                combined,
                $"{TextFile.Quote(combined)} has a combining accent, and other names have accented letters. "
                    + "Names that differ only so are different vertices.");
        }

        foreach (var (name, twin) in Twins(names).Take(MostTwins))
        {
            Warn(name, $"{TextFile.Quote(name)} and {TextFile.Quote(twin)} are different vertices{Why(name, twin)}.");
        }

        foreach (string name in names.Keys.Where(name => IsList(name, names)).Take(1))
        {
            Warn(name, $"{TextFile.Quote(name)} is read as one vertex, though it lists several others.");
        }

        foreach (string name in names.Keys.Where(name => name.Contains('\e')).Take(1))
        {
            Warn(name, $"{TextFile.Quote(name)} has a terminal's colour codes, which are read as part of the name.");
        }

        void Warn(string name, string doubt)
        {
            var (file, line) = draft.FirstMentions[names[name]];
            file.Warn(line, doubt);
        }
    }

    private static bool IsList(string name, Dictionary<string, int> names) =>
        name.AsSpan().ContainsAny(",;|")
        && name.Split([',', ';', '|'], StringSplitOptions.TrimEntries).All(names.ContainsKey);

    /// <summary>Pairs of names that look alike, the later one first.</summary>
    private static IEnumerable<(string, string)> Twins(Dictionary<string, int> names)
    {
        var unusual = new Dictionary<string, string>();
        foreach (string name in names.Keys)
        {
            string look = Look(name);
            if (look == name)
            {
                continue;
            }

            if ((names.ContainsKey(look) ? look : unusual.GetValueOrDefault(look)) is { } twin)
            {
                yield return names[name] > names[twin] ? (name, twin) : (twin, name);
            }

            unusual.TryAdd(look, name);
        }
    }

    /// <summary>A name without what a spreadsheet, a web page or a slip of the hand may have changed.</summary>
    private static string Look(string name)
    {
        string plain = Ascii.IsValid(name) ? name : string.Concat(name.Where(IsVisible).Select(Usual));
        return Respelled(plain.Trim()).ToLowerInvariant();
    }

    /// <summary>A spreadsheet may spell the name 1003 as 1003.0, 1,003 or 1.003E+03.</summary>
    private static string Respelled(string name) =>
        name.AsSpan().ContainsAny(".,") && Numbers.Plain(name, groupsIfInDoubt: true) is { } number
            && decimal.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            && decimal.IsInteger(value)
            ? value.ToString("0", CultureInfo.InvariantCulture)
            : name.TrimEnd('.');

    private static bool IsVisible(char c) => c is not ('\u200B' or '\u200E' or '\u200F' or '\uFEFF' or '\u00AD');

    private static char Usual(char c) =>
        c switch
        {
            >= '\uFF01' and <= '\uFF5E' => (char)(c - FullWidthOffset),
            '\u00A0' or '\u202F' or '\u3000' => ' ',
            '\u2018' or '\u2019' => '\'',
            '\u2013' or '\u2014' => '-',
            _ => c,
        };

    private static string Why(string name, string twin)
    {
        string both = name + twin;
        string? difference =
            name.Equals(twin, StringComparison.OrdinalIgnoreCase) ? "letter case"
            : name.TrimEnd('.') == twin.TrimEnd('.') ? "a final full stop"
            : both.AsSpan().ContainsAnyInRange('\uFF01', '\uFF5E') ? "the width of their letters"
            : both.Contains('\u00A0') ? "a no-break space"
            : both.All(IsVisible) ? null
            : "an invisible character";
        return difference is null ? "" : $", though they differ only in {difference}";
    }
}
