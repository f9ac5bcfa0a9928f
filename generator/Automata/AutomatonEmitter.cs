using TreeDp.Generators.Automata.Parts;
using TreeDp.Generators.Checking;
using TreeDp.Generators.Emitting;

namespace TreeDp.Generators.Automata;

/// <summary>Writes an automaton as a class that implements the runtime's IAutomaton, in C# 7.3.</summary>
internal sealed class AutomatonEmitter(SourceWriter writer, Automaton automaton)
{
    public const string Services = "global::TreeDp.CompilerServices";

    private const string Holds = "bool holds = true;";

    /// <summary>
    /// Writes a private nested class. Its constructor takes the input if it reads that, and then the given integers in
    /// the order of their declaration.
    /// </summary>
    public static void Emit(SourceWriter writer, Automaton automaton, string name) =>
        new AutomatonEmitter(writer, automaton).EmitClass(name);

    private bool ReadsNumbers => automaton.Parts.Any(part => part is VertexNumber or EdgeNumber);

    private void EmitClass(string name)
    {
        var calculates =
            automaton.ReadsInput || automaton.Parts.Any(part => part is NeighbourAccumulator or GraphAccumulator);
        var bases =
            (calculates ? $"{Services}.Arithmetic, " : "")
            + $"{Services}.{(ReadsNumbers ? "INumericAutomaton" : "IAutomaton")}<{name}.State, {name}.Tally>";
        using (writer.Block($"private sealed class {name} : {bases}"))
        {
            EmitMembers(name);
            EmitTransitions();
            EmitOwnMethods();
            EmitHelpers();
            PackedStructEmitter.Emit(
                writer,
                "State",
                [.. Fields(part => part.FixedFields), .. Fields(part => part.CounterFields)],
                automaton.Parts.SelectMany(part => part.StateMembers));
            PackedStructEmitter.Emit(writer, "Tally", Fields(part => part.TallyFields), []);
        }
    }

    private IEnumerable<(Field, string)> Fields(Func<Part, IEnumerable<Field>> fields) =>
        automaton.Parts.SelectMany(part => fields(part).Select(field => (field, part.Description)));

    private void EmitMembers(string name)
    {
        List<string> integers = [.. automaton.Signature.Givens.OfType<GivenInteger>().Select(Counter.FieldOf)];
        Lines(automaton.Signature.Sets.Select(set => $"private const int {Part.NumberOf(set)} = {set.Index};"));
        Lines(automaton.Parts.SelectMany(part => part.Constants));
        Lines(integers.Select(field => $"private readonly int {field};"));
        Lines(automaton.Parts.SelectMany(part => part.Members));
        if (integers.Count > 0 || automaton.ReadsInput)
        {
            EmitConstructor(name, integers);
        }

        writer.Gap();
        Lines(automaton.Parts.SelectMany(part => part.Limits));
        writer.Gap();
        var property = $"public {Services}.AutomatonShape Shape {{ get; }}";
        if (automaton.ReadsInput)
        {
            writer.Line(property);
        }
        else
        {
            EmitShape(property);
        }
    }

    private void EmitConstructor(string name, List<string> integers)
    {
        string[] input = automaton.ReadsInput ? [$"{Services}.GivenGraph input"] : [];
        writer.Gap();
        using (
            writer.Block($"public {name}({string.Join(", ", input.Concat(integers.Select(field => $"int {field}")))})"))
        {
            Lines(integers.Select(field => $"this.{field} = {field};"));
            Lines(automaton.Parts.SelectMany(part => part.Setup));
            if (automaton.ReadsInput)
            {
                EmitShape("Shape");
            }
        }
    }

    private void EmitShape(string target)
    {
        using (writer.Block($"{target} = new {Services}.AutomatonShape", "};"))
        {
            var highest = automaton.Parts.OfType<RunTimeDigit>().LastOrDefault();
            writer.Line(
                $"VertexGuesses = {(highest is null ? $"{automaton.VertexGuesses}" : $"{highest.Name}.Guesses")},");
            writer.Line($"EdgeGuesses = {automaton.EdgeGuesses},");
            EmitMask("EdgeSets", SetModifiers.Edges);
            EmitMask("ArcSets", SetModifiers.Arcs);
            EmitMask("Connected", SetModifiers.Connected);
            EmitMask("Forests", SetModifiers.Forest);
            EmitMask("Acyclic", SetModifiers.Acyclic);
            EmitFacts("VertexFacts", [.. automaton.Parts.OfType<VertexFact>()]);
            EmitFacts("EdgeFacts", [.. automaton.Parts.OfType<EdgeFact>()]);
            if (automaton.Signature.Numbers.Count > 0)
            {
                writer.Line($"SetCount = {automaton.SetCount},");
            }

            if (
                automaton.Parts.Any(part => part is NeighbourAccumulator)
                && automaton.Parts.Any(part => part is EdgeNumber))
            {
                writer.Line("SumsEdgeNumbers = true,");
            }

            EmitLists();
        }
    }

    private void EmitLists()
    {
        var entries =
            from part in automaton.Parts
            from entry in part.ShapeEntries
            group $"{entry.Code}, // {part.Description}" by entry.List;
        foreach (var list in entries)
        {
            using (writer.Block($"{list.Key} =", "},"))
            {
                Lines(list);
            }
        }
    }

