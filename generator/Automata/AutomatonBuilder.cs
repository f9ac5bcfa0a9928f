using TreeDp.Generators.Automata.Conditions;
using TreeDp.Generators.Automata.Parts;
using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata;

/// <summary>
/// Splits a sentence into requirements, and checks each in the earliest transition that can judge it.
/// </summary>
internal sealed class AutomatonBuilder
{
    private readonly Signature signature;
    private readonly Condition sentence;
    private readonly PartList parts;

    public AutomatonBuilder(Problem problem)
    {
        var conjuncts = NormalForm.Conjuncts(problem.Sentence).ToLookup(conjunct => conjunct is GeneralSentence);
        var normal = NestedDistances.Lower(NormalForm.Of(Logic.All(conjuncts[false])));
        (signature, sentence) = ArcSums.Lower(problem.Signature, normal);
        parts = new(signature);
        Code = new(parts, new(sentence), condition => RequireOfVertex(condition, Logic.False));
        foreach (GeneralSentence general in conjuncts[true])
        {
            parts.Share(general.Body, number => new GeneralRequirement(general, number, problem.Text));
        }
    }

    private Translator Code { get; }

    public Automaton Build()
    {
        foreach (var number in signature.Numbers)
        {
            var least = Code.Of(number.Least, Reading.Input).Code;
            var most = Code.Of(number.Most, Reading.Input).Code;
            parts.Numbers.Add(new(number, parts.NextDigit($"input.Range({least}, {most})")));
            parts.Add(parts.Numbers[^1]);
        }

        var budgets = Budget.Among(NormalForm.Conjuncts(sentence));
        var rest = NormalForm.Conjuncts(sentence).Except(budgets.SelectMany(budget => budget.Sentences));
        foreach (var conjunct in NormalForm.Conjuncts(Guessing.Apply(NormalForm.All(rest))))
        {
            LargeStack.ThrowIfCancelled();
            Require(conjunct);
        }

        budgets.ForEach(Code.Declare);

        // The runtime finds a lone end point connected. Were it allowed, the empty set would have many runs.
        foreach (var set in signature.Sets.Where(EndPoints.AreGuessedFor))
        {
            var hasNoEnd = new VertexCount(new IsEndPoint(set, End.Self), Bounds.None);
            Require(new Or([hasNoEnd, new EdgeSetSize(set, Comparison.Some)]));
        }

        return parts.ToAutomaton();
    }

    private void Require(Condition conjunct)
    {
        if (conjunct is VertexCount counterexamples && counterexamples.Comparison == Bounds.None)
        {
            RequireOfVertex(NormalForm.Negate(counterexamples.Body), Logic.False);
        }
        else
        {
            var code = Code.Of(conjunct, Reading.Tally);
            parts.Add(new GraphRequirement(FormulaText.Of(conjunct), code, Hope(conjunct, Reading.Tally)));
        }
    }

    /// <param name="condition">What must hold of each vertex.</param>
    /// <param name="excuse">What frees a vertex from the condition; it reads no counter.</param>
    private void RequireOfVertex(Condition condition, Condition excuse)
    {
        switch (condition)
        {
            case Constant { Value: true }:
                break;

            case And all when excuse == Logic.False:
                foreach (var operand in all.Operands)
                {
                    RequireOfVertex(operand, excuse);
                }

                break;

            case Or any when any.Operands.Where(Outlook.ReadsCounter).ToList() is [var open]:
                RequireOfVertex(
                    open,
                    NormalForm.Any([excuse, .. any.Operands.Where(operand => !Outlook.ReadsCounter(operand))]));
                break;

            case var _
                when NormalForm.Conjuncts(condition).ToLookup(SpeaksOfAllNeighbours) is var conjuncts
                    && conjuncts[true].Any():
                var counterexample = NormalForm.Any(
                    conjuncts[true].Cast<NeighbourCount>().Select(count => count.Body));
                RequireOfEdge(NormalForm.Any([excuse, NormalForm.Negate(counterexample)]));
                RequireOfVertex(NormalForm.All(conjuncts[false]), excuse);
                break;

            default:
                var whole = NormalForm.Any([excuse, condition]);
                string text = FormulaText.OfEachVertex(whole);
                parts.Add(
                    Outlook.ReadsCounter(whole)
                        ? new VertexRequirement(text, Code.Of(whole, Reading.Vertex), Hope(whole, Reading.Vertex))
                        : new GuessRequirement(text, Code.Of(whole, Reading.Guess)));
                break;
        }
    }

    private void RequireOfEdge(Condition condition) =>
        parts.Add(
            new EdgeRequirement(
                FormulaText.OfEachEdge(condition),
                [.. NormalForm.Conjuncts(condition).Select(conjunct => Code.Of(conjunct, Reading.Edge))]));

    private static bool SpeaksOfAllNeighbours(Condition condition) =>
        condition is NeighbourCount count && count.Comparison == Bounds.None;

    /// <summary>
    /// Code that is false once growing counters cannot make the condition true; null if that never happens.
    /// </summary>
    private string? Hope(Condition condition, Reading reading) =>
        Outlook.MayBecomeTrue(condition) is var hope and not Constant { Value: true } ? Code.Of(hope, reading) : null;
}
