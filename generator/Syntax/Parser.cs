using Superpower.Model;
using TreeDp.Generators.Diagnostics;
using static TreeDp.Generators.Syntax.TokenKind;

namespace TreeDp.Generators.Syntax;

/// <summary>
/// Reads the binders, and then each sentence on its own, so that a mistake in one hides none in another.
/// </summary>
internal sealed class Parser(string text, List<Mistake> mistakes)
{
    private readonly Token<TokenKind>[] tokens = [.. FormulaTokenizer.Instance.Tokenize(text)];
    private int position;

    public ProblemSyntax Parse()
    {
        var binders = ReadBinders();
        var sentences = new List<Formula>();
        if (binders is null)
        {
            position = EndOfSentence() + 1;
        }

        for (var required = binders is not null; required || position < tokens.Length; required = false)
        {
            // A late binder is a syntax error, and the names that it declares are no further ones.
            binders = StartsBinder(position) ? null : binders;
            var end = EndOfSentence();
            if (ReadSentence(end) is { } sentence)
            {
                sentences.Add(sentence);
            }

            position = end + 1;
        }

        return new ProblemSyntax(binders, sentences);
    }

    private List<Binder>? ReadBinders()
    {
        var binders = new List<Binder>();
        for (var rest = new TokenList<TokenKind>(tokens); StartsBinder(position); position = rest.Position)
        {
            var binder = Grammar.Binder(rest);
            if (!binder.HasValue)
            {
                Report(binder.Remainder.Position, binder.Expectations![0]);
                return null;
            }

            binders.Add(binder.Value);
            rest = binder.Remainder;
        }

        // In "mni S:" a binder was meant, so nothing can be said of the names that the sentences use.
        if (KindAt(position) is SmallName or CapitalName or Modifier
            && KindAt(position + 1) is CapitalName or Modifier or Int)
        {
            mistakes.Add(SyntaxErrors.UnknownBinder(Word.Of(tokens[position])));
            return null;
        }

        return binders;
    }

    private Formula? ReadSentence(int end)
    {
        if (FirstTooDeep(end) is { } tooDeep)
        {
            mistakes.Add(
                new Mistake(
                    MistakeKind.Limit,
                    tooDeep.Span,
                    $"Parentheses and quantifiers may nest {Limits.Nesting} deep. Split the sentence with ';', or drop parentheses."
                ));
            return null;
        }

        var sentence = Grammar.Formula(
            new TokenList<TokenKind>([.. new ArraySegment<Token<TokenKind>>(tokens, position, end - position)]));
        if (sentence.HasValue && sentence.Remainder.IsAtEnd)
        {
            return sentence.Value;
        }

        Report(
            position + sentence.Remainder.Position,
            sentence.HasValue ? SyntaxErrors.AConnective : sentence.Expectations![0]);
        return null;
    }

    /// <summary>
    /// The grammar recurses, so depth is measured before it runs. A quantifier stays open until its parenthesis closes.
    /// </summary>
    private Word? FirstTooDeep(int end)
    {
        var outer = new Stack<int>();
        var depth = 0;
        var declaring = false;
        for (var i = position; i < end; i++)
        {
            var kind = tokens[i].Kind;
            declaring = kind is Forall or Exists || (declaring && kind is SmallName or Comma);
            if (kind == Open)
            {
                outer.Push(depth);
            }
            else if (kind == Close && outer.Count > 0)
            {
                depth = outer.Pop();
            }

            var deepens = declaring ? kind != SmallName : kind == Open && KindAt(i - 1) != CapitalName;
            if (deepens && ++depth > Limits.Nesting)
            {
                return Word.Of(tokens[i]);
            }
        }

        return null;
    }

    private bool StartsBinder(int index) =>
        KindAt(index) is Given or Min or Max
        || (
            KindAt(index) == Exists
            && (
                KindAt(index + 1) is CapitalName or Modifier
                || (KindAt(index + 1), KindAt(index + 2), KindAt(index + 3))
                    is (SmallName, CapitalName, Colon or Comma)));

    private int EndOfSentence()
    {
        var end = Array.FindIndex(tokens, position, token => token.Kind == Semicolon);
        return end < 0 ? tokens.Length : end;
    }

    private TokenKind? KindAt(int index) => index >= 0 && index < tokens.Length ? tokens[index].Kind : null;

    private Word? WordAt(int index) => KindAt(index) is null ? null : Word.Of(tokens[index]);

    /// <summary>
    /// The grammar reads past the true fault in "forall x y:", where y could start a formula, and in "= size(T)", where
    /// "size" could be a name.
    /// </summary>
    private void Report(int index, string expected)
    {
        (index, expected) = (KindAt(index - 3), KindAt(index - 2), KindAt(index - 1), KindAt(index)) switch
        {
            (Forall or Exists or Comma, SmallName, SmallName, Colon or Comma or SmallName) => (
                index - 1,
                "',' or ':'"),
            (_, >= Equal and <= AtLeast, Size or Count, Open) => (index - 1, Grammar.ABound),
            _ => (index, expected),
        };
        mistakes.Add(SyntaxErrors.Unexpected(WordAt(index - 1), WordAt(index), expected, text.Length));
    }
}
