using System.ComponentModel;
using TreeDp.Logic;
using TreeDp.Logic.Operations;

namespace TreeDp.CompilerServices;

/// <summary>A formula or a term that a <see cref="SentenceBuilder"/> has made. Each is used once.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Phrase
{
    private readonly Workspace space;

    internal Phrase(Workspace space, Node node)
    {
        this.space = space;
        Node = node;
    }

    internal Node Node { get; }

    /// <summary>The formula does not hold.</summary>
    public static Phrase operator !(Phrase formula) =>
        new(
            formula.space,
            formula.Node is Negation negation
                ? negation.Operand
                : new Negation(formula.space, formula.Node));
}
