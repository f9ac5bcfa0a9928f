namespace TreeDp.Generators.Checking;

/// <summary>A quantity whose variables are still names, as those of an <see cref="OpenAtom"/> are.</summary>
internal sealed record OpenQuantity(Quantity Template, EquatableArray<string> Variables) : Quantity
{
    public static Term Of(Quantity template, IReadOnlyList<string> variables) =>
        Term.Of(
            (template, variables) switch
            {
                (EdgeValue edge, [var x, var y]) when x == y =>
                    new OpenQuantity(new VertexValue(edge.Number, End.Self), [x]),
                _ => new OpenQuantity(template, [.. variables.OrderBy(name => name, StringComparer.Ordinal)]),
            });

    public static List<string> VariablesOf(Term term) =>
        [.. term.Leaves.OfType<OpenQuantity>().SelectMany(open => open.Variables).Distinct()];

    public static Term Rename(Term term, string from, string to) =>
        Replace(term, open => Of(open.Template, [.. open.Variables.Select(name => name == from ? to : name)]));

    /// <summary>The term for a <paramref name="y"/> that is no neighbour: a pair that is no edge has 0.</summary>
    public static Term Apart(Term term, string y) =>
        Replace(term, open => open.Template is EdgeValue && open.Variables.Contains(y) ? Term.Zero : Term.Of(open));

    /// <inheritdoc cref="OpenAtom.Close"/>
    public static Term Close(Term term, string self) =>
        Replace(
            term,
            open => Term.Of(
                open.Template is VertexQuantity quantity
                    ? quantity with { Vertex = open.Variables[0] == self ? End.Self : End.Neighbour }
                    : open.Template));

    private static Term Replace(Term term, Func<OpenQuantity, Term> replacement) =>
        term.Replace(quantity => quantity is OpenQuantity open ? replacement(open) : Term.Of(quantity));
}
