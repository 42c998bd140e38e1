using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Primitives;

/// <summary>
/// 2^x. The lanes are within 4 ulp for x within ±1000, and the optimizer makes it only where x is known to be so. It is
/// quicker than e^x, since its reduction is one exact subtraction. Singles are within 1e-5, for x within ±120.
/// </summary>
internal readonly record struct Exp2 : IUnary
{
    public static bool RunsAsTwin => true;

    public int Number => 15;

    public Trend Trend => Trend.Rising;

    public double Value(double x) => Math.Pow(2, x);

    public double Slope(double x, double value) => value * Math.Log(2);

    [MethodImpl(Inline)]
    public static T Of<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T n = T.Round(x), r = x - n;
        return T.Scale(T.MultiplyAdd(T.IsSingle ? ShortSeries(r) : LongSeries(r), r, 1), n);
    }

    // (2^r - 1)/r
    [MethodImpl(Inline)]
    private static T ShortSeries<T>(T r)
        where T : unmanaged, ILanes<T> =>
        T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(0.00965671029, r, 0.0558382829), r, 0.240225301), r, 0.693136734);

    [MethodImpl(Inline)]
    private static T LongSeries<T>(T r)
        where T : unmanaged, ILanes<T>
    {
        T p = T.MultiplyAdd(7.070977866508138e-09, r, 1.0205905413765595e-07);
        p = T.MultiplyAdd(p, r, 1.3215451633221434e-06);
        p = T.MultiplyAdd(p, r, 1.5252672924850737e-05);
        p = T.MultiplyAdd(p, r, 0.00015403530424776529);
        p = T.MultiplyAdd(p, r, 0.0013333558200794592);
        p = T.MultiplyAdd(p, r, 0.009618129107618665);
        p = T.MultiplyAdd(p, r, 0.05550410866465167);
        p = T.MultiplyAdd(p, r, 0.24022650695910075);
        return T.MultiplyAdd(p, r, 0.6931471805599462);
    }
}
