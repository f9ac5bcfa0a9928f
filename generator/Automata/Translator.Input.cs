using TreeDp.Generators.Automata.Conditions;
using TreeDp.Generators.Automata.Parts;
using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata;

/// <summary>
/// Writes the code that runs when the automaton is made: what the givens alone decide, and which values a term can
/// take. Each sum, path and distance is worked out once for the whole graph.
/// </summary>
internal sealed partial class Translator
{
    private const string Values = AutomatonEmitter.Services + ".Values";

    /// <summary>So few remainders are all taken to be possible, which spares listing the values before them.</summary>
    private const int FewRemainders = 64;

    private string OfInput(Condition leaf) =>
        leaf switch
        {
            InRelation atom => $"input.Holds({atom.Relation.Index}, {string.Join(", ", atom.Arguments.Select(Owner))})",
            HasLoop atom => $"input.HasLoop({Owner(atom.Vertex)})",
            AdjacentToAll atom => $"input.IsAdjacentToAll({Owner(atom.Vertex)})",
            IsLoop => "x == y",
            Reachable atom => $"{Reached(atom with { Vertex = End.Self })}[{Owner(atom.Vertex)}]",
            Near atom => $"IsWithin({Distances(atom)}[{Owner(atom.Vertex)}], {Of(atom.Radius, Reading.Input).Code})",
            _ => Of(Bounds.AsTermTest(leaf)!, Reading.Input),
        };

    private Expression OfInput(Quantity quantity) =>
        quantity switch
        {
            IntegerValue value => Expression.Int($"(long){Counter.FieldOf(value.Integer)}"),
            VertexValue { Number.Arity: 1 } value => Number(value.Number, value.Vertex),
            VertexValue value => Number(value.Number, value.Vertex, value.Vertex),
            EdgeValue value => Number(value.Number, End.Self, End.Neighbour),
            NeighbourSum sum => Expression.Long($"{Sums(sum with { Vertex = End.Self })}[{Owner(sum.Vertex)}]"),
            _ => Expression.Long(Total((VertexSum)quantity)),
        };

    private static Expression Number(GivenNumber number, params End[] ends) =>
        Expression.Long($"input.Number({number.Index}, {string.Join(", ", ends.Select(Owner))})");

    private string Sums(NeighbourSum sum) =>
        Precompute(sum, "long[]", "sums", () => $"input.NeighbourSums((x, y) => {If(sum.Body, sum.Amount)})");

    private string Total(VertexSum sum) =>
        Precompute(sum, "long", "total", () => $"input.Sum(x => {If(sum.Body, sum.Amount)})");

    private string Reached(Reachable atom) =>
        Precompute(atom, "bool[]", "reached", () =>
            $"input.Reach(x => {Of(atom.Source, Reading.Input)}, x => {Of(atom.Through, Reading.Input)}, "
            + $"(x, y) => {Of(atom.Step, Reading.Input)})");

    private string Distances(Near atom) =>
        Precompute((atom.Source, atom.Lengths), "long[]", "distances", () =>
            $"input.Distances(x => {Of(atom.Source, Reading.Input)}, {LengthsOf(atom)})");

    private static string LengthsOf(Near atom) =>
        atom.Lengths is { } lengths ? $"input.Lengths({lengths.Index})" : "null";

    private string If(Condition test, Term amount) =>
        test == Logic.True
            ? Of(amount, Reading.Input).Code
            : $"{Of(test, Reading.Input)} ? {Of(amount, Reading.Input).Code} : 0";

    /// <summary>Code for the values that a term of the vertex or edge at hand can take.</summary>
    private string Possible(Term term)
    {
        var unknown = term.Where(quantity => !Nesting.IsGiven(quantity));
        var sets = unknown
            .Summands.GroupBy(summand => GroupOf(summand.Quantity, Reading.Vertex))
            .Select(group => (group.Key, Part: new Term([.. group], 0)))
            .Select(group =>
                group.Key switch
                {
                    Group.Graph => PossibleTotal(group.Part),
                    End end => $"{PossibleAround(Ends.To(End.Self, group.Part))}[{Owner(end)}]",
                    _ => Possible(group.Part.Summands[0]),
                })
            .ToList();
        if (sets.Count == 0 || term != unknown)
        {
            sets.Add($"Only({Of(term - unknown, Reading.Input).Code})");
        }

        return sets.Aggregate((all, next) => $"{all}.Plus({next})");
    }

    private string Possible(Summand summand) =>
        summand.Quantity switch
        {
            Absolute absolute => $"{Possible(absolute.Operand)}.Abs()",
            Remainder { Modulus: <= FewRemainders } remainder => $"input.Range(0, {remainder.Modulus - 1})",
            Remainder remainder => $"{Possible(remainder.Operand)}.Remainder({remainder.Modulus})",
            var value => $"{parts.Numbers[((FoundValue)value).Number.Index].Digit.Name}.Values",
        } + (summand.Factor.IsOne ? "" : $".Times({Expression.Of(summand.Factor).Code})");

    private string PossibleAround(Term sum) =>
        Precompute((nameof(Possible), sum), $"{Values}[]", "values", () =>
            $"input.PossibleNeighbourSums((x, y) => {PossibleOfEdge(sum)})");

    private string PossibleTotal(Term sum) =>
        Precompute((nameof(Possible), sum), Values, "values", () => $"input.PossibleSum({PossibleOfItems(sum)})");

    private string PossibleOfEdge(Term sum) => PossibleAmounts(sum.Summands);

    /// <summary>The functions for what a vertex, an edge and a loop can add to sums over the graph.</summary>
    private string PossibleOfItems(Term sum)
    {
        var ofVertex = sum.Summands.Where(summand => summand.Quantity is VertexSum);
        var ofEdge = sum.Summands.SelectMany(summand =>
            summand.Quantity is EdgeSum edges ? Part.NumbersOf(edges.Set).Select(_ => summand) : []);
        return $"x => {PossibleAmounts(ofVertex)}, (x, y) => {PossibleAmounts(ofEdge)}";
    }

    private string PossibleAmounts(IEnumerable<Summand> sums) =>
        sums.Select(PossibleAmount).DefaultIfEmpty("Only(0)").Aggregate((all, next) => $"{all}.Plus({next})");

    private string PossibleAmount(Summand sum)
    {
        var body = (sum.Quantity as NeighbourSum)?.Body ?? (sum.Quantity as VertexSum)?.Body ?? Logic.True;
        var given = NormalForm.All(NormalForm.Conjuncts(body).Where(Nesting.IsGiven));
        var values = $"{Possible(AmountOf(sum.Quantity) * sum.Factor)}.OrZero()";
        return given == Logic.True ? values : $"({Of(given, Reading.Input)} ? {values} : Only(0))";
    }

    /// <summary>The name of the field that holds what the code gives.</summary>
    private string Precompute(object key, string type, string name, Func<string> code) =>
        parts.Share(key, number => new Precomputed(type, $"{name}{number + 1}", code())).Name;
}
