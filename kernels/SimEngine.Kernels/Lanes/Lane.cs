using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Lanes;

/// <summary>One lane of a vector in memory, whatever its precision.</summary>
internal static class Lane
{
    [MethodImpl(Inline)]
    public static double Get<T>(in T vector, int lane)
        where T : unmanaged, ILanes<T> => T.IsSingle
        ? Unsafe.Add(ref Unsafe.As<T, float>(ref Unsafe.AsRef(in vector)), lane)
        : Unsafe.Add(ref Unsafe.As<T, double>(ref Unsafe.AsRef(in vector)), lane);

    [MethodImpl(Inline)]
    public static void Set<T>(ref T vector, int lane, double value)
        where T : unmanaged, ILanes<T>
    {
        if (T.IsSingle)
        {
            Unsafe.Add(ref Unsafe.As<T, float>(ref vector), lane) = (float)value;
        }
        else
        {
            Unsafe.Add(ref Unsafe.As<T, double>(ref vector), lane) = value;
        }
    }

    /// <summary>Fills a vector from at most as many values as it has lanes. Spare lanes repeat the last.</summary>
    [MethodImpl(Inline)]
    public static void Load<T>(ref T vector, ReadOnlySpan<double> values)
        where T : unmanaged, ILanes<T>, IVectorLanes<T>
    {
        if (values.Length < T.Count)
        {
            for (int lane = 0; lane < T.Count; lane++)
            {
                Set(ref vector, lane, values[Math.Min(lane, values.Length - 1)]);
            }
        }
        else if (T.IsSingle)
        {
            ReadOnlySpan<Vector128<double>> pairs = MemoryMarshal.Cast<double, Vector128<double>>(values);
            for (int i = 0; i < T.Count / 4; i++)
            {
                Unsafe.Add(ref Unsafe.As<T, Vector128<float>>(ref vector), i) =
                    Vector128.Narrow(pairs[2 * i], pairs[(2 * i) + 1]);
            }
        }
        else
        {
            vector = MemoryMarshal.Cast<double, T>(values)[0];
        }
    }
}
