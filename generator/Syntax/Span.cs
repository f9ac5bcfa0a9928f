namespace TreeDp.Generators.Syntax;

/// <summary>A range of characters in the text of a formula. It is empty only at the end of the text.</summary>
internal readonly record struct Span(int Start, int Length)
{
    public int End => Start + Length;

    public Span Through(Span last) => new(Start, last.End - Start);
}
