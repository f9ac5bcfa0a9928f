using System.Runtime.CompilerServices;

namespace TreeDp.Core;

/// <summary>Short names for what hot code asks of the JIT.</summary>
internal static class Jit
{
    /// <summary>
    /// Optimised from its first call, so that a first solve is as fast as later ones. The JIT does that, except in the
    /// tool's ReadyToRun build: a method that asks for the JIT gets no code ahead of time.
    /// </summary>
#if READY_TO_RUN
    public const MethodImplOptions Hot = default;
#else
    public const MethodImplOptions Hot = HotVectors;
#endif

    /// <summary>Hot, and always left to the JIT, which knows the processor's vectors.</summary>
    public const MethodImplOptions HotVectors = MethodImplOptions.AggressiveOptimization;

    /// <summary>Hot, but a small solve never calls it, so it is not compiled ahead.</summary>
    public const MethodImplOptions HotIfLarge = HotVectors | MethodImplOptions.NoInlining;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}
