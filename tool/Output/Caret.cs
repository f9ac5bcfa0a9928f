using TreeDp.Generators.Diagnostics;
using TreeDp.Generators.Syntax;

namespace TreeDp.Tool.Output;

/// <summary>Shows a mistake under the line of the formula that it is in.</summary>
internal static class Caret
{
    /// <summary>How much of a long line is shown on either side.</summary>
    private const int Context = 60;

    public static string Show(Mistake mistake, string formula, string origin)
    {
        // What is missing at the end is missing after the last word, not after the last line break.
        int at = Math.Min(mistake.Span.Start, formula.TrimEnd().Length);
        int lineStart = formula.AsSpan(0, at).LastIndexOfAny(FormulaTokenizer.LineBreaks) + 1;
        int lineEnd = formula.IndexOfAny(FormulaTokenizer.LineBreaks, at) is >= 0 and int lineBreak
            ? lineBreak
            : formula.Length;
        int line = formula[..at].ReplaceLineEndings("\n").Count('\n') + 1;
        var from = Math.Max(lineStart, at - Context);
        var to = Math.Min(lineEnd, at + Context);
        string before = (from > lineStart ? "..." : "") + formula[from..at];
        string shown = string.Concat(
            $"{before}{formula[at..to]}{(to < lineEnd ? "..." : "")}".Select(c => char.IsControl(c) ? ' ' : c));
        return $"""
            {origin}, line {line}, column {at - lineStart + 1}: {mistake.Message} [{mistake.Id}]
                {shown}
                {new string(' ', before.Length)}{new string('^', Math.Max(1, Math.Min(mistake.Span.Length, to - at)))}
            """;
    }
}
