using TreeDp.Generators.Diagnostics;

namespace TreeDp.Generators.Tests;

/// <summary>Formulas in which the underline is expected between « and ».</summary>
internal static class Marked
{
    public static void AssertOnly(MistakeKind kind, string marked, string message) =>
        Assert.Equal(message, Only(kind, marked).Message);

    public static Mistake Only(MistakeKind kind, string marked)
    {
        var start = marked.IndexOf('«');
        var end = marked.IndexOf('»') - 1;
        var result = FormulaCompiler.Check(marked.Replace("«", "").Replace("»", ""));

        var mistake = Assert.Single(result.Mistakes);
        Assert.True((kind, start, end) == (mistake.Kind, mistake.Span.Start, mistake.Span.End), $"{mistake}");
        Assert.Equal(mistake.IsError, result.Problem is null);
        return mistake;
    }
}
