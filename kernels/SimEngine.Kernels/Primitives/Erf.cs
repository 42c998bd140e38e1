using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Primitives;

/// <summary>The error function, 2/√π ∫ e^(-t²) dt from 0 to x. It is within 2 ulp for every x.</summary>
internal readonly record struct Erf : IUnary
{
    public int Number => 24;

    public Trend Trend => Trend.Rising;

    public double Value(double x) => Of<Lanes128>(x).First;

    public double Slope(double x, double value) => 2 / Math.Sqrt(Math.PI) * Math.Exp(-x * x);

    [MethodImpl(Inline)]
    public static T Of<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        // Below 1, erf x = x + x p(x²).
        T q = x * x;
        T p = T.MultiplyAdd(-7.795898827002142e-10, q, 1.3720064546777686e-08);
        p = T.MultiplyAdd(p, q, -1.6208483801871705e-07);
        p = T.MultiplyAdd(p, q, 1.6447424703317362e-06);
        p = T.MultiplyAdd(p, q, -1.492473690741966e-05);
        p = T.MultiplyAdd(p, q, 0.00012055294904839707);
        p = T.MultiplyAdd(p, q, -0.0008548325975389692);
        p = T.MultiplyAdd(p, q, 0.0052239776071164225);
        p = T.MultiplyAdd(p, q, -0.02686617064323777);
        p = T.MultiplyAdd(p, q, 0.11283791670945006);
        p = T.MultiplyAdd(p, q, -0.37612638903183543);
        p = T.MultiplyAdd(p, q, 0.12837916709551256);
        T near = T.MultiplyAdd(x, p, x);

        // From there on erfc is below 0.16, so the subtraction loses nothing.
        T far = 1 - Erfc.OfSize(x);
        return T.IfLess(q, 1, near, T.IfLess(x, 0, -far, far));
    }
}
