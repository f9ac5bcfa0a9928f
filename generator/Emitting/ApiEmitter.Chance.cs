using TreeDp.Generators.Checking;
using static TreeDp.Generators.Automata.AutomatonEmitter;

namespace TreeDp.Generators.Emitting;

// The questions about all models at once. Their names give way even to a user's methods.
internal sealed partial class ApiEmitter
{
    private const string Dictionary = "global::System.Collections.Generic.IReadOnlyDictionary";

    private string BySet => ApiNames.Free("BySet", host.Names.Concat(host.Methods).Concat(names.All));

    private void EmitSums(string query)
    {
        var random = signature.IsRandom ? signature.Sets : [];
        Parameter[] byChance = [.. parameters.Input, .. random.Select(parameters.ProbabilityOf), .. parameters.Control];
        Parameter[] byWeight = [.. parameters.Input, .. parameters.Weights, .. parameters.Control];
        string[] drawn = [query, .. random.Select(Draw)];
        string[] weighed = [query, .. signature.Weighed.Select(Weigh)];
        if (signature.IsRandom)
        {
            EmitQuestion(
                "Finds the chance that the formula holds.",
                "double",
                Member("Probability"),
                byChance,
                [.. drawn, ".Probability()"]);
        }

        EmitBySet(
            "Finds the chance that each vertex, edge or arc is in each set, "
                + (
                    signature.IsRandom
                        ? "given that the formula holds; null if it never does."
                        : "if all models are equally likely; null if there is none."),
            "double",
            "Marginals",
            byChance,
            drawn,
            "Marginals");
        EmitBySet(
            "Finds the best value with each vertex, edge or arc in each set, and with it out. "
                + "A value is null if that leaves no model, and all is null if the formula has none.",
            $"({parameters.Value}? In, {parameters.Value}? Out)",
            "WhatIf",
            byWeight,
            weighed,
            signature.IsReal ? "RealWhatIf" : "WhatIf");
        if (!signature.IsReal)
        {
            EmitQuestion(
                "Counts the models of each value that some model has, by ascending value.",
                $"{Dictionary}<long, global::System.Numerics.BigInteger>",
                Member("CountByValue"),
                byWeight,
                [.. weighed, ".CountByValue()"]);
        }
    }

    private string Draw(DeclaredSet set)
    {
        var probability = parameters.ProbabilityOf(set);
        return $".Draw{KindOf(set)}(set: {set.Index}, \"{probability.Name}\", {probability.Code})";
    }

    private void EmitBySet(string summary, string value, string name, Parameter[] list, string[] query, string question)
    {
        var type = $"{BySet}<{vertex}, {value}>";
        var values = ApiNames.Free("values", names.All);
        EmitQuestion(
            summary,
            type + orNull,
            Member(name),
            list,
            [.. query, $".{question}() is var {values} && {values} != null ? new {type}({values}) : null"]);
    }

    private void EmitBySetClass()
    {
        var value = ApiNames.Free("TValue", host.Names.Concat(names.All));
        writer.Gap();
        writer.Summary("For each set of the formula, a value for each vertex, edge or arc.");
        using (
            writer.Block(
                $"public sealed class {BySet}<{vertex}, {value}>{(host.KnowsNullable ? " " + Constraint : "")}"))
        {
            using (writer.Block($"internal {BySet}({Services}.SetValues<{vertex}, {value}> values)"))
            {
                foreach (var set in signature.Sets)
                {
                    writer.Line($"{names.Property(set)} = values.{KindOf(set)}({set.Index});");
                }
            }

            foreach (var set in signature.Sets)
            {
                var items = KindOf(set) switch
                {
                    "Arcs" => "arc, from its first vertex to its second",
                    "Edges" => "edge, which is listed once and found either way round",
                    _ => "vertex",
                };
                var key = set.Arity == 1 ? vertex : $"({vertex}, {vertex})";
                writer.Gap();
                writer.Summary($"Under <c>{set.Name}</c>, the value of each {items}.");
                writer.Line($"public {Dictionary}<{key}, {value}> {names.Property(set)} {{ get; }}");
            }
        }
    }
}
