namespace TreeDp.Compilation;

/// <summary>Counts the entries that rules need, before they are made.</summary>
internal sealed class Allowance(long memoryLimit)
{
    private const long MostEntries = 1 << 26;
    private const int BytesPerEntry = 16;

    private readonly long most = Math.Min(MostEntries, memoryLimit / BytesPerEntry);
    private double entries;

    /// <exception cref="OutgrownException">There is no room for them.</exception>
    public void Spend(double more)
    {
        if ((entries += more) > most)
        {
            throw new OutgrownException(entries * BytesPerEntry);
        }
    }

    public void Reset() => entries = 0;
}
