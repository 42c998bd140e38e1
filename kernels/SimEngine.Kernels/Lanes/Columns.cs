using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SimEngine.Kernels.Lanes;

/// <summary>
/// Zeroed columns of equal length that start on a cache line. In a plain array, every 512-bit vector straddles two.
/// </summary>
internal readonly struct Columns<T>
    where T : unmanaged
{
    private const int CacheLine = 64, Page = 4096;

    private readonly byte[] memory;
    private readonly int origin, length;

    public unsafe Columns(int columns, int length)
    {
        // The next allocation may be another thread's. A spare page keeps even the prefetcher out of it.
        memory = GC.AllocateArray<byte>((columns * length * sizeof(T)) + Page, pinned: true);
        origin = (int)(-(nint)Unsafe.AsPointer(ref memory[0]) & (CacheLine - 1));
        this.length = length;
    }

    public Span<T> this[int column]
    {
        [MethodImpl(Compilation.Inline)]
        get => MemoryMarshal.CreateSpan(
            ref Unsafe.As<byte, T>(ref memory[origin + (column * length * Unsafe.SizeOf<T>())]), length);
    }
}
