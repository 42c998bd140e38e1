using System.Runtime.CompilerServices;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Lanes;

/// <summary>
/// Elementary functions of lanes. The runtime's own differ between widths and do not run on a GPU. The polynomials are
/// Chebyshev fits, printed by kernels/coefficients.py. Errors are in units in the last place (ulp).
/// </summary>
internal static class LaneMath
{
    /// <summary>The largest argument of <see cref="Sin"/> and <see cref="Cos"/>.</summary>
    public const double LargestAngle = 1e6;

    public const double SmallestNormal = 2.2250738585072014e-308;

    // The high part has 32 bits, so its product with an exponent is exact.
    private const double Ln2High = 0.6931471803691238;
    private const double Ln2Low = 1.9082149292705877e-10;

    /// <summary>e^x within 1.5 ulp, for every x.</summary>
    [MethodImpl(Inline)]
    public static T Exp<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        x = T.Clamp(x, -746, 710);

        // x = n ln 2 + r with |r| ≤ ln(2)/2, and e^r = 1 + r + r² p(r).
        T n = T.Round(x * 1.4426950408889634);
        T r = T.MultiplyAdd(n, -Ln2Low, T.MultiplyAdd(n, -Ln2High, x));
        T p = T.MultiplyAdd(2.510040371657669e-08, r, 2.7620112139572367e-07);
        p = T.MultiplyAdd(p, r, 2.7557268421682613e-06);
        p = T.MultiplyAdd(p, r, 2.4801521246131495e-05);
        p = T.MultiplyAdd(p, r, 0.0001984126986307828);
        p = T.MultiplyAdd(p, r, 0.0013888888917245787);
        p = T.MultiplyAdd(p, r, 0.008333333333330056);
        p = T.MultiplyAdd(p, r, 0.041666666666624066);
        p = T.MultiplyAdd(p, r, 0.16666666666666669);
        p = T.MultiplyAdd(p, r, 0.5000000000000001);
        return T.Scale(T.MultiplyAdd(T.MultiplyAdd(p, r, 1), r, 1), n);
    }

    /// <summary>
    /// 2^x within 4 ulp, for x within ±1000. It is quicker than e^x, since its reduction is one exact subtraction.
    /// </summary>
    [MethodImpl(Inline)]
    public static T Exp2<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T n = T.Round(x), r = x - n;
        T p = T.MultiplyAdd(7.070977866508138e-09, r, 1.0205905413765595e-07);
        p = T.MultiplyAdd(p, r, 1.3215451633221434e-06);
        p = T.MultiplyAdd(p, r, 1.5252672924850737e-05);
        p = T.MultiplyAdd(p, r, 0.00015403530424776529);
        p = T.MultiplyAdd(p, r, 0.0013333558200794592);
        p = T.MultiplyAdd(p, r, 0.009618129107618665);
        p = T.MultiplyAdd(p, r, 0.05550410866465167);
        p = T.MultiplyAdd(p, r, 0.24022650695910075);
        p = T.MultiplyAdd(p, r, 0.6931471805599462);
        return T.Scale(T.MultiplyAdd(p, r, 1), n);
    }

    /// <summary>ln x within 2.5 ulp, for every x: -∞ at zero and NaN below it.</summary>
    [MethodImpl(Inline)]
    public static T Log<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T normal = T.IfLess(x, SmallestNormal, x * DoubleBits.Shifter, x);
        T y = Log(T.Mantissa(normal), T.Exponent(normal) - T.IfLess(x, SmallestNormal, 52, 0));
        T otherwise = T.IfEqual(x, 0, double.NegativeInfinity, double.NaN);
        return T.IfLess(0, x, T.IfEqual(x, double.PositiveInfinity, x, y), otherwise);
    }

    /// <summary>ln x for a positive, finite, normal x.</summary>
    [MethodImpl(Inline)]
    public static T LogOfPositive<T>(T x)
        where T : unmanaged, ILanes<T> => Log(T.Mantissa(x), T.Exponent(x));

    /// <summary>x^y within 2 + 3 |y ln x| ulp. A negative x needs a whole y.</summary>
    [MethodImpl(Inline)]
    public static T Power<T>(T x, T y)
        where T : unmanaged, ILanes<T>
    {
        // Unless x or y is NaN, the product is NaN only as 0 × ∞, where the power is 1.
        T product = y * Log(T.Abs(x));
        T size = Exp(T.IfEqual(product, product, product, T.IfEqual(x, x, T.IfEqual(y, y, 0, y), x)));
        return T.IfLess(x, 0, T.IfEqual(T.Round(y), y, NegateIfOdd(size, y), double.NaN), size);
    }

    /// <summary>sin x within 3 ulp, for |x| up to <see cref="LargestAngle"/>.</summary>
    [MethodImpl(Inline)]
    public static T Sin<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T k = T.Round(x * (1 / Math.PI));
        return NegateIfOdd(SinOfRemainder(x, k), k);
    }

    /// <summary>cos x within 3 ulp, for |x| up to <see cref="LargestAngle"/>.</summary>
    [MethodImpl(Inline)]
    public static T Cos<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        // cos x = (-1)^k sin(x - (k - ½)π).
        T k = T.Round(T.MultiplyAdd(x, 1 / Math.PI, 0.5));
        return NegateIfOdd(SinOfRemainder(x, k - 0.5), k);
    }

    // ln(m 2^e) = e ln 2 + 2 atanh s with s = (m - 1)/(m + 1), and 2 atanh s = 2s + s³ p(s²) for |s| ≤ 0.2.
    [MethodImpl(Inline)]
    private static T Log<T>(T m, T e)
        where T : unmanaged, ILanes<T>
    {
        T s = (m - 1) / (m + 1);
        T q = s * s;
        T p = T.MultiplyAdd(0.13604015707124079, q, 0.1321036048513262);
        p = T.MultiplyAdd(p, q, 0.15388834677801916);
        p = T.MultiplyAdd(p, q, 0.18181738454723026);
        p = T.MultiplyAdd(p, q, 0.22222223037807243);
        p = T.MultiplyAdd(p, q, 0.2857142856733919);
        p = T.MultiplyAdd(p, q, 0.400000000000078);
        p = T.MultiplyAdd(p, q, 0.6666666666666666);
        return T.MultiplyAdd(e, 0.6931471805599453, T.MultiplyAdd(s * q, p, s + s));
    }

    // sin(x - kπ) for a remainder within ±π/2. π comes in 32-bit pieces, so that each product is exact (Cody and
    // Waite).
    [MethodImpl(Inline)]
    private static T SinOfRemainder<T>(T x, T k)
        where T : unmanaged, ILanes<T>
    {
        T r = T.MultiplyAdd(k, -1.21542009963449e-10, T.MultiplyAdd(k, -3.1415926534682512, x));
        r = T.MultiplyAdd(k, -2.5413117520279757e-29, T.MultiplyAdd(k, -1.6667485834500445e-19, r));
        T q = r * r;
        T p = T.MultiplyAdd(2.731344277439919e-15, q, -7.643962232442654e-13);
        p = T.MultiplyAdd(p, q, 1.6058977059718268e-10);
        p = T.MultiplyAdd(p, q, -2.5052107613095433e-08);
        p = T.MultiplyAdd(p, q, 2.7557319219132584e-06);
        p = T.MultiplyAdd(p, q, -0.0001984126984125486);
        p = T.MultiplyAdd(p, q, 0.008333333333333316);
        p = T.MultiplyAdd(p, q, -0.16666666666666666);
        return T.MultiplyAdd(r * q, p, r);
    }

    [MethodImpl(Inline)]
    private static T NegateIfOdd<T>(T x, T whole)
        where T : unmanaged, ILanes<T> => T.IfEqual(T.Round(whole * 0.5) * 2, whole, x, -x);
}
