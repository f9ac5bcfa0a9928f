using TreeDp.Generators.Checking;
using TreeDp.Generators.Diagnostics;
using TreeDp.Generators.Syntax;

namespace TreeDp.Generators;

/// <summary>What is known of a formula.</summary>
/// <param name="Signature">Null if the binders cannot be read.</param>
/// <param name="Problem">Null if there is an error.</param>
/// <param name="Mistakes">The errors or, if there is none, the warnings, in the order of the text.</param>
internal sealed record CheckedFormula(Signature? Signature, Problem? Problem, EquatableArray<Mistake> Mistakes);

/// <summary>The stages from text to code. None of them knows Roslyn.</summary>
internal static class FormulaCompiler
{
    public static CheckedFormula Check(string formula) => LargeStack.Run(() =>
    {
        if (formula.Length > Limits.Length)
        {
            var message = $"A formula may have {Limits.Length} characters, and this one has {formula.Length}.";
            return new CheckedFormula(null, null, [new Mistake(MistakeKind.Limit, new Span(Limits.Length, formula.Length - Limits.Length), message)]);
        }

        var mistakes = new List<Mistake>();
        var syntax = new Parser(formula, mistakes).Parse();
        var declarations = syntax.Binders is null ? null : new Declarations(syntax.Binders, mistakes);
        var sentence = declarations is null ? null : new Checker(declarations, mistakes).Check(syntax.Sentences);

        // Beside an error, a warning is mostly its echo: a mistyped name leaves a set unused.
        var failed = mistakes.Any(mistake => mistake.IsError);
        return new CheckedFormula(
            declarations?.Signature,
            failed ? null : new Problem(formula, declarations!.Signature, sentence!),
            [.. mistakes.Where(mistake => mistake.IsError == failed).OrderBy(mistake => mistake.Span.Start).Take(Limits.Mistakes)]);
    });
}
