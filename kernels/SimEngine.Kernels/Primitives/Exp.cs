using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Primitives;

/// <summary>e^x. The lanes are within 1.5 ulp, for every x. Singles are within 2e-5, for x within ±80.</summary>
internal readonly record struct Exp : IUnary
{
    // The high part has 32 bits, so its product with an exponent is exact.
    private const double Ln2High = 0.6931471803691238;
    private const double Ln2Low = 1.9082149292705877e-10;

    public static bool RunsAsTwin => true;

    public int Number => 14;

    public Trend Trend => Trend.Rising;

    public double Value(double x) => Math.Exp(x);

    public double Slope(double x, double value) => value;

    [MethodImpl(Inline)]
    public static T Of<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        x = T.IsSingle ? T.Clamp(x, -80, 80) : T.Clamp(x, -746, 710);

        // x = n ln 2 + r with |r| ≤ ln(2)/2, and e^r = 1 + r + r² p(r).
        T n = T.Round(x * 1.4426950408889634);
        T r = T.MultiplyAdd(n, -Ln2High, x);
        r = T.IsSingle ? r : T.MultiplyAdd(n, -Ln2Low, r);
        T p = T.IsSingle ? T.MultiplyAdd(T.MultiplyAdd(0.0417920586, r, 0.167419422), r, 0.5) : LongSeries(r);
        return T.Scale(T.MultiplyAdd(T.MultiplyAdd(p, r, 1), r, 1), n);
    }

    [MethodImpl(Inline)]
    private static T LongSeries<T>(T r)
        where T : unmanaged, ILanes<T>
    {
        T p = T.MultiplyAdd(2.510040371657669e-08, r, 2.7620112139572367e-07);
        p = T.MultiplyAdd(p, r, 2.7557268421682613e-06);
        p = T.MultiplyAdd(p, r, 2.4801521246131495e-05);
        p = T.MultiplyAdd(p, r, 0.0001984126986307828);
        p = T.MultiplyAdd(p, r, 0.0013888888917245787);
        p = T.MultiplyAdd(p, r, 0.008333333333330056);
        p = T.MultiplyAdd(p, r, 0.041666666666624066);
        p = T.MultiplyAdd(p, r, 0.16666666666666669);
        return T.MultiplyAdd(p, r, 0.5000000000000001);
    }
}
