using Superpower.Model;
using TreeDp.Generators.Diagnostics;
using static TreeDp.Generators.Syntax.TokenKind;

namespace TreeDp.Generators.Syntax;

/// <summary>
/// Reads the binders, and then each sentence on its own, so that a mistake in one hides none in another.
/// </summary>
internal sealed class Parser(string text, List<Mistake> mistakes)
{
    private readonly Token<TokenKind>[] tokens = ContextualKeywords.Mark(FormulaTokenizer.Instance.Tokenize(text));
    private int position;

    public ProblemSyntax Parse()
    {
        var binders = ReadBinders();
        var sentences = new List<Formula>();
        if (binders is null)
        {
            position = EndOf(Semicolon) + 1;
        }

        for (var required = binders is not null; required || position < tokens.Length; required = false)
        {
            LargeStack.ThrowIfCancelled();

            // A late binder is a syntax error, and the names that it declares are no further ones.
            binders = StartsBinder(position) && KindAt(position) != Exists ? null : binders;
            var end = EndOf(Semicolon);
            if (ReadSentence(end) is { } sentence)
            {
                sentences.Add(sentence);
            }

            position = end + 1;
        }

        return new ProblemSyntax(binders, sentences);
    }

    /// <summary>The leading binders; null if they have an error.</summary>
    public List<Binder>? ReadBinders()
    {
        var binders = new List<Binder>();
        for (var rest = new TokenList<TokenKind>(tokens); StartsBinder(position); position = rest.Position)
        {
            if (FirstTooDeep(EndOf(Colon)) is { } tooDeep)
            {
                mistakes.Add(SyntaxErrors.TooDeep(tooDeep));
                return null;
            }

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
            mistakes.Add(SyntaxErrors.TooDeep(tooDeep));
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
            if (kind is Open or OpenTerm)
            {
                outer.Push(depth);
            }
            else if (kind == Close && outer.Count > 0)
            {
                depth = outer.Pop();
            }

            var deepens = kind switch
            {
                _ when declaring => kind != SmallName,
                Open or OpenTerm => KindAt(i - 1) != CapitalName,
                Percent => KindAt(i - 2) is Percent or Times,
                _ => false,
            };
            if (deepens && ++depth > Limits.Nesting)
            {
                return Word.Of(tokens[i]);
            }
        }

        return null;
    }

    private bool StartsBinder(int index) =>
        (KindAt(index), KindAt(index + 1), KindAt(index + 2), KindAt(index + 3))
            is (Given or Min or Max or TokenKind.Random, _, _, _)
                or (Exists, CapitalName or Modifier or Int, _, _)
                or (Exists, SmallName, CapitalName, Colon or Comma);

    private int EndOf(TokenKind closer)
    {
        var end = Array.FindIndex(tokens, position, token => token.Kind == closer);
        return end < 0 ? tokens.Length : end;
    }

    private TokenKind? KindAt(int index) => index >= 0 && index < tokens.Length ? tokens[index].Kind : null;

    private Word? WordAt(int index) => KindAt(index) is null ? null : Word.Of(tokens[index]);

    /// <summary>The grammar reads past the true fault in "forall x y:", where y could start a formula.</summary>
    private void Report(int index, string expected)
    {
        if ((KindAt(index - 3), KindAt(index - 2), KindAt(index - 1), KindAt(index))
            is (Forall or Exists or Comma, SmallName, SmallName, Colon or Comma or SmallName))
        {
            index--;
            expected = "',' or ':'";
        }

        mistakes.Add(SyntaxErrors.Unexpected(WordAt(index - 1), WordAt(index), expected, text.Length));
    }
}
