namespace TreeDp.Formats.Readers.Numbered;

/// <summary>The bits of a line of graph6, the highest first.</summary>
internal ref struct SixBits(ReadOnlySpan<byte> characters)
{
    public const int PerCharacter = 6;

    private const byte Zero = (byte)'?';
    private const byte Escape = (byte)'~';

    private readonly ReadOnlySpan<byte> characters = characters;
    private long position;

    public readonly long Left => ((long)PerCharacter * characters.Length) - position;

    public static bool IsValid(ReadOnlySpan<byte> text) =>
        !text.IsEmpty && !text.ContainsAnyExceptInRange(Zero, Escape);

    public long Take(int count)
    {
        long value = 0;
        for (long end = position + count; position < end; position++)
        {
            var (character, bit) = Math.DivRem(position, PerCharacter);
            value = (2 * value) + (((characters[(int)character] - Zero) >> (PerCharacter - 1 - (int)bit)) & 1);
        }

        return value;
    }

    /// <returns>-1 if the line ends too soon.</returns>
    public long TakeVertexCount()
    {
        var (escapes, digits) = characters switch
        {
            [Escape, Escape, ..] => (2, 6),
            [Escape, ..] => (1, 3),
            _ => (0, 1),
        };
        position = PerCharacter * escapes;
        return characters.Length < escapes + digits ? -1 : Take(PerCharacter * digits);
    }
}
