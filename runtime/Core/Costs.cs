using System.Runtime.CompilerServices;

namespace TreeDp.Core;

/// <summary>Arithmetic on costs. They saturate, so a cost below <see cref="Saturated"/> is exact.</summary>
internal static class Costs
{
    public const ulong Saturated = ulong.MaxValue;

    [MethodImpl(Jit.Inline)]
    public static ulong Add(ulong left, ulong right) => left + Math.Min(right, ~left);
}
