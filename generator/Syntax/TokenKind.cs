namespace TreeDp.Generators.Syntax;

internal enum TokenKind
{
    /// <summary>Characters that the language does not have; the parser reports them.</summary>
    Unknown,
    CapitalName,
    SmallName,
    Number,

    Given,
    Int,
    Min,
    Max,
    Modifier,
    Count,
    Size,
    Exists,
    Forall,
    True,
    False,

    // These are names, except where ContextualKeywords finds otherwise.
    Random,
    Sum,
    Abs,
    Dist,
    Reach,

    Not,
    And,
    Or,
    Implies,
    Iff,

    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,

    Plus,
    Minus,
    Times,
    Percent,

    Open,

    /// <summary>A '(' whose ')' is followed by a sign, so that it cannot hold a formula.</summary>
    OpenTerm,
    Close,
    Comma,
    Colon,
    Semicolon,
    Slash,
    Dots,
}
