namespace TreeDp.Generators.Automata.General;

/// <summary>C# code that may be broken into lines, after its head and between its arguments.</summary>
internal sealed record Call(string Head, IReadOnlyList<Call> Arguments, string Tail)
{
    private const int Width = 100;
    private const string Indent = "    ";

    private readonly int length = Head.Length + Arguments.Sum(argument => argument.length + 2) + Tail.Length;

    private string Line => Head + string.Join(", ", Arguments.Select(argument => argument.Line)) + Tail;

    public static Call Of(string code) => new(code, [], "");

    public static Call Not(Call formula) =>
        formula with
        {
            Head = formula.Head.StartsWith("!", StringComparison.Ordinal) ? formula.Head[1..] : $"!{formula.Head}",
        };

    /// <summary>Its lines, with some text after the last.</summary>
    public void Write(List<string> lines, string margin, string end)
    {
        if (Arguments.Count == 0 || margin.Length + length <= Width)
        {
            lines.Add(margin + Line + end);
            return;
        }

        lines.Add(margin + Head.TrimEnd());
        for (var i = 0; i < Arguments.Count; i++)
        {
            Arguments[i].Write(lines, margin + Indent, i < Arguments.Count - 1 ? "," : Tail + end);
        }
    }
}
