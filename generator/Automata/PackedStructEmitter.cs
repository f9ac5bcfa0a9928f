using TreeDp.Generators.Emitting;

namespace TreeDp.Generators.Automata;

/// <summary>Writes a struct whose fields share as few words as their order allows.</summary>
internal static class PackedStructEmitter
{
    private const int WordBits = 64;

    /// <param name="writer">Receives the struct.</param>
    /// <param name="name">The name of the struct.</param>
    /// <param name="fields">The fields, each with the comment above it.</param>
    /// <param name="members">Further members.</param>
    public static void Emit(
        SourceWriter writer,
        string name,
        IEnumerable<(Field Field, string Comment)> fields,
        IEnumerable<string> members)
    {
        var words = new List<string>();
        var properties = new List<(string Comment, string Code)>();
        int used = WordBits;
        foreach (var (field, comment) in fields)
        {
            if (used + field.Width > WordBits)
            {
                words.Add($"word{words.Count}");
                used = 0;
            }

            properties.Add((comment, Property(field, $"{words[words.Count - 1]}, {used}, {field.Width}")));
            used += field.Width;
        }

        writer.Gap();
        using (writer.Block($"public struct {name} : global::System.IEquatable<{name}>"))
        {
            words.ForEach(word => writer.Line($"private ulong {word};"));
            foreach (var (comment, code) in properties)
            {
                writer.Gap();
                writer.Line($"// {comment}");
                writer.Line(code);
            }

            writer.Gap();
            members.ToList().ForEach(writer.Line);
            writer.Gap();
            writer.Line(
                $"public bool Equals({name} other) => {string.Join(" && ", words.Select(word => $"{word} == other.{word}").DefaultIfEmpty("true"))};"
            );
            writer.Line($"public override int GetHashCode() => {Hash(words)};");
        }
    }

    private static string Property(Field field, string place) =>
        field.IsFlag
            ? $"public bool {field.Name} {{ get => Read({place}) == 1; set => Write(ref {place}, value ? 1 : 0); }}"
            : $"public long {field.Name} {{ get => Read({place}); set => Write(ref {place}, value); }}";

    private static string Hash(List<string> words) =>
        words.Count switch
        {
            0 => "0",
            1 => $"{words[0]}.GetHashCode()",
            _ =>
                $"unchecked({string.Join(" + ", words.Select((word, i) => $"{(62 * i) + 1} * {word}.GetHashCode()"))})",
        };
}
