using TreeDp.Generators.Automata.Conditions;
using TreeDp.Generators.Automata.Parts;
using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata;

/// <summary>What the code of a condition has at hand.</summary>
internal enum Reading
{
    /// <summary>The <c>input</c>, and the numbers <c>x</c> and <c>y</c> of vertices. It reads givens only.</summary>
    Input,

    /// <summary>The <c>facts</c> and <c>numbers</c> of a vertex, and the guesses in <c>x</c>.</summary>
    Guess,

    /// <summary>The state <c>x</c> with its counters.</summary>
    Vertex,

    /// <summary>The <c>edge</c>, and the states <c>x</c> and <c>y</c> without their counters.</summary>
    Edge,

    /// <summary>The <c>sets</c> and <c>numbers</c> of an edge.</summary>
    EdgeTally,

    /// <summary>The <c>tally</c>.</summary>
    Tally,
}

/// <summary>Turns a condition in normal form into a C# expression, and adds the parts that it reads.</summary>
/// <param name="parts">Receives the parts.</param>
/// <param name="polarities">How the sentence uses its paths and distances.</param>
/// <param name="require">Is told what each vertex must satisfy for a guess to be right.</param>
internal sealed partial class Translator(PartList parts, Polarities polarities, Action<Condition> require)
{
    public string Of(Condition condition, Reading reading) =>
        condition switch
        {
            Constant constant => constant.Value ? "true" : "false",
            Not not => $"!{Side(not.Operand, reading)}",
            And all => string.Join(" && ", all.Operands.Select(operand => Operand(operand, reading))),
            Or any => string.Join(" || ", any.Operands.Select(operand => Operand(operand, reading))),
            Iff iff => $"{Side(iff.Left, reading)} == {Side(iff.Right, reading)}",
            _ when reading == Reading.Input => OfInput(condition),
            InVertexSet member => $"{Owner(member.Vertex)}.{VertexSet.FlagOf(member.Set)}",
            IsEndPoint member => $"{Owner(member.Vertex)}.{EndPoints.FlagOf(member.Set)}",
            InEdgeSet member => $"edge.IsIn({Part.NumberOf(member.Set)})",
            InArcSet member => $"edge.IsIn({Part.NumbersOf(member.Set)[(int)member.From]})",
            IsLoop => "edge.IsLoop",
            _ when Outlook.IsFact(condition) => Fact(condition, reading),
            Reachable or Near => $"{Owner(Ends.Sole(condition)!.Value)}.{FlagOf(Ends.ToSelf(condition))}",
            TermTest test => Of(test, reading),
            Guessed guessed => $"{Owner(guessed.Vertex)}.{Guess(guessed.Condition).Flag}",
            NeighbourCount test => Count(test).Counter.Compare("x", test.Comparison),
            VertexCount test => Count(test).Counter.Compare("tally", test.Comparison),
            EdgeSetSize test => Count(test).Counter.Compare("tally", test.Comparison),
            _ => throw new ArgumentException($"No code for {condition.GetType().Name}.", nameof(condition)),
        };

    private static string Owner(End end) => end == End.Self ? "x" : "y";

    private string Operand(Condition condition, Reading reading) =>
        condition is And or Or ? $"({Of(condition, reading)})" : Of(condition, reading);

    /// <summary>The code, in parentheses if it has an operator outside all others.</summary>
    private string Side(Condition condition, Reading reading)
    {
        var code = Of(condition, reading);
        var depth = 0;
        return code.Any(c =>
            (
                depth +=
                    c == '(' ? 1
                    : c == ')' ? -1
                    : 0
            ) == 0
            && c == ' ')
            ? $"({code})"
            : code;
    }

    private string Fact(Condition atom, Reading reading)
    {
        if (Ends.AreAbsent(atom))
        {
            return Precompute(atom, "bool", "holds", () => OfInput(atom));
        }

        if (Ends.Sole(atom) is not { } end)
        {
            return FactOfEdge(atom).Code;
        }

        var ofSelf = Ends.ToSelf(atom);
        var fact = parts.Share(ofSelf, number => new VertexFact(ofSelf, number, TestOf(ofSelf)));
        return reading == Reading.Guess ? fact.Code : $"{Owner(end)}.{fact.Remember()}";
    }

    private EdgeFact FactOfEdge(Condition atom) =>
        parts.Share(atom, number => new EdgeFact(atom, number, TestOf(atom)));

    /// <summary>The code that decides a fact; null for one that the runtime can look up.</summary>
    private string? TestOf(Condition fact) => fact is InRelation or HasLoop or AdjacentToAll ? null : OfInput(fact);

    private GuessedTest Guess(Condition condition) =>
        parts.Share(
            condition,
            number => new GuessedTest(condition, number, parts.VertexDigits.Next(2)),
            whenNew: _ => require(new Iff(new Guessed(condition, End.Self), condition)));

    private NeighbourTest Count(NeighbourCount test)
    {
        string body = Of(test.Body, Reading.Edge);
        return parts.Share((test.Body, test.Comparison.Modulus), number => new NeighbourTest(test, number, body));
    }

    private VertexTally Count(VertexCount test)
    {
        bool isSurveyed = Outlook.IsSurveyed(test);
        string body = Of(test.Body, isSurveyed ? Reading.Guess : Reading.Vertex);
        return parts.Share((test.Body, test.Comparison.Modulus), number => new VertexTally(
            test,
            number,
            body,
            isSurveyed));
    }

    private EdgeTally Count(EdgeSetSize test) =>
        parts.Share((test.Set, test.Comparison.Modulus), number => new EdgeTally(test, number));
}
