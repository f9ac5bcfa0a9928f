using System.Collections.Immutable;
using System.Globalization;
using TreeDp.Generators.Checking;
using TreeDp.Generators.Syntax;

namespace TreeDp.Generators.Tests;

/// <summary>
/// A small random graph with values for all names. It evaluates a formula as written, and also as lowered.
/// </summary>
internal sealed class Structure(Random random)
{
    private static readonly string[] Signs = ["=", "!=", "<", "<=", ">", ">="];

    private readonly int[] vertices = [.. Enumerable.Range(0, random.Next(5))];
    private readonly int k = random.Next(-1, 4);
    private readonly double density = random.Next(3) == 0 ? 0.95 : 0.5;
    private readonly Dictionary<string, bool> facts = [];

    public bool Satisfies(Formula formula) => Holds(formula, ImmutableDictionary<string, int>.Empty);

    public bool Satisfies(Condition sentence) => Holds(sentence, []);

    private bool Fact(string name, params int[] tuple)
    {
        var key = $"{name} {string.Join(' ', name is "E" or "F" ? tuple.Order() : tuple.AsEnumerable())}";
        return facts.TryGetValue(key, out var known)
            ? known
            : facts[key] = random.NextDouble() < (name == "E" ? density : 0.5) && (name != "F" || Fact("E", tuple));
    }

    private int Size(string name) =>
        name == "F"
            ? vertices.Sum(u => vertices.Count(v => u <= v && Fact(name, u, v)))
            : vertices.Count(v => Fact(name, v));

    private bool Holds(Formula formula, ImmutableDictionary<string, int> values) =>
        formula switch
        {
            Truth truth => truth.Value,
            Application atom => Fact(atom.Name.Text, [.. atom.Arguments.Select(argument => values[argument.Text])]),
            Compared test => Compare(ValueOf(test.Left, values), test.Sign.Text, ValueOf(test.Right, values)),
            Negation negation => !Holds(negation.Operand, values),
            Chain chain => chain
                .Operands.Select(operand => Holds(operand, values))
                .Reverse()
                .Aggregate(
                    (right, left) =>
                        chain.Connective switch
                        {
                            TokenKind.And => left && right,
                            TokenKind.Or => left || right,
                            TokenKind.Implies => !left || right,
                            _ => left == right,
                        }),
            Quantified { Quantifier.Kind: TokenKind.Exists, Variables: [var x] } some => vertices.Any(v =>
                Holds(some.Body, values.SetItem(x.Text, v))),
            Quantified { Variables: [var x] } all => vertices.All(v => Holds(all.Body, values.SetItem(x.Text, v))),
            _ => throw new ArgumentException(formula.ToString()),
        };

    /// <summary>The value of a variable is the number of its vertex.</summary>
    private int ValueOf(TermSyntax term, ImmutableDictionary<string, int> values) =>
        term switch
        {
            Numeral numeral => int.Parse(numeral.Digits.Text, CultureInfo.InvariantCulture),
            Named named => values.GetValueOrDefault(named.Name.Text, k),
            Counted count => vertices.Count(v => Holds(count.Body, values.SetItem(count.Variable.Text, v))),
            Sized size => Size(size.Set.Text),
            Calculation { Operations: [{ Sign.Text: "%" } remainder] } calculation =>
                ValueOf(calculation.First, values) % ValueOf(remainder.Operand, values),
            _ => throw new ArgumentException(term.ToString()),
        };

    /// <summary>There is no end in a sentence, one in a count of vertices, and two in a count of neighbours.</summary>
    private bool Holds(Condition condition, int[] ends) =>
        condition switch
        {
            Constant constant => constant.Value,
            Not not => !Holds(not.Operand, ends),
            And and => and.Operands.All(operand => Holds(operand, ends)),
            Or or => or.Operands.Any(operand => Holds(operand, ends)),
            Iff iff => Holds(iff.Left, ends) == Holds(iff.Right, ends),
            InVertexSet atom => Fact(atom.Set.Name, ends[(int)atom.Vertex]),
            InEdgeSet atom => Fact(atom.Set.Name, ends[0], ends[1]),
            InRelation atom => Fact(atom.Relation.Name, [.. atom.Arguments.Select(end => ends[(int)end])]),
            HasLoop atom => Fact("E", ends[(int)atom.Vertex], ends[(int)atom.Vertex]),
            AdjacentToAll atom => vertices.All(v => Fact("E", ends[(int)atom.Vertex], v)),
            IsLoop => ends[0] == ends[1],
            NeighbourCount count when ends[(int)count.Vertex] is var x => Passes(
                vertices.Count(y => Fact("E", x, y) && Holds(count.Body, [x, y])),
                count.Comparison),
            VertexCount count when ends is [] => Passes(
                vertices.Count(x => Holds(count.Body, [x])),
                count.Comparison),
            EdgeSetSize size when ends is [] => Passes(Size(size.Set.Name), size.Comparison),
            TermTest test => Compare(ValueOf(test.Term, ends), Signs[(int)test.Comparator], 0),
            _ => throw new ArgumentException($"{condition} is out of place."),
        };

    private int ValueOf(Term term, int[] ends) =>
        (int)term.Constant + term.Summands.Sum(summand => (int)summand.Factor * ValueOf(summand.Quantity, ends));

    private int ValueOf(Quantity quantity, int[] ends) =>
        quantity switch
        {
            IntegerValue => k,
            Remainder remainder => ValueOf(remainder.Operand, ends) % remainder.Modulus,
            NeighbourSum sum when ends[(int)sum.Vertex] is var x =>
                vertices.Where(y => Fact("E", x, y) && Holds(sum.Body, [x, y])).Sum(y => ValueOf(sum.Amount, [x, y])),
            VertexSum sum => vertices.Where(x => Holds(sum.Body, [x])).Sum(x => ValueOf(sum.Amount, [x])),
            _ => throw new ArgumentException($"{quantity} is out of place."),
        };

    private bool Passes(int count, Comparison comparison) =>
        Compare(
            count % (comparison.Modulus ?? int.MaxValue),
            Signs[(int)comparison.Comparator],
            comparison.Given is null ? comparison.Number : k);

    private static bool Compare(int left, string sign, int right) =>
        sign switch
        {
            "=" => left == right,
            "!=" => left != right,
            "<" => left < right,
            "<=" => left <= right,
            ">" => left > right,
            _ => left >= right,
        };
}
