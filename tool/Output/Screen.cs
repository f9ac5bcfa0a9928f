using System.Text;
using Spectre.Console;

namespace TreeDp.Tool.Output;

/// <summary>
/// Lets Spectre.Console write to one of our streams. In a pipe it uses no colours and breaks no lines.
/// </summary>
internal sealed class Screen(TextWriter writer, bool isScreen) : IAnsiConsoleOutput
{
    public TextWriter Writer => writer;

    public bool IsTerminal => isScreen;

    public int Width => isScreen ? Size(() => Console.WindowWidth, 80) : short.MaxValue;

    public int Height => Size(() => Console.WindowHeight, 24);

    public static IAnsiConsole For(TextWriter writer, bool isScreen) =>
        AnsiConsole.Create(
            new()
            {
                Out = new Screen(writer, isScreen),
                Ansi = isScreen ? AnsiSupport.Yes : AnsiSupport.No,
                Interactive = isScreen ? InteractionSupport.Yes : InteractionSupport.No,
                ColorSystem = isScreen ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
                Enrichment = new() { UseDefaultEnrichers = false },
            });

    public void SetEncoding(Encoding encoding) { }

    private static int Size(Func<int> measure, int otherwise)
    {
        try
        {
            return measure() is > 0 and int size ? size : otherwise;
        }
        catch (IOException)
        {
            return otherwise;
        }
    }
}
