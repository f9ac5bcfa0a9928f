using System.Runtime.CompilerServices;

namespace TreeDp.Core;

/// <summary>Short names for what hot code asks of the JIT.</summary>
internal static class Jit
{
    /// <summary>Optimised from its first call, so that a first solve is as fast as later ones.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>Hot, but a small solve never calls it, so it is not compiled ahead.</summary>
    public const MethodImplOptions HotIfLarge = Hot | MethodImplOptions.NoInlining;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}
