using System.Runtime.InteropServices;

namespace TreeDp.Compilation;

/// <summary>Some numbers, equal to others that are the same in the same order. The default has none.</summary>
internal readonly struct Row(long[]? items) : IEquatable<Row>
{
    public long[] Items => items ?? [];

    public bool Equals(Row other) => items == other.Items || Items.AsSpan().SequenceEqual(other.Items);

    public override bool Equals(object? obj) => obj is Row other && Equals(other);

    public override int GetHashCode()
    {
        if (items is null or [])
        {
            return 0;
        }

        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(items.AsSpan()));
        return hash.ToHashCode();
    }
}
