using System.Runtime.InteropServices;

namespace TreeDp.Core;

/// <summary>Hints to Linux about memory. Elsewhere they do nothing.</summary>
internal static unsafe class Pages
{
    private const long HugeSize = 2 << 20;
    private const int HugeAdvice = 14;

    /// <summary>Touching fresh memory in small pages takes several times as long as filling a table in it.</summary>
    public static void AdviseHuge(void* memory, long bytes)
    {
        if (bytes >= 2 * HugeSize && Find("madvise") is not 0 and nint madvise)
        {
            // From the start of its first page: a mapping that is advised in part can no longer grow in place.
            long before = (long)memory & (Environment.SystemPageSize - 1);
            ((delegate* unmanaged<void*, nuint, int, int>)madvise)(
                (byte*)memory - before,
                (nuint)(before + bytes),
                HugeAdvice);
        }
    }

    /// <summary>
    /// Makes the allocator give back the pages of freed blocks, which would else count against the process.
    /// </summary>
    public static void Trim()
    {
        if (Find("malloc_trim") is not 0 and nint trim)
        {
            ((delegate* unmanaged<nuint, int>)trim)(0);
        }
    }

    private static nint Find(string function) =>
        OperatingSystem.IsLinux()
        && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), function, out nint address)
            ? address
            : 0;
}
