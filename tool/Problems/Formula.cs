using TreeDp.Generators;
using TreeDp.Generators.Automata;
using TreeDp.Generators.Checking;
using TreeDp.Tool.Output;

namespace TreeDp.Tool.Problems;

/// <summary>A formula with no errors, from the catalogue or from the user.</summary>
internal sealed class Formula
{
    private readonly Func<Problem> problem;
    private readonly string origin;
    private readonly Type? builtIn;

    private Formula(string text, Signature signature, Func<Problem> problem, string origin, Type? builtIn)
    {
        Text = text;
        Signature = signature;
        this.problem = problem;
        this.origin = origin;
        this.builtIn = builtIn;
    }

    public string Text { get; }

    public Signature Signature { get; }

    /// <summary>The build has checked its sentences, and to do so again would take much of a short run.</summary>
    public static Formula Of(CatalogueEntry entry)
    {
        WarmUp.Engine(entry.Generated);
        return new(
            entry.Formula,
            FormulaCompiler.SignatureOf(entry.Formula),
            () => FormulaCompiler.Check(entry.Formula).Problem!,
            entry.Name,
            entry.Generated);
    }

    /// <param name="origin">Where the text is from, for messages.</param>
    /// <param name="isTranslated">
    /// Whether the tool wrote the text, so that places in it mean nothing to the user.
    /// </param>
    public static Formula Check(string text, string origin, Terminal terminal, bool isTranslated = false)
    {
        var result = FormulaCompiler.Check(text);
        var messages = result.Mistakes.Select(mistake =>
            isTranslated ? $"{origin}: {mistake.Message}" : Caret.Show(mistake, text, origin));
        if (result.Problem is null)
        {
            throw new InvalidDataException(string.Join($"{Environment.NewLine}error: ", messages));
        }

        foreach (var (mistake, message) in isTranslated ? [] : result.Mistakes.Zip(messages))
        {
            (mistake.IsHint ? terminal.Note : (Action<string>)terminal.Warn)(message);
        }

        return new(text, result.Problem.Signature, () => result.Problem, origin, builtIn: null);
    }

    public Automaton BuildAutomaton()
    {
        try
        {
            return LargeStack.Run(() => Automaton.Of(problem()));
        }
        catch (AutomatonLimitException limit)
        {
            throw new InvalidDataException($"{origin}: {limit.Message}", limit);
        }
    }

    public CompiledProblem Compile(Terminal terminal) =>
        new(
            builtIn
                ?? new FormulaCache(terminal.CacheFolder)
                    .Load(Text, () => RoslynHost.Compile(Text, origin))
                    .GetType(RoslynHost.ClassName, throwOnError: true)!,
            Signature);
}
