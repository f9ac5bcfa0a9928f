namespace TreeDp.Generators.Automata;

/// <summary>Some bits of a packed state or tally.</summary>
internal sealed record Field(string Name, int Width, bool IsFlag)
{
    public const int WordBits = 64;

    /// <summary>The number that is stored as zero.</summary>
    public long Least { get; init; }

    /// <summary>A field for any <c>long</c>.</summary>
    public static Field Word(string name) => new(name, WordBits, IsFlag: false);

    public static Field Flag(string name) => new(name, 1, IsFlag: true);

    /// <summary>A field for the numbers below <paramref name="values"/>.</summary>
    public static Field Number(string name, long values) => new(name, Math.Max(1, WidthOf(values)), IsFlag: false);

    /// <summary>The exact bits of so many values, as text: "2" for 4, "log 3" for 3.</summary>
    public static string Logarithm(long values) =>
        1L << WidthOf(values) == values ? $"{WidthOf(values)}" : $"log {values}";

    /// <summary>So many bits for each vertex of a bag, as text.</summary>
    public static string PerVertex(string bits) =>
        bits switch
        {
            "0" => "0",
            "1" => "k",
            _ => char.IsDigit(bits[0]) ? $"{bits}k" : $"k {bits}",
        };

    private static int WidthOf(long values)
    {
        int width = 0;
        while (1L << width < values)
        {
            width++;
        }

        return width;
    }
}
