using TreeDp.Generators.Automata.Conditions;
using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.General;

/// <summary>Turns a general sentence into the calls that compose its automaton.</summary>
internal sealed partial class SentenceTranslator
{
    /// <summary>The given relations that it asks of vertices which need not be adjacent.</summary>
    public List<GivenRelation> Ties { get; } = [];

    public Call Of(GeneralSentence sentence) => Of(NormalForm.Of(sentence.Body), Context.Outermost);

    private static Call Make(string method, params IEnumerable<Call> arguments) =>
        new($"{Context.Builder}.{method}(", [.. arguments], ")");

    private static Call Make(string method, params IEnumerable<string> arguments) =>
        Call.Of($"{Context.Builder}.{method}({string.Join(", ", arguments)})");

    private static Call Lambda(string method, string parameters, Call body) =>
        new($"{Context.Builder}.{method}({parameters} => ", [body], ")");

    private static string SetOf(Condition member, Context context) =>
        member switch
        {
            InVertexSet atom => context[atom.Set],
            InEdgeSet atom => context[atom.Set],
            InArcSet atom => context[atom.Set],
            InRelation atom => $"{Context.Builder}.GivenSet({atom.Relation.Index} /* {atom.Relation.Name} */)",
            _ => $"{Context.Builder}.AllEdges",
        };

    private static IEnumerable<Call> Modifiers(DeclaredSet set, Context context) =>
        from modifier in (SetModifiers[])[SetModifiers.Connected, SetModifiers.Forest, SetModifiers.Acyclic]
        where set.Is(modifier)
        select Make($"Is{modifier}", context[set]);

    private Call Of(Condition normal, Context context) =>
        normal switch
        {
            Constant constant => Make("Number", constant.Value ? "1" : "0"),
            Not { Operand: SomeVertex some } => Quantify("ForAll", some.Variable, Logic.Negate(some.Body), context),
            Not not => Call.Not(Of(not.Operand, context)),
            And all => Make("All", Each(all.Operands, context.Assuming(all.Operands))),
            Or any => Make("Any", Each(any.Operands, context.Assuming(any.Operands.Select(Logic.Negate)))),
            Iff iff => Make("Equal", Of(iff.Left, context), Of(iff.Right, context)),
            SomeVertex some => Quantify("Exists", some.Variable, some.Body, context),
            SomeSets some => Quantify(some, context),
            OpenAtom atom => Of(atom.Template, atom.Variables, context),
            _ => Of(Bounds.AsTermTest(normal)!, context),
        };

    private IEnumerable<Call> Each(IEnumerable<Condition> operands, Context context) =>
        operands.Select(operand => Of(operand, context));

    private Call Quantify(string method, string variable, Condition body, Context context)
    {
        var parameter = context.Free(variable);
        return Lambda(method, parameter, Of(NormalForm.Of(body), context.With(variable, parameter)));
    }

    private Call Quantify(SomeSets some, Context context)
    {
        var first = some.Sets[0];
        var parameter = context.Free($"set{first.Name}");
        var inner = Enumerable
            .Range(0, some.Sets.Count)
            .Aggregate(context, (outer, i) => outer.With(some.Sets[i], i == 0 ? parameter : $"{parameter} + {i}"));
        var conditions = NormalForm.Conjuncts(NormalForm.Of(some.Body));
        List<Call> conjuncts =
        [
            .. some.Sets.SelectMany(set => Modifiers(set, inner)),
            .. Each(conditions, inner.Assuming(conditions)),
        ];
        return Lambda(
            first.Is(SetModifiers.Arcs) ? "ExistsArcs"
                : first.Is(SetModifiers.Edges) ? "ExistsEdges"
                : "ExistsVertices",
            first.Is(SetModifiers.Partition) ? $"{some.Sets.Count}, {parameter}" : parameter,
            conjuncts is [var only] ? only : Make("All", conjuncts));
    }

    private Call Of(Condition atom, IReadOnlyList<string> variables, Context context)
    {
        string[] arguments = [.. variables.Select(variable => context[variable])];
        if (
            atom is InRelation { Relation: var relation }
            && !context.AreAdjacent(variables)
            && !Ties.Contains(relation))
        {
            Ties.Add(relation);
        }

        return atom switch
        {
            Constant => Make("Edge", arguments),
            HasLoop => Make("Edge", arguments[0], arguments[0]),
            IsLoop => Make("Same", arguments),
            InRelation fact => Make("Holds", [$"{fact.Relation.Index} /* {fact.Relation.Name} */", .. arguments]),
            NeighbourCount { Body: And { Operands: [IsLoop, var member] } } => Make(
                "In",
                SetOf(member, context),
                arguments[0],
                arguments[0]),
            Reachable path => Make(
                "Reach",
                arguments[0],
                SetOf(path.Source, context),
                SetOf(path.Through is Constant ? path.Step : path.Through, context)),
            Near near => Make(
                "Within",
                [
                    Call.Of(arguments[0]),
                    Call.Of(SetOf(near.Source, context)),
                    Of(near.Radius, context),
                    .. near.Lengths is { } lengths ? [Call.Of(NumberOf(lengths))] : (Call[])[],
                ]),
            TermTest test => Of(test, context),
            _ => Make("In", [SetOf(atom, context), .. arguments]),
        };
    }
}
