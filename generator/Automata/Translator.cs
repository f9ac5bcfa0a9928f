using TreeDp.Generators.Automata.Conditions;
using TreeDp.Generators.Automata.Parts;
using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata;

/// <summary>What the code of a condition has at hand.</summary>
internal enum Reading
{
    /// <summary>The <c>facts</c> of a vertex, and the guesses in <c>x</c>.</summary>
    Guess,

    /// <summary>The state <c>x</c> with its counters.</summary>
    Vertex,

    /// <summary>The <c>edge</c>, and the states <c>x</c> and <c>y</c> without their counters.</summary>
    Edge,

    /// <summary>The <c>tally</c>.</summary>
    Tally,
}

/// <summary>Turns a condition in normal form into a C# expression, and adds the parts that it reads.</summary>
/// <param name="parts">Receives the parts.</param>
/// <param name="checkGuess">Is told once of each condition whose truth is guessed.</param>
internal sealed class Translator(PartList parts, Action<Condition> checkGuess)
{
    public string Of(Condition condition, Reading reading) =>
        condition switch
        {
            Constant constant => constant.Value ? "true" : "false",
            Not not => $"!{Of(not.Operand, reading)}",
            And all => string.Join(" && ", all.Operands.Select(operand => Operand(operand, reading))),
            Or any => string.Join(" || ", any.Operands.Select(operand => Operand(operand, reading))),
            Iff iff => $"{Side(iff.Left, reading)} == {Side(iff.Right, reading)}",
            InVertexSet member => $"{Owner(member.Vertex)}.{VertexSet.FlagOf(member.Set)}",
            IsEndPoint member => $"{Owner(member.Vertex)}.{EndPoints.FlagOf(member.Set)}",
            InEdgeSet member => $"edge.IsIn({Part.NumberOf(member.Set)})",
            IsLoop => "edge.IsLoop",
            HasLoop or AdjacentToAll or InRelation when Ends.Sole(condition) is { } end => Fact(
                Ends.ToSelf(condition),
                end,
                reading),
            InRelation fact => parts.Share(fact, number => new EdgeFact(fact, number)).Code,
            Guessed guessed => $"{Owner(guessed.Vertex)}.{Guess(guessed.Condition).Flag}",
            NeighbourCount test => Count(test).Counter.Compare("x", test.Comparison),
            VertexCount test => Count(test).Counter.Compare("tally", test.Comparison),
            EdgeSetSize test => parts
                .Share((test.Set, test.Comparison.Modulus), number => new EdgeTally(test, number))
                .Counter.Compare("tally", test.Comparison),
            _ => throw new ArgumentException($"No code for {condition.GetType().Name}.", nameof(condition)),
        };

    private static string Owner(End end) => end == End.Self ? "x" : "y";

    private string Operand(Condition condition, Reading reading) =>
        condition is And or Or ? $"({Of(condition, reading)})" : Of(condition, reading);

    private string Side(Condition condition, Reading reading) =>
        Of(condition, reading) is var code && code.Contains(" ") ? $"({code})" : code;

    private string Fact(Condition ofSelf, End end, Reading reading)
    {
        var fact = parts.Share(ofSelf, number => new VertexFact(ofSelf, number));
        return reading == Reading.Guess ? fact.Code : $"{Owner(end)}.{fact.Remember()}";
    }

    private GuessedTest Guess(Condition condition)
    {
        bool isNew = false;
        var guess = parts.Share(
            condition,
            number =>
            {
                isNew = true;
                return new GuessedTest(condition, number, parts.VertexDigits.Next(2));
            });
        if (isNew)
        {
            checkGuess(condition);
        }

        return guess;
    }

    private NeighbourTest Count(NeighbourCount test)
    {
        string body = Of(test.Body, Reading.Edge);
        return parts.Share((test.Body, test.Comparison.Modulus), number => new NeighbourTest(test, number, body));
    }

    private VertexTally Count(VertexCount test)
    {
        bool isSurveyed = Outlook.IsSurveyed(test);
        string body = Of(test.Body, isSurveyed ? Reading.Guess : Reading.Vertex);
        return parts.Share(
            (test.Body, test.Comparison.Modulus),
            number => new VertexTally(test, number, body, isSurveyed));
    }
}
