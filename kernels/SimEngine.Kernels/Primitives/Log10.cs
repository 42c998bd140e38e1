using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Primitives;

/// <summary>The logarithm to base 10. The optimizer turns it into <see cref="Log"/>, to fold its factor.</summary>
internal readonly record struct Log10 : IUnary
{
    public int Number => 17;

    public Trend Trend => Trend.Rising;

    public double Value(double x) => Math.Log10(x);

    public double Slope(double x, double value) => 1 / (x * Math.Log(10));

    [MethodImpl(Inline)]
    public static T Of<T>(T x)
        where T : unmanaged, ILanes<T> => Log.Of(x) * 0.4342944819032518;
}
