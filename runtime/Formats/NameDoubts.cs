using System.Text;
using TreeDp.Formats.Text;

namespace TreeDp.Formats;

/// <summary>Names are compared exactly. This warns where that may not be what the file's author saw.</summary>
internal static class NameDoubts
{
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
                $"The file is not Unicode, and was read as Windows-1252. If {TextFile.Quote(guessed)} is wrong, save it as UTF-8."
            );
        }

        if (foreign.Find(name => name.AsSpan().ContainsAnyInRange('\u0300', '\u036F')) is { } combined
            && foreign.Exists(name => name.AsSpan().ContainsAnyInRange('\u00C0', '\u024F')))
        {
            Warn(
                combined,
                $"{TextFile.Quote(combined)} has a combining accent, and other names have accented letters. Names that differ only so are different vertices."
            );
        }

        if (
            names.Keys.FirstOrDefault(name => Twin(name) is var twin && twin != name && names.ContainsKey(twin)) is
            { } doubled)
        {
            Warn(
                doubled,
                $"{TextFile.Quote(doubled)}{(doubled.Contains('\u00A0') ? ", with a no-break space," : "")} and {TextFile.Quote(Twin(doubled))} are different vertices."
            );
        }

        void Warn(string name, string doubt) => draft.File.Warn(draft.FirstMentions[names[name]], doubt);
    }

    /// <summary>The name as it was before a spreadsheet made 7.0 of 7, or a web page changed its spaces.</summary>
    private static string Twin(string name) => name is [.. var whole, '.', '0'] ? whole : name.Replace('\u00A0', ' ');
}
