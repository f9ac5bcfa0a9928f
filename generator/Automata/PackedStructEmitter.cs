using TreeDp.Generators.Emitting;

namespace TreeDp.Generators.Automata;

/// <summary>Writes a struct whose fields share as few words as their order allows.</summary>
internal static class PackedStructEmitter
{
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
        int used = Field.WordBits;
        foreach (var (field, comment) in fields)
        {
            if (used + field.Width > Field.WordBits)
            {
                words.Add($"word{words.Count}");
                used = 0;
            }

            properties.Add((comment, Property(field, words[^1], used)));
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
            var equalities = words.Select(word => $"{word} == other.{word}").DefaultIfEmpty("true");
            writer.Line($"public bool Equals({name} other) => {string.Join(" && ", equalities)};");
            writer.Line($"public override int GetHashCode() => {Hash(words)};");
        }
    }

    private static string Property(Field field, string word, int shift)
    {
        var place = $"{word}, {shift}, {field.Width}";
        var least = Expression.Of(field.Least).Code;
        var (getter, setter) = field switch
        {
            { IsFlag: true } => ($"Read({place}) == 1", $"Write(ref {place}, value ? 1 : 0)"),
            { Width: Field.WordBits } => ($"unchecked((long){word})", $"{word} = unchecked((ulong)value)"),
            { Least: 0 } => ($"Read({place})", $"Write(ref {place}, value)"),
            _ => ($"Read({place}) + {least}", $"Write(ref {place}, value - {least})"),
        };
        return $"public {(field.IsFlag ? "bool" : "long")} {field.Name} {{ get => {getter}; set => {setter}; }}";
    }

    private static string Hash(List<string> words)
    {
        var multiples = words.Select((word, i) => $"{(62 * i) + 1} * {word}.GetHashCode()");
        return words.Count switch
        {
            0 => "0",
            1 => $"{words[0]}.GetHashCode()",
            _ => $"unchecked({string.Join(" + ", multiples)})",
        };
    }
}
