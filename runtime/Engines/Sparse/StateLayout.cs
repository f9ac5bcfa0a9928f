using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Engines.Sparse;

/// <summary>
/// How the states of one pass are packed. A table has three levels of records. A unit holds the guesses, which a join
/// must find equal. Each of its groups holds counters, the tally and what is spent. Each row of a group holds a weight,
/// the links of each track, and perhaps a count.
/// </summary>
internal sealed class StateLayout
{
    /// <summary>The first words of a group's key: its tally, the complete connected sets, and its counters.</summary>
    public const int TallyWord = 0,
        DoneWord = 1,
        CounterWord = 2;

    private const int MostPartitioned = 256;
    private const int MostDirected = 64;
    private readonly Tracks tracks;
    private readonly int firstDirected;

    public StateLayout(Problem problem, int width, Retention retention)
    {
        tracks = problem.Rules.Tracks;
        Slots = width + 1;
        Retention = retention;
        Guesses = new(Slots, problem.Rules.MostGuesses);
        Counters = new(Slots, problem.Rules.MostValues);
        SentenceWord = SpentWord + problem.Budgets.Length;
        GroupWords = SentenceWord + (problem.General is null ? 0 : 1);
        TrackBytes = (Slots + ((tracks.Grounded & tracks.Undirected) != 0 ? 1 : 0) + 15) & -16;
        MaskBytes = Slots < 16 ? sizeof(ushort) : sizeof(ulong);
        firstDirected = BitOperations.PopCount(tracks.Undirected) * TrackBytes;
        DirectedBytes = ((Slots * MaskBytes) + 7) & -8;
        PartitionWords = (firstDirected + (BitOperations.PopCount(tracks.Directed) * DirectedBytes)) / sizeof(ulong);
        if ((tracks.Undirected != 0 && TrackBytes > MostPartitioned)
            || (tracks.Directed != 0 && Slots >= MostDirected))
        {
            throw new OutgrownException(double.PositiveInfinity);
        }
    }

    public int Slots { get; }

    /// <summary>One more slot, which stands for all sources of a grounded track and never leaves.</summary>
    public int Ground => Slots;

    public Retention Retention { get; }

    public bool KeepsMany => Retention >= Retention.Ties;

    public Packing Guesses { get; }

    public Packing Counters { get; }

    /// <summary>After the counters, a group's key has a word for each budget.</summary>
    public int SpentWord => CounterWord + Counters.Words;

    /// <summary>Then it has one for the state of the general sentence, if there is one.</summary>
    public int SentenceWord { get; }

    public int GroupWords { get; }

    /// <summary>An undirected track has a byte for each slot, which names the lowest slot of its block.</summary>
    public int TrackBytes { get; }

    /// <summary>A directed track has a mask of this size for each slot; see <see cref="Ancestors{TMask}"/>.</summary>
    public int MaskBytes { get; }

    public int DirectedBytes { get; }

    /// <summary>The words of all tracks. The undirected ones come first.</summary>
    public int PartitionWords { get; }

    /// <summary>Where the lowest of these tracks starts, in bytes.</summary>
    [MethodImpl(Jit.Inline)]
    public int OffsetOf(ulong sets)
    {
        ulong track = sets & (0 - sets);
        Debug.Assert((track & tracks.All) != 0, "The set is a track.");
        return (track & tracks.Directed) == 0
            ? BitOperations.PopCount(tracks.Undirected & (track - 1)) * TrackBytes
            : firstDirected + (BitOperations.PopCount(tracks.Directed & (track - 1)) * DirectedBytes);
    }

    /// <summary>Writes tracks in which nothing is linked.</summary>
    public unsafe void WriteUnlinked(ulong* words)
    {
        for (int i = 0; i < PartitionWords * sizeof(ulong); i++)
        {
            ((byte*)words)[i] = i < firstDirected ? (byte)(i % TrackBytes) : (byte)0;
        }
    }
}
