using TreeDp.Generators.Syntax;

namespace TreeDp.Generators.Checking;

/// <summary>
/// A sentence outside the guarded fragment. Its quantifiers stay as they are written, and its atoms are
/// <see cref="OpenAtom"/>s. It is always a conjunct of the whole.
/// </summary>
/// <param name="Body">What it says.</param>
/// <param name="Text">Its place in the formula.</param>
internal sealed record GeneralSentence(Condition Body, Span Text) : Condition;

/// <summary><c>exists x: …</c> in a <see cref="GeneralSentence"/>.</summary>
internal sealed record SomeVertex(string Variable, Condition Body) : Condition;

/// <summary><c>exists X: …</c> of one set, or of the sets of one partition.</summary>
internal sealed record SomeSets(EquatableArray<DeclaredSet> Sets, Condition Body) : Condition;

/// <summary><c>sum(x: …, …)</c> or <c>count(x: …)</c> in a <see cref="GeneralSentence"/>.</summary>
internal sealed record FreeSum(string Variable, Condition Body, Term Amount) : Quantity;
