using System.Runtime.CompilerServices;
using SimEngine.Kernels.Curves;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Simd;

/// <summary>
/// The costly operations, each as a loop over the columns of a tile. A result never shares its operand's column.
/// </summary>
internal static unsafe class TileLoops<T>
    where T : unmanaged, ILanes<T>, IVectorLanes<T>
{
    [MethodImpl(HotLoop)]
    public static void Exp(Twin<T>* x, Twin<T>* result)
    {
        for (int i = 0; i < Tile.Size / T.Count / 2; i++)
        {
            result[i] = LaneMath.Exp(x[i]);
        }
    }

    [MethodImpl(HotLoop)]
    public static void Exp2(Twin<T>* x, Twin<T>* result)
    {
        for (int i = 0; i < Tile.Size / T.Count / 2; i++)
        {
            result[i] = LaneMath.Exp2(x[i]);
        }
    }

    /// <summary>
    /// Nearly every tile holds only positive, finite, normal numbers, and needs no care for the others.
    /// </summary>
    [MethodImpl(HotLoop)]
    public static void Log(T* x, T* result)
    {
        if (AllWithin(x, LaneMath.SmallestNormal, double.MaxValue))
        {
            LogOfPositive((Twin<T>*)x, (Twin<T>*)result);
            return;
        }

        for (int i = 0; i < Tile.Size / T.Count; i++)
        {
            result[i] = LaneMath.Log(x[i]);
        }
    }

    [MethodImpl(HotLoop)]
    private static void LogOfPositive(Twin<T>* x, Twin<T>* result)
    {
        for (int i = 0; i < Tile.Size / T.Count / 2; i++)
        {
            result[i] = LaneMath.LogOfPositive(x[i]);
        }
    }

    [MethodImpl(HotLoop)]
    public static void Power(T* x, T* y, T* result)
    {
        for (int i = 0; i < Tile.Size / T.Count; i++)
        {
            result[i] = LaneMath.Power(x[i], y[i]);
        }
    }

    [MethodImpl(HotLoop)]
    public static void Sin(T* x, T* result)
    {
        for (int i = 0; i < Tile.Size / T.Count; i++)
        {
            result[i] = LaneMath.Sin(x[i]);
        }

        RedoBeyond(LaneMath.LargestAngle, x, result, static angle => Math.Sin(angle));
    }

    [MethodImpl(HotLoop)]
    public static void Cos(T* x, T* result)
    {
        for (int i = 0; i < Tile.Size / T.Count; i++)
        {
            result[i] = LaneMath.Cos(x[i]);
        }

        RedoBeyond(LaneMath.LargestAngle, x, result, static angle => Math.Cos(angle));
    }

    /// <summary>
    /// A curve: its central polynomial in every lane, then <paramref name="outside"/> for the few beyond it.
    /// </summary>
    [MethodImpl(HotLoop)]
    public static void Curve(Curve curve, Func<double, double> outside, T* z, T* result)
    {
        PolynomialPiece central = curve.Approximation.Central;
        double[] coefficients = central.Coefficients;
        T scale = central.InverseHalfWidth, lower = curve.Lower, upper = curve.Upper;
        for (int i = 0; i < Tile.Size / T.Count; i += 4)
        {
            // Eight independent chains keep both multiply-add units busy.
            T t0 = z[i] * scale, t1 = z[i + 1] * scale, t2 = z[i + 2] * scale, t3 = z[i + 3] * scale;
            T q0 = t0 * t0, q1 = t1 * t1, q2 = t2 * t2, q3 = t3 * t3;
            T even0 = coefficients[^2], even1 = even0, even2 = even0, even3 = even0;
            T odd0 = coefficients[^1], odd1 = odd0, odd2 = odd0, odd3 = odd0;
            for (int k = coefficients.Length - 4; k >= 0; k -= 2)
            {
                T a = coefficients[k], b = coefficients[k + 1];
                even0 = T.MultiplyAdd(even0, q0, a);
                even1 = T.MultiplyAdd(even1, q1, a);
                even2 = T.MultiplyAdd(even2, q2, a);
                even3 = T.MultiplyAdd(even3, q3, a);
                odd0 = T.MultiplyAdd(odd0, q0, b);
                odd1 = T.MultiplyAdd(odd1, q1, b);
                odd2 = T.MultiplyAdd(odd2, q2, b);
                odd3 = T.MultiplyAdd(odd3, q3, b);
            }

            result[i] = T.Clamp(T.MultiplyAdd(odd0, t0, even0), lower, upper);
            result[i + 1] = T.Clamp(T.MultiplyAdd(odd1, t1, even1), lower, upper);
            result[i + 2] = T.Clamp(T.MultiplyAdd(odd2, t2, even2), lower, upper);
            result[i + 3] = T.Clamp(T.MultiplyAdd(odd3, t3, even3), lower, upper);
        }

        RedoBeyond(central.IsAccurate ? central.To : -1, z, result, outside);
    }

    [MethodImpl(HotLoop)]
    private static bool AllWithin(T* x, double lower, double upper)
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

    [MethodImpl(HotLoop)]
    private static void RedoBeyond(double limit, T* x, T* result, Func<double, double> exact)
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
