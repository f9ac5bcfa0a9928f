using System.Text;
using TreeDp.Generators.Syntax;

namespace TreeDp.Generators.Emitting;

/// <summary>Writes indented C#, the same on every machine.</summary>
internal sealed class SourceWriter
{
    private readonly StringBuilder text = new();
    private int depth;
    private bool opening = true;
    private bool gap;

    public void Line(string line)
    {
        LargeStack.ThrowIfCancelled();
        line = line.StartsWith("//", StringComparison.Ordinal) ? line : Identifiers.Spell(line);
        text.Append(gap ? "\n" : "").Append(' ', 4 * depth).Append(line).Append('\n');
        opening = gap = false;
    }

    /// <summary>Leaves one blank line, unless a block starts or ends here.</summary>
    public void Gap() => gap = !opening;

    /// <summary>
    /// Writes the header and an opening brace; disposing the result writes <paramref name="closing"/>.
    /// </summary>
    public Scope Block(string header, string closing = "}")
    {
        Line(header);
        Line("{");
        return Open(closing);
    }

    /// <summary>Indents until the result is disposed.</summary>
    public Scope Indent() => Open(null);

    public override string ToString() => text.ToString();

    private Scope Open(string? closing)
    {
        depth++;
        opening = true;
        return new Scope(this, closing);
    }

    public readonly struct Scope(SourceWriter writer, string? closing) : IDisposable
    {
        public void Dispose()
        {
            writer.depth--;
            writer.opening = writer.gap = false;
            if (closing is not null)
            {
                writer.Line(closing);
            }
        }
    }
}
