using Superpower.Model;
using static TreeDp.Generators.Syntax.TokenKind;

namespace TreeDp.Generators.Syntax;

/// <summary>
/// Tells, from the tokens around it, whether a word is a keyword or a name and whether a '(' opens a term. So any of
/// these words can name a number, and the grammar still decides on one token.
/// </summary>
internal sealed class ContextualKeywords
{
    private readonly Token<TokenKind>[] tokens;
    private readonly HashSet<string> integers = [];
    private readonly HashSet<string> functions = [];

    private ContextualKeywords(IEnumerable<Token<TokenKind>> source)
    {
        tokens = [.. source];
        for (var i = 1; i < tokens.Length; i++)
        {
            if (KindAt(i - 1) == Int)
            {
                (KindAt(i + 1) is Slash or SmallName ? functions : integers).Add(TextAt(i));
            }
        }
    }

    public static IReadOnlyList<string> Modifiers { get; } =
    ["partition", "connected", "forest", "edges", "arcs", "acyclic", "real"];

    public static Token<TokenKind>[] Mark(IEnumerable<Token<TokenKind>> source)
    {
        var marker = new ContextualKeywords(source);
        marker.MarkWords();
        marker.MarkParentheses();
        return marker.tokens;
    }

    private static bool IsSign(TokenKind? kind) => kind is >= Equal and <= Percent;

    private void MarkWords()
    {
        var isVariable = false;
        for (var i = 0; i < tokens.Length; i++)
        {
            // The colon after a quantifier's variables is optional, so "forall sum (…)" declares a variable.
            isVariable =
                KindAt(i - 1) is Forall or Exists || (isVariable && (KindAt(i) == Comma || KindAt(i - 1) == Comma));
            var kind = tokens[i].Kind switch
            {
                SmallName when IsModifier(i) => Modifier,
                SmallName when !isVariable => KeywordAt(i),
                Min or Max or Modifier or Count or Size when !isVariable && NamesNumber(i) => SmallName,
                var other => other,
            };
            tokens[i] = new(kind, tokens[i].Span);
        }
    }

    private void MarkParentheses()
    {
        var open = new Stack<int>();
        for (var i = 0; i < tokens.Length; i++)
        {
            if (KindAt(i) == Open)
            {
                open.Push(i);
            }
            else if (KindAt(i) == Close && open.Count > 0 && open.Pop() is var start && IsSign(KindAt(i + 1)))
            {
                tokens[start] = new(OpenTerm, tokens[start].Span);
            }
        }
    }

    private TokenKind KeywordAt(int i) =>
        (TextAt(i), KindAt(i + 1)) switch
        {
            ("random", CapitalName or SmallName or Modifier or Int) when KindAt(i - 1) is null or Colon or Semicolon =>
                TokenKind.Random,
            _ when IsApplied(i) => SmallName,
            ("sum", Open) => Sum,
            ("abs", Open) => Abs,
            ("dist", Open) => Dist,
            ("reach", Open) => Reach,
            _ => SmallName,
        };

    /// <summary>In "exists real S(real)" the word is a variable, and in "exists real S:" a modifier.</summary>
    private bool IsModifier(int i)
    {
        if (
            !Modifiers.Contains(TextAt(i))
            || KindAt(i - 1) is not (Forall or Exists or Min or Max or Modifier or TokenKind.Random))
        {
            return false;
        }

        var end = i;
        while (end < i + Modifiers.Count && Modifiers.Contains(TextAt(end)))
        {
            end++;
        }

        return KindAt(i - 1) is not (Forall or Exists)
            || KindAt(end) == Int
            || (KindAt(end) == CapitalName && KindAt(end + 1) != Open);
    }

    private bool NamesNumber(int i) =>
        KindAt(i - 1) == Int
        || IsApplied(i)
        || IsSign(KindAt(i + 1))
        || KindAt(i + 1) is Close or Dots
        || (KindAt(i + 1) != Open && (IsSign(KindAt(i - 1)) || KindAt(i - 1) == Dots));

    /// <summary>Whether the word is declared as a number of vertices or edges, and has variables here.</summary>
    private bool IsApplied(int i) =>
        functions.Contains(TextAt(i))
        && (KindAt(i + 1), KindAt(i + 2)) is (Open, SmallName)
        && !integers.Contains(TextAt(i + 2))
        && (KindAt(i + 3), KindAt(i + 4)) is (Close, _) or (Comma, SmallName);

    private TokenKind? KindAt(int index) => index >= 0 && index < tokens.Length ? tokens[index].Kind : null;

    private string TextAt(int index) => index < tokens.Length ? tokens[index].ToStringValue() : "";
}
