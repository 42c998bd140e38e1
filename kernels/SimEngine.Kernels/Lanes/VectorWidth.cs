using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SimEngine.Kernels.Lanes;

/// <summary>The bits in a vector register. Every width gives the same results, bit for bit.</summary>
internal enum VectorWidth
{
    Bits128 = 128,
    Bits256 = 256,
    Bits512 = 512,
}

/// <summary>The widths that this processor can run.</summary>
internal static class VectorWidths
{
    // The runtime calls 512 bits "not accelerated" on processors that slow their clock for them. They still win here.
    public static VectorWidth Widest =>
        Avx512F.IsSupported ? VectorWidth.Bits512
        : Avx2.IsSupported && Vector256.IsHardwareAccelerated ? VectorWidth.Bits256
        : VectorWidth.Bits128;

    public static IEnumerable<VectorWidth> Supported => Enum.GetValues<VectorWidth>().Where(width => width <= Widest);
}
