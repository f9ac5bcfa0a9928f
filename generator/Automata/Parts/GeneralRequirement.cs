using System.Text.RegularExpressions;
using TreeDp.Generators.Automata.General;
using TreeDp.Generators.Checking;
using static TreeDp.Generators.Automata.AutomatonEmitter;

namespace TreeDp.Generators.Automata.Parts;

/// <summary>
/// A sentence outside the guarded fragment. Its state belongs to no one vertex, so a method composes its automaton, and
/// the runtime keeps that beside the others' states.
/// </summary>
internal sealed class GeneralRequirement : Part
{
    private const int MaxLength = 160;

    private readonly SentenceTranslator translator = new();
    private readonly List<string> lines = [];
    private readonly string name;

    public GeneralRequirement(GeneralSentence sentence, int number, string formula)
    {
        name = $"Sentence{number + 1}";
        var text = formula.Substring(sentence.Text.Start, sentence.Text.Length);
        text = Regex.Replace(text, @"(\s|//[^\r\n\u0085\u2028\u2029]*)+", " ");
        Description = text.Length <= MaxLength ? text : text[..(text.LastIndexOf(' ', MaxLength) + 1)] + "...";
        Bits = Tower.Of(sentence.Body).Bits;
        lines.Add($"private {Services}.Phrase {name}({Services}.SentenceBuilder {Context.Builder}) =>");
        translator.Of(sentence).Write(lines, "    ", ";");
    }

    public override string Description { get; }

    public override string Bits { get; }

    public override string TimeFactor => $"2^{Bits}";

    public override IEnumerable<(string, string)> ShapeEntries =>
        [
            ("Sentences", name),
            .. translator.Ties.Select(relation => ("Ties", $"{relation.Index} /* {relation.Name} */")),
        ];

    public override IEnumerable<string> Method => lines;
}
