using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Transforms.Presolving;

/// <summary>
/// Hashes of the neighbours of each vertex, in 64 bits. They tell at once that most pairs of vertices are not worth
/// comparing: one can hardly speak for the other unless it reaches all that the other deals with.
/// </summary>
internal sealed class Surroundings
{
    private readonly Hashes[] hashes;

    [MethodImpl(Jit.Hot)]
    public Surroundings(Rules rules)
    {
        hashes = new Hashes[rules.Apex];
        for (int v = 0, arc = 0; v < hashes.Length; v++)
        {
            hashes[v].Near = Bit(v);
            foreach (int u in rules.Graph.Neighbours(v))
            {
                var rule = rules.RuleOf(arc++);
                hashes[v].Near |= Bit(u);
                hashes[v].Affected |= rule.Gives || rule.Restricts ? Bit(u) : 0;
                hashes[u].Givers |= rule.Gives ? Bit(v) : 0;
            }
        }
    }

    /// <summary>Whether u may be next to all that the guess of v affects, or the other way round.</summary>
    [MethodImpl(Jit.Inline)]
    public bool MayExchange(int v, int u) =>
        IsWithin(hashes[v].Affected, u) || (hashes[u].Affected != 0 && IsWithin(hashes[u].Affected, v));

    /// <summary>Whether v may be next to all that u counts, or the other way round.</summary>
    [MethodImpl(Jit.Inline)]
    public bool MayFollow(int v, int u) => IsWithin(hashes[u].Givers, v) || IsWithin(hashes[v].Givers, u);

    [MethodImpl(Jit.Inline)]
    private static ulong Bit(int vertex) => 1UL << (int)(((uint)vertex * 0x9E3779B9) >> 26);

    [MethodImpl(Jit.Inline)]
    private bool IsWithin(ulong vertices, int centre) => (vertices & ~hashes[centre].Near) == 0;

    private record struct Hashes(ulong Near, ulong Affected, ulong Givers);
}
