using TreeDp.Generators.Automata;
using TreeDp.Generators.Checking;
using TreeDp.Generators.Diagnostics;
using TreeDp.Generators.Emitting;
using TreeDp.Generators.Syntax;

namespace TreeDp.Generators;

/// <summary>What is known of a formula.</summary>
/// <param name="Signature">Null if the binders cannot be read.</param>
/// <param name="Problem">Null if there is an error.</param>
/// <param name="Mistakes">The errors or, if there is none, the warnings, in the order of the text.</param>
internal sealed record CheckedFormula(Signature? Signature, Problem? Problem, EquatableArray<Mistake> Mistakes);

/// <summary>The code for a formula: stubs if it has an error, and null if its binders cannot be read.</summary>
internal sealed record CompiledFormula(string? Source, EquatableArray<Mistake> Mistakes);

/// <summary>The stages from text to code. None of them knows Roslyn.</summary>
internal static class FormulaCompiler
{
    public static CheckedFormula Check(string formula) => LargeStack.Run(() => ParseAndCheck(formula));

    /// <summary>Reads only the binders, of a formula that is known to have no error.</summary>
    public static Signature SignatureOf(string formula) =>
        Declarations.Of(new Parser(formula, []).ReadBinders()!, [])!.Signature;

    /// <summary>It throws only if cancelled: a fault in a generator would cost every other problem its code.</summary>
    public static CompiledFormula Compile(string formula, Host host, CancellationToken cancellationToken = default)
    {
        return LargeStack.Run(Work, cancellationToken);

        CompiledFormula Work()
        {
            Signature? signature = null;
            try
            {
                (signature, var problem, var mistakes) = ParseAndCheck(formula);
                return new CompiledFormula(Emit(problem is null ? null : Automaton.Of(problem)), mistakes);
            }
            catch (AutomatonLimitException limit)
            {
                return Failure(MistakeKind.Limit, limit.Message);
            }
            catch (Exception fault) when (fault is not OperationCanceledException)
            {
                return Failure(
                    MistakeKind.Internal,
                    $"TreeDp failed on this formula with {fault.GetType().Name}: {fault.Message}");
            }

            string? Emit(Automaton? automaton) =>
                signature is null ? null : new ApiEmitter(host, signature, automaton).Emit(formula);

            CompiledFormula Failure(MistakeKind kind, string message) =>
                new(Emit(null), [new Mistake(kind, new Span(0, formula.Length), message)]);
        }
    }

    private static CheckedFormula ParseAndCheck(string formula)
    {
        if (formula.Length > Limits.Length)
        {
            var message = $"A formula may have {Limits.Length} characters, and this one has {formula.Length}.";
            return new CheckedFormula(
                null,
                null,
                [new Mistake(MistakeKind.Limit, new Span(Limits.Length, formula.Length - Limits.Length), message)]);
        }

        var mistakes = new List<Mistake>();
        var syntax = new Parser(formula, mistakes).Parse();
        var declarations = syntax.Binders is null ? null : Declarations.Of(syntax.Binders, mistakes);
        var sentence = declarations is null ? null : new Checker(declarations, mistakes).Check(syntax.Sentences);

        // Beside an error, a warning is mostly its echo: a mistyped name leaves a set unused.
        var failed = mistakes.Any(mistake => mistake.IsError);
        return new CheckedFormula(
            declarations?.Signature,
            failed ? null : new Problem(formula, declarations!.Signature, sentence!) { Lifted = Lift(formula, syntax) },
            [
                .. mistakes
                    .Where(mistake => mistake.IsError == failed)
                    .OrderBy(mistake => mistake.Span.Start)
                    .Take(Limits.Mistakes),
            ]);
    }

    private static Problem? Lift(string formula, ProblemSyntax syntax)
    {
        if (!syntax.Sentences.Any(Checker.CanLift))
        {
            return null;
        }

        var declarations = Declarations.Of(syntax.Binders!, [])!;
        var sentence = new Checker(declarations, []) { LiftsSets = true }.Check(syntax.Sentences);
        return sentence is null ? null : new(formula, declarations.Signature, sentence);
    }
}
