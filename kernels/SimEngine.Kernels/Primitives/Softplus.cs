using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Primitives;

/// <summary>
/// ln(1 + e^x), which neither overflows nor loses a small result. Of minus the logit of a probability p, it is -ln p.
/// </summary>
internal readonly record struct Softplus : IUnary
{
    public int Number => 26;

    public Trend Trend => Trend.Rising;

    public double Value(double x) => Lane.Get(Of<Lanes128>(x), 0);

    public double Slope(double x, double value) => Math.Exp(x - value);

    [MethodImpl(Inline)]
    public static T Of<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        // The last term puts back what was rounded away in 1 + small.
        T small = Exp.Of(-T.Abs(x)), sum = 1 + small;
        return T.IfLess(0, x, x, 0) + (Log.OfUsual(sum) + ((small - (sum - 1)) / sum));
    }
}
