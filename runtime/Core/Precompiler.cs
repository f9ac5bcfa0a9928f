using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace TreeDp.Core;

/// <summary>
/// A first solve on a small graph is nearly all compiling. So another thread compiles the hot methods of a later phase
/// while the caller is in an earlier one. That happens once in a process, and only code is kept.
/// </summary>
/// <param name="groups">
/// The types of the phase. They are asked for on the other thread, since loading them takes time too.
/// </param>
internal sealed class Precompiler(params Func<Type[]>[] groups)
{
    private const BindingFlags Own =
        BindingFlags.DeclaredOnly
        | BindingFlags.Instance
        | BindingFlags.Static
        | BindingFlags.Public
        | BindingFlags.NonPublic;
    private int started;

    public void Start(int threads)
    {
        if (threads > 1
            && Environment.ProcessorCount > 1
            && RuntimeFeature.IsDynamicCodeCompiled
            && Interlocked.Exchange(ref started, 1) == 0)
        {
            new Thread(CompileAll) { IsBackground = true, Name = "TreeDp precompiler" }.UnsafeStart();
        }
    }

    private void CompileAll()
    {
        foreach (var group in groups)
        {
            Compile(group());
        }
    }

    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2065",
        Justification = "A method that was trimmed needs no compiling."
    )]
    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2075",
        Justification = "A method that was trimmed needs no compiling."
    )]
    private static void Compile(Type[] types)
    {
        foreach (var type in types)
        {
            var arguments = new RuntimeTypeHandle[type.GenericTypeArguments.Length];
            for (int i = 0; i < arguments.Length; i++)
            {
                arguments[i] = type.GenericTypeArguments[i].TypeHandle;
            }

            foreach (var member in type.GetMembers(Own))
            {
                if (member is MethodBase { IsGenericMethod: false } method
                    && (MethodImplOptions)method.MethodImplementationFlags == MethodImplOptions.AggressiveOptimization)
                {
                    RuntimeHelpers.PrepareMethod(method.MethodHandle, arguments);
                }
            }
        }
    }
}
