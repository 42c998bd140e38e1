using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Primitives;

/// <summary>
/// ln x. The lanes are within 2.5 ulp, for every x: -∞ at zero and NaN below it. Singles are within 4e-6 of its size.
/// </summary>
internal readonly record struct Log : IUnary
{
    private const double SmallestNormal = 2.2250738585072014e-308, SmallestNormalSingle = 1.1754943508222875e-38;

    /// <summary>The positive, finite, normal numbers.</summary>
    public static (double Lower, double Upper)? Usual
    {
        [MethodImpl(Inline)]
        get => (SmallestNormal, double.MaxValue);
    }

    public int Number => 16;

    public Trend Trend => Trend.Rising;

    public double Value(double x) => Math.Log(x);

    public double Slope(double x, double value) => 1 / x;

    [MethodImpl(Inline)]
    public static T Of<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T smallest = T.IsSingle ? SmallestNormalSingle : SmallestNormal;
        T normal = T.IfLess(x, smallest, x * DoubleBits.Shifter, x);
        T y = OfParts(T.Mantissa(normal), T.Exponent(normal) - T.IfLess(x, smallest, 52, 0));
        T otherwise = T.IfEqual(x, 0, double.NegativeInfinity, double.NaN);
        return T.IfLess(0, x, T.IfEqual(x, double.PositiveInfinity, x, y), otherwise);
    }

    [MethodImpl(Inline)]
    public static T OfUsual<T>(T x)
        where T : unmanaged, ILanes<T> => OfParts(T.Mantissa(x), T.Exponent(x));

    // ln(m 2^e) = e ln 2 + 2 atanh s with s = (m - 1)/(m + 1), and 2 atanh s = 2s + s³ p(s²) for |s| ≤ 0.2.
    [MethodImpl(Inline)]
    private static T OfParts<T>(T m, T e)
        where T : unmanaged, ILanes<T>
    {
        T s = (m - 1) / (m + 1);
        T q = s * s;
        T p = T.IsSingle ? T.MultiplyAdd(0.41174867, q, 0.666607694) : LongSeries(q);
        return T.MultiplyAdd(e, 0.6931471805599453, T.MultiplyAdd(s * q, p, s + s));
    }

    [MethodImpl(Inline)]
    private static T LongSeries<T>(T q)
        where T : unmanaged, ILanes<T>
    {
        T p = T.MultiplyAdd(0.13604015707124079, q, 0.1321036048513262);
        p = T.MultiplyAdd(p, q, 0.15388834677801916);
        p = T.MultiplyAdd(p, q, 0.18181738454723026);
        p = T.MultiplyAdd(p, q, 0.22222223037807243);
        p = T.MultiplyAdd(p, q, 0.2857142856733919);
        p = T.MultiplyAdd(p, q, 0.400000000000078);
        return T.MultiplyAdd(p, q, 0.6666666666666666);
    }
}
