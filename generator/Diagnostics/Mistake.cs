using System.Globalization;
using TreeDp.Generators.Syntax;

namespace TreeDp.Generators.Diagnostics;

/// <summary>An error or a warning about a formula.</summary>
/// <param name="Kind">What is wrong.</param>
/// <param name="Span">The characters to underline.</param>
/// <param name="Message">What to tell the user, in whole sentences.</param>
/// <param name="Replacement">Text that would mend it, in place of the underlined characters.</param>
internal sealed record Mistake(MistakeKind Kind, Span Span, string Message, string? Replacement = null)
{
    public string Id => "MSO" + ((int)Kind).ToString("000", CultureInfo.InvariantCulture);

    public bool IsError => Kind < MistakeKind.Unused && !IsHint;

    /// <summary>Whether it only says how the formula could be solved faster.</summary>
    public bool IsHint => Kind is MistakeKind.Unguarded or MistakeKind.ThirdVariable;
}

/// <summary>The value is the number in the diagnostic's ID. Warnings start at 101.</summary>
internal enum MistakeKind
{
    Syntax = 1,
    UnknownName = 2,
    UnboundVariable = 3,
    WrongArity = 4,
    DuplicateName = 5,
    WrongKind = 6,
    Unguarded = 7,
    ThirdVariable = 8,
    BadNumber = 9,
    Limit = 10,
    NotPartial = 11,
    FileLocal = 12,
    Internal = 13,
    BadModifier = 14,
    NotLinear = 15,
    BadDistance = 16,
    Unused = 101,
    ConstantSentence = 102,
    SuspiciousGuard = 103,
}
