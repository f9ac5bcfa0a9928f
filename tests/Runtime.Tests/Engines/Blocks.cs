namespace TreeDp.Tests.Engines;

/// <summary>The plain model of a partition: for each slot, the lowest slot of its block.</summary>
internal static class Blocks
{
    public static byte[] Alone(int slots) => [.. Enumerable.Range(0, slots).Select(slot => (byte)slot)];

    /// <summary>Links random pairs of these slots.</summary>
    public static byte[] Random(Random random, int slots, int[] linkable)
    {
        byte[] blocks = Alone(slots);
        for (int links = random.Next(2 * linkable.Length); links > 0; links--)
        {
            Link(blocks, linkable[random.Next(linkable.Length)], linkable[random.Next(linkable.Length)]);
        }

        return blocks;
    }

    /// <summary>False if the link closes a cycle.</summary>
    public static bool Link(byte[] blocks, int from, int to)
    {
        var low = Math.Min(blocks[from], blocks[to]);
        var high = Math.Max(blocks[from], blocks[to]);
        blocks.AsSpan().Replace(high, low);
        return low != high;
    }

    /// <summary>False if the links of the other partition close a cycle.</summary>
    public static bool Join(byte[] blocks, byte[] other)
    {
        bool acyclic = true;
        for (int slot = 0; slot < other.Length; slot++)
        {
            acyclic &= other[slot] == slot || Link(blocks, slot, other[slot]);
        }

        return acyclic;
    }

    /// <summary>False if the slot was alone.</summary>
    public static bool Leave(byte[] blocks, int slot)
    {
        int[] others =
        [
            .. Enumerable.Range(0, blocks.Length).Where(other => other != slot && blocks[other] == blocks[slot]),
        ];
        Array.ForEach(others, other => blocks[other] = (byte)others[0]);
        blocks[slot] = (byte)slot;
        return others.Length > 0;
    }
}
