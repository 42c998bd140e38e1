using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Primitives;

/// <summary>sin x. The lanes are within 3 ulp, for |x| up to <see cref="Reach"/>.</summary>
internal readonly record struct Sin : IUnary
{
    public static double Reach => 1e6;

    public int Number => 18;

    public Trend Trend => Trend.Mixed;

    public double Value(double x) => Math.Sin(x);

    public double Slope(double x, double value) => Math.Cos(x);

    [MethodImpl(Inline)]
    public static T Of<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T k = T.Round(x * (1 / Math.PI));
        return Parity.NegateIfOdd(OfRemainder(x, k), k);
    }

    /// <summary>
    /// sin(x - kπ) for a remainder within ±π/2. π comes in 32-bit pieces, so that each product is exact (Cody and
    /// Waite).
    /// </summary>
    [MethodImpl(Inline)]
    public static T OfRemainder<T>(T x, T k)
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
}
