using System.Text;
using TreeDp.Generators.Automata;
using TreeDp.Generators.Syntax;

namespace TreeDp.Generators.Emitting;

/// <summary>Writes doc comments.</summary>
internal static class Documentation
{
    public static void Summary(this SourceWriter writer, string text) =>
        writer.Line($"/// <summary>{text}</summary>");

    /// <summary>The formula, and what it costs. These are remarks, so that the user's own summary stands.</summary>
    public static void Remarks(this SourceWriter writer, string formula, Automaton automaton)
    {
        string[] lines =
        [
            "<remarks>",
            "<code>",
            .. Lines(formula.Trim()).Select(Escape),
            "</code>",
            "<para>The automaton's state, for a bag of k vertices in a graph of n:</para>",
            "<list type=\"table\">",
            "<listheader><term>Bits</term><description>Part</description></listheader>",
            .. automaton.Parts.Where(part => part.IsListed).Select(part =>
                $"<item><term>{Escape(part.Bits)}</term><description>{Escape(part.Description)}</description></item>"),
            "</list>",
            $"<para>Time: {Escape(automaton.TimeBound)}.</para>",
            "</remarks>",
        ];
        foreach (var line in lines)
        {
            writer.Line($"/// {line}".TrimEnd());
        }
    }

    private static string[] Lines(string text) => text.Replace("\r\n", "\n").Split(FormulaTokenizer.LineBreaks);

    /// <summary>Text that is valid XML, whatever the formula's comments hold.</summary>
    private static string Escape(string text)
    {
        var xml = new StringBuilder();
        for (var i = 0; i < text.Length; i++)
        {
            _ = text[i] switch
            {
                '&' => xml.Append("&amp;"),
                '<' => xml.Append("&lt;"),
                '>' => xml.Append("&gt;"),
                _ when char.IsSurrogatePair(text, i) => xml.Append(text[i]).Append(text[++i]),
                (< ' ' and not '\t') or (>= '\uD800' and <= '\uDFFF') or >= '\uFFFE' => xml.Append(' '),
                var plain => xml.Append(plain),
            };
        }

        return xml.ToString();
    }
}
