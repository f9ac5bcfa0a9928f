using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace TreeDp.Engines.Sparse;

/// <summary>
/// The directed tracks of records like those of <see cref="Partitions"/>. Each slot has a mask of the other slots
/// from which a path leads to it. Once a source reaches it, no other path matters, and its mask has all bits.
/// </summary>
/// <typeparam name="TMask">It has more bits than there are slots.</typeparam>
internal readonly unsafe struct Ancestors<TMask>(ulong* records, int count, int words, int slots)
    where TMask : unmanaged, IBinaryInteger<TMask>
{
    private static TMask Reached => TMask.AllBitsSet;

    /// <summary>Adds the paths of another record, then new links, and then takes slots out.</summary>
    [MethodImpl(Jit.Hot)]
    public void Apply(byte* other, int offset, bool acyclic, ReadOnlySpan<Link> links, ReadOnlySpan<Exit> exits)
    {
        Debug.Assert(slots < 8 * sizeof(TMask), "No set of slots looks like a reached one.");
        var joined = (TMask*)(other + offset);
        bool joins = new ReadOnlySpan<TMask>(joined, slots).ContainsAnyExcept(TMask.Zero);
        for (ulong* record = records, end = record + ((long)count * words); record < end; record += words)
        {
            var masks = (TMask*)((byte*)(record + 1) + offset);
            bool lives = !joins || Join(masks, joined, acyclic);
            foreach (var link in links)
            {
                lives = lives && (link.Offset != offset || Add(masks, link));
            }

            foreach (var exit in exits)
            {
                lives = lives && (exit.Offset != offset || Remove(masks, exit));
            }

            *record |= lives ? 0 : Partitions.Dead;
        }
    }

    [MethodImpl(Jit.Inline)]
    private static bool Has(TMask mask, int slot) => ((mask >>> slot) & TMask.One) != TMask.Zero;

    [MethodImpl(Jit.Inline)]
    private static TMask Without(TMask mask, int slot) => mask == Reached ? mask : mask & ~(TMask.One << slot);

    [MethodImpl(Jit.Inline)]
    private bool Join(TMask* masks, TMask* others, bool acyclic)
    {
        for (int slot = 0; slot < slots; slot++)
        {
            masks[slot] |= others[slot];
        }

        for (int via = 0; via < slots; via++)
        {
            if (masks[via] != TMask.Zero && !Spread(masks, via, masks[via], acyclic))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Jit.Inline)]
    private bool Add(TMask* masks, Link link)
    {
        var gained = link.From == slots ? Reached : masks[link.From] | (TMask.One << link.From);
        masks[link.To] = Without(masks[link.To] | gained, link.To);
        return !(link.Acyclic && Has(gained, link.To)) && Spread(masks, link.To, gained, link.Acyclic);
    }

    /// <summary>Gives more ancestors to all that a slot reaches; false if that closes a forbidden cycle.</summary>
    [MethodImpl(Jit.Inline)]
    private bool Spread(TMask* masks, int from, TMask gained, bool acyclic)
    {
        for (int slot = 0; slot < slots; slot++)
        {
            if (Has(masks[slot], from))
            {
                if (acyclic && Has(gained, slot))
                {
                    return false;
                }

                masks[slot] = Without(masks[slot] | gained, slot);
            }
        }

        return true;
    }

    /// <summary>
    /// A point that must be reached needs only an ancestor in the bag, which must be reached in turn.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private bool Remove(TMask* masks, Exit exit)
    {
        bool lives = exit.MayClose || masks[exit.Slot] != TMask.Zero;
        masks[exit.Slot] = TMask.Zero;
        for (int slot = 0; slot < slots; slot++)
        {
            masks[slot] = Without(masks[slot], exit.Slot);
        }

        return lives;
    }
}
