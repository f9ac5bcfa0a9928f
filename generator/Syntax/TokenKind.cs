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

    Open,
    Close,
    Comma,
    Colon,
    Semicolon,
    Slash,
    Percent,
}
