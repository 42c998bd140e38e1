using System.Runtime.CompilerServices;
using SimEngine.Kernels.Curves;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Simd;

/// <summary>A curve over a tile: its central polynomials in every lane, then the few values beyond it.</summary>
internal static unsafe class CurveLoop<T>
    where T : unmanaged, ILanes<T>, IVectorLanes<T>
{
    /// <summary>The step between two columns, which are given by their offsets in the tile.</summary>
    public static Step Compile(Curve curve, int z, int result)
    {
        Func<double, double> outside = curve.Approximation.Value;
        return (tile, _) => Run(curve, outside, (T*)(tile + z), (T*)(tile + result));
    }

    [MethodImpl(HotLoop)]
    private static void Run(Curve curve, Func<double, double> outside, T* z, T* result)
    {
        PiecewisePolynomial approximation = curve.Approximation;
        if (approximation.Central is [var left, var right])
        {
            EitherSide(curve, left, right, z, result);
        }
        else
        {
            Polynomial(curve, approximation.Central[0], z, result);
        }

        Outliers<T>.RedoBeyond(approximation.CentralReach, z, result, outside);
    }

    // Both pieces are computed in every lane, and each lane keeps the one on its side of the kink.
    [MethodImpl(HotLoop)]
    private static void EitherSide(Curve curve, PolynomialPiece left, PolynomialPiece right, T* z, T* result)
    {
        T* onRight = stackalloc T[Tile.Size / T.Count];
        T leftCentre = left.Centre, rightCentre = right.Centre, kink = left.To;
        for (int i = 0; i < Tile.Size / T.Count; i++)
        {
            result[i] = z[i] - leftCentre;
            onRight[i] = z[i] - rightCentre;
        }

        Polynomial(curve, left, result, result);
        Polynomial(curve, right, onRight, onRight);
        for (int i = 0; i < Tile.Size / T.Count; i++)
        {
            result[i] = T.IfLess(z[i], kink, result[i], onRight[i]);
        }
    }

    // Here z is measured from the piece's centre. The result may take its place.
    [MethodImpl(HotLoop)]
    private static void Polynomial(Curve curve, PolynomialPiece piece, T* z, T* result)
    {
        double[] coefficients = piece.Coefficients;
        T scale = piece.InverseHalfWidth, lower = curve.Lower, upper = curve.Upper;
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
    }
}
