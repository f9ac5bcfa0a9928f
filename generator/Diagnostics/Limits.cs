namespace TreeDp.Generators.Diagnostics;

/// <summary>What keeps a formula from exhausting the compiler.</summary>
internal static class Limits
{
    /// <summary>Characters in a formula.</summary>
    public const int Length = 100_000;

    /// <summary>Parentheses and quantified variables that are open at once.</summary>
    public const int Nesting = 256;

    /// <summary>Quantifiers that are open at once in a sentence outside the guarded fragment.</summary>
    public const int GeneralNesting = 10;

    /// <summary>Sets that binders declare; each is a bit of one word.</summary>
    public const int Sets = 64;

    /// <summary>Relations and integers that binders declare; each is a parameter.</summary>
    public const int Givens = 256;

    /// <summary>Arguments of a given relation.</summary>
    public const int Arity = 16;

    /// <summary>Atoms and connectives that are copied to bring quantifiers into the fragment.</summary>
    public const int Growth = 100_000;

    /// <summary>Errors, and also warnings, that are reported for one formula.</summary>
    public const int Mistakes = 100;
}
