namespace TreeDp.Logic;

/// <summary>The values that a term may still take. Its arithmetic throws rather than wraps.</summary>
internal readonly record struct Interval(Int128 Least, Int128 Most)
{
    /// <summary>A formula is a term that is 0 or 1.</summary>
    public static Interval Truth => new(0, 1);

    public bool IsPoint => Least == Most;

    public static Interval Of(Int128 value) => new(value, value);

    public static Interval operator +(Interval left, Interval right) =>
        new(checked(left.Least + right.Least), checked(left.Most + right.Most));

    public Interval Times(long factor) =>
        factor < 0
            ? new(checked(Most * factor), checked(Least * factor))
            : new(checked(Least * factor), checked(Most * factor));

    /// <summary>These values, and all between them and zero.</summary>
    public Interval OrZero() => new(Int128.Min(Least, 0), Int128.Max(Most, 0));
}
