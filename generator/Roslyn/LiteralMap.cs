using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using TreeDp.Generators.Syntax;

namespace TreeDp.Generators.Roslyn;

/// <summary>Where each character of a string's value is written in its literal.</summary>
internal sealed class LiteralMap
{
    private readonly SyntaxToken literal;
    private readonly string text;
    private readonly List<TextSpan> places = [];

    private LiteralMap(SyntaxToken literal)
    {
        this.literal = literal;
        text = literal.Text;
    }

    /// <summary>Null if the expression is no well-formed string literal.</summary>
    public static LiteralMap? Of(ExpressionSyntax expression)
    {
        if (expression.DescendantNodesAndSelf().First(node => node is not ParenthesizedExpressionSyntax)
            is not LiteralExpressionSyntax { Token: var literal })
        {
            return null;
        }

        var map = new LiteralMap(literal);
        var quotes = map.text.TakeWhile(c => c == '"').Count();
        switch (literal.ContainsDiagnostics ? SyntaxKind.None : literal.Kind())
        {
            case SyntaxKind.StringLiteralToken when quotes == 0:
                map.ReadVerbatim();
                break;
            case SyntaxKind.StringLiteralToken:
                map.ReadRegular();
                break;
            case SyntaxKind.SingleLineRawStringLiteralToken:
                map.AddPlain(quotes, map.text.Length - quotes);
                break;
            case SyntaxKind.MultiLineRawStringLiteralToken:
                map.ReadRaw(quotes);
                break;
            default:
                return null;
        }

        return map;
    }

    /// <summary>The source of a range of the value; the whole literal for an empty range.</summary>
    public TextSpan Locate(Span span) =>
        span.Length == 0 || span.End > places.Count
            ? literal.Span
            : TextSpan.FromBounds(
                literal.SpanStart + places[span.Start].Start,
                literal.SpanStart + places[span.End - 1].End);

    private void ReadVerbatim()
    {
        for (var i = "@\"".Length; i < text.Length - 1; i = places[^1].End)
        {
            places.Add(new TextSpan(i, text[i] == '"' ? 2 : 1));
        }
    }

    private void ReadRegular()
    {
        for (var i = 1; i < text.Length - 1; i = places[^1].End)
        {
            var length = (text[i], text[i + 1]) switch
            {
                ('\\', 'u') => 6,
                ('\\', 'U') => 10,
                ('\\', 'x') => 2
                    + text.Substring(i + 2, Math.Min(4, text.Length - i - 2)).TakeWhile(Uri.IsHexDigit).Count(),
                ('\\', _) => 2,
                _ => 1,
            };
            var isPair =
                length == 10
                && int.Parse(text.Substring(i + 2, 8), NumberStyles.HexNumber, CultureInfo.InvariantCulture)
                    > char.MaxValue;
            places.AddRange(Enumerable.Repeat(new TextSpan(i, length), isPair ? 2 : 1));
        }
    }

    /// <summary>
    /// The first and last lines hold only quotes, and the last one's indentation is taken from all others.
    /// </summary>
    private void ReadRaw(int quotes)
    {
        var lines = SourceText.From(text).Lines;
        var indentation = lines[^1].Span.Length - quotes;
        for (var i = 1; i < lines.Count - 1; i++)
        {
            AddPlain(
                Math.Min(lines[i].Start + indentation, lines[i].End),
                i < lines.Count - 2 ? lines[i].EndIncludingLineBreak : lines[i].End);
        }
    }

    private void AddPlain(int start, int end) =>
        places.AddRange(Enumerable.Range(start, end - start).Select(i => new TextSpan(i, 1)));
}
