using System.Text;
using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Conditions;

/// <summary>Writes a condition in the language of formulas, for comments and tables. A long one is cut short.</summary>
internal sealed partial class FormulaText
{
    private const int MaxLength = 160;

    private readonly StringBuilder text = new();

    private enum Binding
    {
        Loosest,
        Iff,
        Or,
        And,
        Atom,
    }

    public static string Of(Condition sentence) => Text("", sentence, new(0, 0, 0), Binding.Loosest);

    public static string OfVertex(Condition condition) => Text("", condition, new(0, 0, 1), Binding.Loosest);

    public static string OfEdge(Condition condition) => Text("", condition, new(0, 1, 2), Binding.Loosest);

    public static string OfEachVertex(Condition condition) =>
        Text("forall x: ", condition, new(0, 0, 1), Binding.Loosest);

    public static string OfEachEdge(Condition condition) =>
        Text("forall x, y: E(x, y) -> ", condition, new(0, 1, 2), Binding.Or);

    /// <summary>What a test counts, without the comparison.</summary>
    public static string OfCount(Condition test) =>
        new FormulaText().WriteCount(test, new(0, 0, test is NeighbourCount ? 1 : 0)).ToString();

    public override string ToString() =>
        text.Length <= MaxLength
            ? text.ToString()
            : text.ToString(0, char.IsLowSurrogate(text[MaxLength]) ? MaxLength - 1 : MaxLength) + "...";

    private static string Text(string prefix, Condition condition, Names names, Binding least) =>
        new FormulaText().Write(prefix).Write(condition, names, least).ToString();

    private static Binding BindingOf(Condition condition) =>
        condition switch
        {
            Iff => Binding.Iff,
            Or => Binding.Or,
            And => Binding.And,
            NeighbourCount test when IsQuantifier(test.Comparison) => Binding.Loosest,
            VertexCount test when IsQuantifier(test.Comparison) => Binding.Loosest,
            _ => Binding.Atom,
        };

    private static bool IsQuantifier(Comparison comparison) =>
        comparison == Comparison.Some || comparison == Bounds.None;

    private FormulaText Write(string words)
    {
        text.Append(words);
        return this;
    }

    private FormulaText Write(Condition condition, Names names, Binding least) =>
        condition switch
        {
            _ when text.Length > MaxLength => this,
            _ when BindingOf(condition) < least => Write("(").Write(condition, names, Binding.Loosest).Write(")"),
            Constant constant => Write(constant.Value ? "true" : "false"),
            Not { Operand: IsLoop } => Write($"{names[End.Self]} != {names[End.Neighbour]}"),
            Not { Operand: Near atom } => Write(atom, ">", names),
            Not not => Write("!").Write(not.Operand, names, Binding.Atom),
            And all => Write(all.Operands, " & ", names, Binding.And),
            Or any => Write(any.Operands, " | ", names, Binding.And),
            Iff iff => Write([iff.Left, iff.Right], " <-> ", names, Binding.Or),
            InVertexSet member => Write($"{member.Set.Name}({names[member.Vertex]})"),
            InEdgeSet member => Write($"{member.Set.Name}({names[End.Self]}, {names[End.Neighbour]})"),
            InArcSet { From: End.Self } arc => Write($"{arc.Set.Name}({names[End.Self]}, {names[End.Neighbour]})"),
            InArcSet arc => Write($"{arc.Set.Name}({names[End.Neighbour]}, {names[End.Self]})"),
            Reachable atom => Write(atom, names),
            Near atom => Write(atom, "<=", names),
            TermTest test => Write(test, names),
            InRelation fact => Write(
                $"{fact.Relation.Name}({string.Join(", ", fact.Arguments.Select(end => names[end]))})"),
            HasLoop loop => Write($"E({names[loop.Vertex]}, {names[loop.Vertex]})"),
            AdjacentToAll hub => Write($"(forall {names.Fresh}: E({names[hub.Vertex]}, {names.Fresh}))"),
            IsLoop => Write($"{names[End.Self]} = {names[End.Neighbour]}"),
            IsEndPoint member => Write(
                $"(exists {names.Fresh}: {member.Set.Name}({names[member.Vertex]}, {names.Fresh}))"),
            Guessed guessed => Write("guess(")
                .Write(guessed.Condition, names.OfVertex(guessed.Vertex), Binding.Loosest)
                .Write(")"),
            NeighbourCount test when test.Comparison == Comparison.Some => Write($"exists {names.Fresh}: ")
                .WriteGuarded(test.Vertex, test.Body, names),
            NeighbourCount test when test.Comparison == Bounds.None => Write(
                    $"forall {names.Fresh}: E({names[test.Vertex]}, {names.Fresh}) -> ")
                .Write(NormalForm.Negate(test.Body), names.OfEdge(test.Vertex), Binding.Or),
            VertexCount test when test.Comparison == Comparison.Some => Write("exists x: ")
                .Write(test.Body, new(0, 0, 1), Binding.Loosest),
            VertexCount test when test.Comparison == Bounds.None => Write("forall x: ")
                .Write(NormalForm.Negate(test.Body), new(0, 0, 1), Binding.Loosest),
            _ => WriteCount(condition, names)
                .Write($" {Bounds.Text(ComparisonOf(condition), equal: "=", given => given.Name)}"),
        };

    private FormulaText Write(EquatableArray<Condition> operands, string connective, Names names, Binding least)
    {
        for (int i = 0; i < operands.Count; i++)
        {
            Write(i == 0 ? "" : connective).Write(operands[i], names, least);
        }

        return this;
    }

    private FormulaText WriteCount(Condition count, Names names)
    {
        Quantity sum = count switch
        {
            NeighbourCount test => new NeighbourSum(test.Vertex, test.Body, Term.One),
            VertexCount test => new VertexSum(test.Body, Term.One),
            _ => new EdgeSum(((EdgeSetSize)count).Set, Term.One),
        };
        return Write(ComparisonOf(count).Modulus is { } modulus ? new Remainder(Term.Of(sum), modulus) : sum, names);
    }

    /// <summary>A set of edges or arcs is a guard of its own.</summary>
    private FormulaText WriteGuarded(End vertex, Condition body, Names names)
    {
        var guard = $"E({names[vertex]}, {names.Fresh})";
        var isGuard = NormalForm.Conjuncts(body).Any(conjunct => conjunct is InEdgeSet or InArcSet);
        return body == Logic.True
            ? Write(guard)
            : Write(isGuard ? "" : $"{guard} & ").Write(body, names.OfEdge(vertex), Binding.And);
    }

    private static Comparison ComparisonOf(Condition count) =>
        (count as NeighbourCount)?.Comparison
        ?? (count as VertexCount)?.Comparison
        ?? ((EdgeSetSize)count).Comparison;

    /// <summary>The numbers of the two variables in scope, and of the first unused one.</summary>
    private readonly record struct Names(int Self, int Neighbour, int Next)
    {
        public string Fresh => Name(Next);

        public string this[End end] => Name(end == End.Self ? Self : Neighbour);

        public Names OfVertex(End end) => this with { Self = end == End.Self ? Self : Neighbour };

        public Names OfFresh() => new(Next, Next, Next + 1);

        public Names OfEdge(End from) => new(OfVertex(from).Self, Next, Next + 1);

        private static string Name(int number) => number < 3 ? $"{"xyz"[number]}" : $"z{number - 1}";
    }
}
