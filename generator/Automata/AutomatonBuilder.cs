using TreeDp.Generators.Automata.Conditions;
using TreeDp.Generators.Automata.Parts;
using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata;

/// <summary>
/// Splits a sentence into requirements, and checks each in the earliest transition that can judge it.
/// </summary>
internal sealed class AutomatonBuilder(Signature signature)
{
    private readonly PartList parts = new(signature);

    private Translator Code =>
        new(parts, guessed => RequireOfVertex(new Iff(new Guessed(guessed, End.Self), guessed), Logic.False));

    public Automaton Build(Condition sentence)
    {
        foreach (var conjunct in NormalForm.Conjuncts(Guessing.Apply(NormalForm.Of(sentence))))
        {
            Require(conjunct);
        }

        // The runtime finds a lone end point connected. Were it allowed, the empty set would have many runs.
        foreach (var set in signature.Sets.Where(EndPoints.AreGuessedFor))
        {
            Require(
                new Or([
                    new VertexCount(new IsEndPoint(set, End.Self), Bounds.None),
                    new EdgeSetSize(set, Comparison.Some),
                ]));
        }

        return parts.ToAutomaton();
    }

    private void Require(Condition sentence)
    {
        if (sentence is VertexCount counterexamples && counterexamples.Comparison == Bounds.None)
        {
            RequireOfVertex(NormalForm.Negate(counterexamples.Body), Logic.False);
        }
        else
        {
            parts.Add(
                new GraphRequirement(
                    FormulaText.Of(sentence),
                    Code.Of(sentence, Reading.Tally),
                    Hope(sentence, Reading.Tally)));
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
