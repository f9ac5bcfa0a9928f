using System.Collections;
using System.Globalization;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Content;

/// <summary>The names of a file's vertices, and the way back from a name to its index (-1 for a stranger).</summary>
internal sealed class VertexNames<TVertex>(int count, Func<int, TVertex> name, Func<TVertex, int> indexOf)
    : IReadOnlyList<TVertex>
{
    public int Count => count;

    public Func<TVertex, int> IndexOf => indexOf;

    public TVertex this[int index] =>
        (uint)index < count ? name(index) : throw new ArgumentOutOfRangeException(nameof(index));

    public IEnumerator<TVertex> GetEnumerator()
    {
        for (int index = 0; index < count; index++)
        {
            yield return name(index);
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

/// <summary>Names the vertices of a file. Consecutive numbers are computed, and cost no memory.</summary>
internal static class VertexNames
{
    public static VertexNames<int> AsNumbers(GraphDraft draft)
    {
        if (draft.Names is not { } names)
        {
            return Consecutive(draft.FirstNumber, draft.VertexCount);
        }

        int count = draft.VertexCount;
        var numbers = new int[count];
        var indices = new Dictionary<int, int>(count);
        foreach (var (name, index) in names)
        {
            numbers[index] = Number(name) ?? throw NotANumber(draft, name);
            indices[numbers[index]] = index;
        }

        return new(count, index => numbers[index], vertex => indices.GetValueOrDefault(vertex, -1));
    }

    public static VertexNames<string> AsText(GraphDraft draft)
    {
        if (draft.Names is { } indices)
        {
            var names = new string[indices.Count];
            foreach (var (name, index) in indices)
            {
                names[index] = name;
            }

            return new(names.Length, index => names[index], name => indices.GetValueOrDefault(name, -1));
        }

        var numbers = AsNumbers(draft);
        return new(
            numbers.Count,
            index => numbers[index].ToString(CultureInfo.InvariantCulture),
            name => Number(name) is int number ? numbers.IndexOf(number) : -1);
    }

    /// <summary>The number that is written just so: 007 and +7 are names.</summary>
    public static int? Number(string? name) =>
        name is "0" or [>= '1' and <= '9', ..] or ['-', >= '1' and <= '9', ..]
        && int.TryParse(name, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int number)
            ? number
            : null;

    private static VertexNames<int> Consecutive(int first, int count) =>
        new(count, index => first + index, vertex => vertex >= first && vertex - first < count ? vertex - first : -1);

    private static InvalidDataException NotANumber(GraphDraft draft, string name)
    {
        var (file, line) = draft.FirstMentions[draft.Names![name]];
        return file.Error(
            line,
            $"The vertex {TextFile.Quote(name)} is a name, not a plain 32-bit number. Read this file with LoadNamed.");
    }
}
