using System.Runtime.InteropServices;

namespace TreeDp.Memory;

/// <summary>Touching fresh memory in small pages takes several times as long as filling a dense table in it.</summary>
internal static unsafe class HugePages
{
    private const long Size = 2 << 20;
    private const int LinuxAdvice = 14;

    /// <summary>Asks the system to back this range with huge pages. It is only advice, and may be ignored.</summary>
    public static void Advise(void* memory, long bytes)
    {
        if (bytes >= 2 * Size && OperatingSystem.IsLinux()
            && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint madvise))
        {
            long skipped = -(long)memory & (Size - 1);
            ((delegate* unmanaged<void*, nuint, int, int>)madvise)((byte*)memory + skipped, (nuint)((bytes - skipped) & -Size), LinuxAdvice);
        }
    }
}
