using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Primitives;

/// <summary>cos x. The lanes are within 3 ulp, for |x| up to <see cref="Reach"/>.</summary>
internal readonly record struct Cos : IUnary
{
    public static double Reach => Sin.Reach;

    public int Number => 19;

    public Trend Trend => Trend.Mixed;

    public double Value(double x) => Math.Cos(x);

    public double Slope(double x, double value) => -Math.Sin(x);

    [MethodImpl(Inline)]
    public static T Of<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        // cos x = (-1)^k sin(x - (k - ½)π).
        T k = T.Round(T.MultiplyAdd(x, 1 / Math.PI, 0.5));
        return Parity.NegateIfOdd(Sin.OfRemainder(x, k - 0.5), k);
    }
}
