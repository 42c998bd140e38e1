using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Primitives;

/// <summary>ln(e^x - 1) = x + ln(1 - e^-x), for x from 0, with all its digits for small and large x alike.</summary>
internal readonly record struct InverseSoftplus : IUnary
{
    public int Number => 27;

    public Trend Trend => Trend.Rising;

    public double Value(double x) => Lane.Get(Of<Lanes128>(x), 0);

    public double Slope(double x, double value) => Math.Exp(x - value);

    [MethodImpl(Inline)]
    public static T Of<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        // Near 0, 1 - e^-x = 2 e^(-x/2) sinh(x/2), and sinh(x/2) = (x/2) (1 + x²/24 + ...).
        T q = x * x;
        T series = T.MultiplyAdd(q, 1.0 / 92897280, 1.0 / 322560);
        series = T.MultiplyAdd(T.MultiplyAdd(series, q, 1.0 / 1920), q, 1.0 / 24);
        T near = T.MultiplyAdd(series * q, x, x);
        return T.IfLess(x, 0.2, x * 0.5, x) + Log.Of(T.IfLess(x, 0.2, near, 1 - Exp.Of(-x)));
    }
}
