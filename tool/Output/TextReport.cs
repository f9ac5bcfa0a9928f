using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Output;

/// <summary>Results for a person.</summary>
internal sealed partial class TextReport(TextWriter writer, bool isScreen = false) : IReport
{
    private const int Columns = 100;
    private const string Indent = "    ";

    public void Write(Answer answer)
    {
        writer.WriteLine(
            $"{answer.Instance.Path}: {answer.Result.Summary}  ({Units.Size(answer.Instance.Graph)}, "
                + $"width {answer.Width}, {Units.Time(answer.Seconds)})");
        WriteTables(answer.Result);
        foreach (var set in (answer.Result as Solution)?.Sets ?? [])
        {
            writer.WriteLine($"  {set.Name}: {set.Size}");
            WriteWrapped(
                set.Vertices?.Select(Name)
                    ?? set.Edges?.Select(edge => Name(edge.Item1) + (set.IsDirected ? "->" : "-") + Name(edge.Item2))
                    ?? set.Numbers!.Select(pair => $"{Name(pair.Key)}={pair.Value}"));
        }
    }

    /// <summary>Quotes a name that could run into its neighbours, or steer the terminal.</summary>
    private static string Name(string name) =>
        name.Length > 0 && !name.Any(c => c is '-' or '"' || char.IsWhiteSpace(c) || char.IsControl(c))
            ? name
            : $"\"{string.Concat(name.Select(Escape))}\"";

    private static string Escape(char c) =>
        c == '"' ? "\"\""
        : char.IsControl(c) ? $"\\u{(int)c:x4}"
        : c.ToString();

    private void WriteWrapped(IEnumerable<string> words)
    {
        int column = 0;
        foreach (string word in words)
        {
            if (column > 0 && column + word.Length >= Columns)
            {
                writer.WriteLine();
                column = 0;
            }

            string gap = column == 0 ? Indent : " ";
            writer.Write(gap);
            writer.Write(word);
            column += gap.Length + word.Length;
        }

        writer.Write(column > 0 ? writer.NewLine : "");
    }
}