    private void EmitMask(string property, SetModifiers modifier)
    {
        var bits = automaton
            .Signature.Sets.Where(set => set.Is(modifier))
            .Select(set => $"1UL << {Part.NumberOf(set)}")
            .ToList();
        if (bits.Count > 0)
        {
            writer.Line($"{property} = {string.Join(" | ", bits)},");
        }
    }

    private void EmitFacts(string property, GivenFact[] facts)
    {
        if (facts.Length > 0)
        {
            using (writer.Block($"{property} = new[]", "},"))
            {
                Lines(facts.Select(fact => $"{fact.Declaration}, // {fact.Description}"));
            }
        }
    }

    private void EmitTransitions()
    {
        bool looksAhead = automaton.Parts.Any(part => part.MayForget.Any());
        string numbers = ReadsNumbers ? ", long[] numbers" : "";
        string verdict = looksAhead ? "holds && MayForget(x)" : "holds";
        EmitMethod(
            $"public bool Introduce(ulong facts{numbers}, long guess, out State x)",
            ["x = new State();", Holds],
            part => part.Introduce,
            verdict);
        EmitMethod(
            $"public bool Edge(ref State x, State y, {Services}.EdgeView edge)",
            [Holds],
            part => part.Edge,
            verdict);
        if (looksAhead)
        {
            EmitMethod(
                "private bool MayForget(State x)",
                ["// False once no further edges can save x.", Holds],
                part => part.MayForget,
                "holds");
        }

        EmitMethod(
            "public bool Forget(State x, out Tally tally)",
            ["tally = new Tally();", Holds],
            part => part.Forget,
            "holds");
        EmitMethod("public State Join(State left, State right)", [], part => part.Join, "left");
        EmitMethod("public Tally Add(Tally left, Tally right)", [], part => part.Add, "left");
        EmitMethod(
            "public Tally Survey(ulong facts)",
            ["Tally tally = new Tally();"],
            part => part.Survey,
            "tally",
            idle: "new Tally()");
        EmitMethod(
            $"public Tally TallyEdge(ulong sets{numbers})",
            ["Tally tally = new Tally();"],
            part => part.TallyEdge,
            "tally",
            idle: "new Tally()");
        EmitMethod("public bool MayAccept(Tally tally)", [Holds], part => part.MayAccept, "holds", idle: "true");
        EmitMethod("public bool Accept(Tally tally)", [Holds], part => part.Accept, "holds", idle: "true");
        EmitMethod(
            "public ulong VertexSets(State x)",
            ["ulong sets = 0;"],
            part => part.ReportVertexSets,
            "sets",
            idle: "0");
        EmitMethod(
            "public ulong EdgeSets(long guess)",
            ["ulong sets = 0;"],
            part => part.ReportEdgeSets,
            "sets",
            idle: "0");
    }

    /// <param name="header">The method's signature.</param>
    /// <param name="opening">Its first statements.</param>
    /// <param name="statementsOf">What a part does in it.</param>
    /// <param name="result">What it returns.</param>
    /// <param name="idle">Its whole body if no part does anything, where one expression can say that.</param>
    private void EmitMethod(
        string header,
        string[] opening,
        Func<Part, IEnumerable<string>> statementsOf,
        string result,
        string? idle = null)
    {
        var active = automaton.Parts.Where(part => statementsOf(part).Any()).ToList();
        writer.Gap();
        if (active.Count == 0 && (opening.Length == 0 ? result : idle) is { } expression)
        {
            writer.Line($"{header} => {expression};");
            return;
        }

        using (writer.Block(header))
        {
            Lines(opening);
            foreach (var part in active)
            {
                writer.Gap();
                writer.Line($"// {part.Description}");
                Lines(statementsOf(part));
                writer.Gap();
            }

            writer.Line($"return {result};");
        }
    }

    private void EmitOwnMethods()
    {
        foreach (var part in automaton.Parts.Where(part => part.Method.Any()))
        {
            writer.Gap();
            writer.Line($"// {part.Description}");
            Lines(part.Method);
        }
    }

    private void EmitHelpers()
    {
        writer.Gap();
        if (ReadsNumbers)
        {
            const string Refusal = "throw new global::System.NotSupportedException()";
            writer.Line("// This automaton reads numbers, so the runtime calls the overloads that take them.");
            writer.Line($"public bool Introduce(ulong facts, long guess, out State x) => {Refusal};");
            writer.Line($"public Tally TallyEdge(ulong sets) => {Refusal};");
            writer.Gap();
        }

        if (automaton.Parts.Any(part => part is VertexFact or EdgeTally or GraphAccumulator))
        {
            writer.Line("private static bool Has(ulong mask, int bit) => ((mask >> bit) & 1) != 0;");
        }

        if (automaton.Parts.Any(part => part is NeighbourTest or Tally))
        {
            writer.Line("private static long Saturate(long count, long limit) => count < limit ? count : limit;");
        }

        writer.Line(
            "private static long Read(ulong word, int shift, int width) => "
                + "(long)((word >> shift) & ((1UL << width) - 1));");
        writer.Line(
            "private static void Write(ref ulong word, int shift, int width, long value) => "
                + "word ^= (ulong)(Read(word, shift, width) ^ value) << shift;");
    }

    private void Lines(IEnumerable<string> lines) => lines.ToList().ForEach(writer.Line);
}
