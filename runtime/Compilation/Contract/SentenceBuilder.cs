using System.ComponentModel;
using TreeDp.Logic;
using TreeDp.Logic.Operations;
using TreeDp.Logic.Quantifiers;

namespace TreeDp.CompilerServices;

/// <summary>
/// Composes the automaton of any sentence from those of its parts. Variables are numbers that quantifiers hand to their
/// bodies; a leading set has its number in the automaton's shape. A formula is a term that is 0 or 1.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class SentenceBuilder
{
    /// <summary>The sets that are not leading are numbered from here.</summary>
    private const int LeadingSets = 64;

    private readonly Workspace space;
    private readonly GivenGraph givens;
    private readonly AutomatonShape shape;
    private readonly List<VertexVariable> vertices = [];
    private readonly List<SetVariable> sets = [];

    internal SentenceBuilder(Workspace space, GivenGraph givens, AutomatonShape shape)
    {
        this.space = space;
        this.givens = givens;
        this.shape = shape;
    }

    /// <summary>All the formulas hold.</summary>
    public Phrase All(params Phrase[] formulas) =>
        formulas is [var only] ? only : Of(new Conjunction(space, Array.ConvertAll(formulas, formula => formula.Node)));

    /// <summary>One of the formulas holds.</summary>
    public Phrase Any(params Phrase[] formulas) => !All(Array.ConvertAll(formulas, formula => !formula));

    /// <summary>Some vertex satisfies a formula.</summary>
    public Phrase Exists(Func<int, Phrase> body) => Bind(body, (x, node) => new SomeVertex(space, x, node));

    /// <summary>Every vertex satisfies a formula.</summary>
    public Phrase ForAll(Func<int, Phrase> body) => !Exists(x => !body(x));

    /// <summary>Some set of vertices satisfies a formula.</summary>
    public Phrase ExistsVertices(Func<int, Phrase> body) => Bind(SetKind.Vertices, 2, first => body(first + 1));

    /// <summary>Some set of edges satisfies a formula.</summary>
    public Phrase ExistsEdges(Func<int, Phrase> body) => Bind(SetKind.Edges, 2, first => body(first + 1));

    /// <summary>Some set of arcs satisfies a formula.</summary>
    public Phrase ExistsArcs(Func<int, Phrase> body) => Bind(SetKind.Arcs, 2, first => body(first + 1));

    /// <summary>Some partition of the vertices satisfies a formula, which gets the first of their numbers.</summary>
    public Phrase ExistsVertices(int parts, Func<int, Phrase> body) => Bind(SetKind.Vertices, parts, body);

    /// <summary>Some partition of the edges satisfies a formula, which gets the first of their numbers.</summary>
    public Phrase ExistsEdges(int parts, Func<int, Phrase> body) => Bind(SetKind.Edges, parts, body);

    /// <summary>Some partition of the arcs satisfies a formula, which gets the first of their numbers.</summary>
    public Phrase ExistsArcs(int parts, Func<int, Phrase> body) => Bind(SetKind.Arcs, parts, body);

    /// <summary>A term, added up over all vertices; of a formula, the number of those that satisfy it.</summary>
    public Phrase Sum(Func<int, Phrase> amount) =>
        Bind(amount, (x, node) => new VertexTotal(space, x, node, givens.Graph.VertexCount));

    /// <summary>A term if a formula holds, and else 0.</summary>
    public Phrase If(Phrase formula, Phrase term) => Of(new Conditional(space, formula.Node, term.Node));

    /// <summary>The sum of multiples of terms. No factor is 0.</summary>
    public Phrase Plus(params (long Factor, Phrase Term)[] multiples) =>
        Of(
            new Combination(
                space,
                [.. multiples.Select(each => each.Term.Node)],
                [.. multiples.Select(each => each.Factor)]));

    /// <summary>The absolute value of a term.</summary>
    public Phrase Abs(Phrase term) => Of(new Absolute(space, term.Node));

    /// <summary>The remainder of a term, from 0 up.</summary>
    public Phrase Remainder(Phrase term, int modulus) => Of(new Remainder(space, term.Node, modulus));

    /// <summary>One term is at least another.</summary>
    public Phrase AtLeast(Phrase left, Phrase right) => Of(new NotNegative(space, Plus((1, left), (-1, right)).Node));

    /// <summary>Two terms are equal, or two formulas equivalent.</summary>
    public Phrase Equal(Phrase left, Phrase right) => Of(new IsZero(space, Plus((1, left), (-1, right)).Node));

    private Phrase Of(Node node) => new(space, node);

    private Phrase Bind(Func<int, Phrase> body, Func<VertexVariable, Node, Node> quantify)
    {
        var variable = new VertexVariable();
        vertices.Add(variable);
        return Of(quantify(variable, body(vertices.Count - 1).Node));
    }

    private Phrase Bind(SetKind kind, int parts, Func<int, Phrase> body)
    {
        var partition = new Partition(kind, parts);
        int first = LeadingSets + sets.Count;
        sets.AddRange(Enumerable.Range(0, parts).Select(partition.Part));
        return Of(new SomeSet(space, partition, body(first).Node));
    }

    private SetVariable SetOf(int set) =>
        set >= LeadingSets ? sets[set - LeadingSets]
        : Has(shape.ArcSets, set) ? new(SetKind.Arcs, (piece, arc) => Has(piece.EdgeSets, set + arc))
        : Has(shape.EdgeSets, set) ? new(SetKind.Edges, (piece, _) => Has(piece.EdgeSets, set))
        : new(SetKind.Vertices, (piece, end) => Has(piece.Ends[end].Sets, set));

    private static bool Has(ulong mask, int bit) => ((mask >> bit) & 1) != 0;
}
