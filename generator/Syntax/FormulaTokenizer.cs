using System.Globalization;
using Superpower;
using Superpower.Model;
using static TreeDp.Generators.Syntax.TokenKind;

namespace TreeDp.Generators.Syntax;

/// <summary>Cuts any text into tokens; it never fails.</summary>
internal sealed class FormulaTokenizer : Tokenizer<TokenKind>
{
    // A symbol stands before those that it starts with. The unknown ones are other languages' arrows.
    private static readonly (string Text, TokenKind Kind)[] Symbols =
    [
        ("(", Open),
        (")", Close),
        (",", Comma),
        (":", Colon),
        (";", Semicolon),
        ("/", Slash),
        ("..", Dots),
        ("%", Percent),
        ("+", Plus),
        ("*", Times),
        ("<=>", Unknown),
        ("=>", Unknown),
        ("<>", Unknown),
        ("<->", Iff),
        ("↔", Iff),
        ("->", Implies),
        ("→", Implies),
        ("-", Minus),
        ("−", Minus),
        ("&&", And),
        ("&", And),
        ("∧", And),
        ("||", Or),
        ("|", Or),
        ("∨", Or),
        ("==", Equal),
        ("=", Equal),
        ("!=", NotEqual),
        ("≠", NotEqual),
        ("!", Not),
        ("¬", Not),
        ("<=", AtMost),
        ("≤", AtMost),
        ("<", Less),
        (">=", AtLeast),
        ("≥", AtLeast),
        (">", Greater),
        ("∀", Forall),
        ("∃", Exists),
    ];

    public static FormulaTokenizer Instance { get; } = new();

    public static IReadOnlyDictionary<string, TokenKind> Keywords { get; } =
        new Dictionary<string, TokenKind>
        {
            ["given"] = Given,
            ["int"] = Int,
            ["min"] = Min,
            ["max"] = Max,
            ["partition"] = Modifier,
            ["connected"] = Modifier,
            ["forest"] = Modifier,
            ["edges"] = Modifier,
            ["count"] = Count,
            ["size"] = Size,
            ["exists"] = Exists,
            ["forall"] = Forall,
            ["true"] = True,
            ["false"] = False,
            ["not"] = Not,
            ["and"] = And,
            ["or"] = Or,
        };

    /// <summary>What ends a line, here as in C#.</summary>
    public static char[] LineBreaks { get; } = ['\n', '\r', '\u0085', '\u2028', '\u2029'];

    protected override IEnumerable<Result<TokenKind>> Tokenize(TextSpan span)
    {
        while (!span.IsAtEnd)
        {
            LargeStack.ThrowIfCancelled();
            var (kind, length) = Read(span.Source!, span.Position.Absolute);
            var rest = span.Skip(length);
            if (kind is not null)
            {
                yield return Result.Value(kind.Value, span, rest);
            }

            span = rest;
        }
    }

    /// <summary>The token that starts here; blanks and comments have no kind.</summary>
    private static (TokenKind? Kind, int Length) Read(string text, int start)
    {
        var first = text[start];
        if (char.IsWhiteSpace(first) || first == '\uFEFF')
        {
            return (null, 1);
        }

        if (StartsWith("//"))
        {
            return (null, Run(i => !LineBreaks.Contains(text[i])));
        }

        if (first is >= '0' and <= '9')
        {
            return (Number, Run(i => text[i] is >= '0' and <= '9'));
        }

        if (char.IsLetter(text, start))
        {
            var word = text.Substring(start, Run(i => IsPartOfName(text, i)));
            return (
                Keywords.TryGetValue(word, out var keyword) ? keyword
                : char.IsUpper(text, start) ? CapitalName
                : SmallName,
                word.Length);
        }

        foreach (var (symbol, kind) in Symbols)
        {
            if (StartsWith(symbol))
            {
                return (kind, symbol.Length);
            }
        }

        return (Unknown, LengthAt(start));

        bool StartsWith(string symbol) => string.CompareOrdinal(text, start, symbol, 0, symbol.Length) == 0;

        int LengthAt(int i) => char.IsSurrogatePair(text, i) ? 2 : 1;

        int Run(Func<int, bool> belongs)
        {
            var end = start;
            while (end < text.Length && belongs(end))
            {
                end += LengthAt(end);
            }

            return end - start;
        }
    }

    private static bool IsPartOfName(string text, int i) =>
        char.IsLetterOrDigit(text, i)
        || text[i] == '_'
        || char.GetUnicodeCategory(text, i) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
