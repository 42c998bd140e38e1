using System.Runtime.CompilerServices;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Simd;

/// <summary>Finds the few values in a column that a quick formula does not hold for.</summary>
internal static unsafe class Outliers<T>
    where T : unmanaged, ILanes<T>, IVectorLanes<T>
{
    /// <summary>Whether every value is within a finite range. A NaN is not.</summary>
    [MethodImpl(HotLoop)]
    public static bool AllWithin(T* x, double lower, double upper)
    {
        // The sum is zero only if clamping changes nothing; a NaN or an infinity spoils it too.
        T even = 0, odd = 0;
        for (int i = 0; i < Tile.Size / T.Count; i += 2)
        {
            even += T.Abs(x[i] - T.Clamp(x[i], lower, upper));
            odd += T.Abs(x[i + 1] - T.Clamp(x[i + 1], lower, upper));
        }

        return !T.AnyLess(0, T.IfEqual(even + odd, 0, 0, 1));
    }

    /// <summary>Replaces the result wherever |x| is above a limit.</summary>
    [MethodImpl(HotLoop)]
    public static void RedoBeyond(double limit, T* x, T* result, Func<double, double> exact)
    {
        for (int i = 0; i < Tile.Size / T.Count; i++)
        {
            if (!T.AnyLess(limit, T.Abs(x[i])))
            {
                continue;
            }

            for (int lane = 0; lane < T.Count; lane++)
            {
                double value = ((double*)(x + i))[lane];
                if (Math.Abs(value) > limit)
                {
                    ((double*)(result + i))[lane] = exact(value);
                }
            }
        }
    }
}
