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
    /// Writes a private nested class, whose constructor takes the given integers in the order of their declaration.
    /// </summary>
    public static void Emit(SourceWriter writer, Automaton automaton, string name) =>
        new AutomatonEmitter(writer, automaton).EmitClass(name);

    private void EmitClass(string name)
    {
        using (writer.Block($"private sealed class {name} : {Services}.IAutomaton<{name}.State, {name}.Tally>"))
        {
            EmitMembers(name);
            EmitShape();
            EmitTransitions();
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
        var integers = automaton.Signature.Givens.OfType<GivenInteger>().ToList();
        Lines(automaton.Signature.Sets.Select(set => $"private const int {Part.NumberOf(set)} = {set.Index};"));
        Lines(automaton.Parts.SelectMany(part => part.Constants));
        Lines(integers.Select(given => $"private readonly int {Counter.FieldOf(given)};"));
        if (integers.Count > 0)
        {
            writer.Gap();
            using (writer.Block($"public {name}({string.Join(", ", integers.Select(given => $"int @{given.Name}"))})"))
            {
                Lines(integers.Select(given => $"this.{Counter.FieldOf(given)} = @{given.Name};"));
            }

            writer.Gap();
            Lines(automaton.Parts.SelectMany(part => part.Limits));
        }
    }

    private void EmitShape()
    {
        writer.Gap();
        using (writer.Block($"public {Services}.AutomatonShape Shape {{ get; }} = new {Services}.AutomatonShape", "};"))
        {
            writer.Line($"VertexGuesses = {automaton.VertexGuesses},");
            writer.Line($"EdgeGuesses = {automaton.EdgeGuesses},");
            EmitMask("EdgeSets", SetModifiers.Edges);
            EmitMask("Connected", SetModifiers.Connected);
            EmitMask("Forests", SetModifiers.Forest);
            EmitFacts("VertexFacts", [.. automaton.Parts.OfType<VertexFact>()]);
            EmitFacts("EdgeFacts", [.. automaton.Parts.OfType<EdgeFact>()]);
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
        string verdict = looksAhead ? "holds && MayForget(x)" : "holds";
        EmitMethod(
            "public bool Introduce(ulong facts, long guess, out State x)",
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
            "public Tally TallyEdge(ulong sets)",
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

    private void EmitHelpers()
    {
        writer.Gap();
        if (automaton.Parts.Any(part => part is VertexFact or EdgeTally))
        {
            writer.Line("private static bool Has(ulong mask, int bit) => ((mask >> bit) & 1) != 0;");
        }

        if (automaton.Parts.Any(part => part is NeighbourTest or Tally))
        {
            writer.Line("private static long Saturate(long count, long limit) => count < limit ? count : limit;");
        }

        writer.Line(
            "private static long Read(ulong word, int shift, int width) => (long)((word >> shift) & ((1UL << width) - 1));"
        );
        writer.Line(
            "private static void Write(ref ulong word, int shift, int width, long value) => word ^= (ulong)(Read(word, shift, width) ^ value) << shift;"
        );
    }

    private void Lines(IEnumerable<string> lines) => lines.ToList().ForEach(writer.Line);
}
