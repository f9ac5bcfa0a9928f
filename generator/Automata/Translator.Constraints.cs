using TreeDp.Generators.Automata.Conditions;
using TreeDp.Generators.Automata.Parts;
using TreeDp.Generators.Checking;
using static TreeDp.Generators.Automata.AutomatonEmitter;

namespace TreeDp.Generators.Automata;

/// <summary>Declares what the runtime enforces: budgets, paths and distances.</summary>
internal sealed partial class Translator
{
    public void Declare(Budget budget)
    {
        var calls = new List<string>();
        var moved = Term.Zero;
        foreach (var (factor, quantity) in budget.Amount.Summands)
        {
            if (quantity is EdgeSum edges)
            {
                var kind = edges.Set.Is(SetModifiers.Arcs) ? "Arcs" : "Edges";
                var weight = Of(edges.Amount * factor, Reading.Input).Code;
                calls.Add($".{kind}({Part.NumberOf(edges.Set)}, (x, y) => {weight})");
            }
            else
            {
                var sum = (VertexSum)quantity;
                moved += Weigh(sum.Body, sum.Amount * factor, calls);
            }
        }

        calls.AddRange(budget.Least.Select(least => $".AtLeast({Of(least - moved, Reading.Input).Code})"));
        calls.AddRange(budget.Most.Select(most => $".AtMost({Of(most - moved, Reading.Input).Code})"));
        var description = string.Join("; ", budget.Sentences.Select(FormulaText.Of));
        parts.Add(
            new Constraint(description, Constraint.Budgets, $"new {Services}.BudgetShape(){string.Concat(calls)}"));
    }

    /// <summary>Adds the calls that weigh a sum over vertices, and returns the part of it that is given.</summary>
    private Term Weigh(Condition body, Term amount, List<string> calls)
    {
        var conjuncts = NormalForm.Conjuncts(body).ToLookup(Nesting.IsGiven);
        var counted = NormalForm.All(conjuncts[true]);
        var set = conjuncts[false].Any() ? SetOf(NormalForm.All(conjuncts[false])) : null;
        var numbers = amount.Where(quantity => quantity is FoundValue);
        foreach (var (factor, quantity) in numbers.Summands)
        {
            var number = ((FoundValue)quantity).Number.Index;
            calls.Add($".Number({number}, {set ?? "null"}, x => {If(counted, Term.Of(factor))})");
        }

        var given = amount - numbers;
        if (given != Term.Zero && set is not null)
        {
            calls.Add($".Vertices({set}, x => {If(counted, given)})");
        }

        return given != Term.Zero && set is null ? Term.Of(new VertexSum(counted, given)) : Term.Zero;
    }

    /// <summary>The name of the flag that is the truth of a path or a distance.</summary>
    private string FlagOf(Condition ofSelf) =>
        parts
            .Share(
                ofSelf,
                number => new GuessedAtom(ofSelf, number, parts.VertexDigits.Next(2)),
                whenNew: _ => parts.Add(ofSelf is Near near ? Enforce(near) : Enforce((Reachable)ofSelf)))
            .Flag;

    private Constraint Enforce(Near atom)
    {
        string[] arguments =
        [
            SetOf(atom),
            SetOf(atom.Source),
            LengthsOf(atom),
            $"x => {Of(atom.Radius, Reading.Input).Code}",
            IsPositive(atom),
            $"isNegative: {(polarities.IsNegative(atom) ? "true" : "false")}",
        ];
        return new(
            FormulaText.OfVertex(atom),
            "Distances",
            $"new {Services}.DistanceShape({string.Join(", ", arguments)})");
    }

    /// <summary>
    /// The automaton checks that the flag spreads from the sources along every step, and the runtime that it came
    /// from a source.
    /// </summary>
    private Constraint Enforce(Reachable atom)
    {
        var start = NormalForm.All([atom.Source, atom.Through]);
        var missed = NormalForm.All([
            atom,
            atom.Step,
            Ends.To(End.Neighbour, atom.Through),
            new Not(Ends.To(End.Neighbour, atom)),
        ]);
        require(NormalForm.Any([NormalForm.Negate(start), atom]));
        require(NormalForm.Any([new Not(atom), atom.Through]));
        require(new NeighbourCount(End.Self, missed, Bounds.None));

        var steps = atom.Step switch
        {
            InEdgeSet step => $".AlongSet({Part.NumberOf(step.Set)})",
            InArcSet step => $".AlongSet({Part.NumberOf(step.Set)})",
            InRelation step => $".AlongFact({FactOfEdge(step).Constant})",
            _ => "",
        };
        var code = $"new {Services}.ReachShape({SetOf(atom)}, {SetOf(atom.Source)}, {IsPositive(atom)}){steps}";
        return new(FormulaText.OfVertex(atom), "Reaches", code);
    }

    private string IsPositive(Condition atom) => $"isPositive: {(polarities.IsPositive(atom) ? "true" : "false")}";

    /// <summary>Code for the number of the set of the vertices that satisfy a condition.</summary>
    private string SetOf(Condition member)
    {
        if (member is InVertexSet declared)
        {
            return Part.NumberOf(declared.Set);
        }

        var code = Of(Guessing.OfWhole(member), Reading.Vertex);
        return parts.Share(member, _ => new HiddenSet(member, parts.NextSet(), code)).Number;
    }
}
