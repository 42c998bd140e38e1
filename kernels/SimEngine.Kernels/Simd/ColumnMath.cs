using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimEngine.Kernels.Lanes;

namespace SimEngine.Kernels.Simd;

/// <summary>The lane formulas on a span, for a method's own loops. They give the same bits at every width.</summary>
internal static class ColumnMath
{
    /// <summary>A span's length must be a multiple of this.</summary>
    public const int Unit = 16;

    public static int RoundUp(int length) => (length + Unit - 1) / Unit * Unit;

    /// <summary>Replaces each x by e^x.</summary>
    public static void Exp(Span<double> values)
    {
        switch (VectorWidths.Widest)
        {
            case VectorWidth.Bits512:
                Exp<Twin<Lanes512>>(values);
                break;
            case VectorWidth.Bits256:
                Exp<Twin<Lanes256>>(values);
                break;
            default:
                Exp<Twin<Lanes128>>(values);
                break;
        }
    }

    [MethodImpl(Compilation.HotLoop)]
    private static void Exp<T>(Span<double> values)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref T x in MemoryMarshal.Cast<double, T>(values))
        {
            x = Primitives.Exp.Of(x);
        }
    }
}
