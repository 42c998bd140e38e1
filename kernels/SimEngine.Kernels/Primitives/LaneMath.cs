using System.Runtime.CompilerServices;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Lanes;

/// <summary>Names for the lane formulas that models with loops of their own call.</summary>
internal static class LaneMath
{
    [MethodImpl(Inline)]
    public static T Exp<T>(T x)
        where T : unmanaged, ILanes<T> => Primitives.Exp.Of(x);

    [MethodImpl(Inline)]
    public static T Exp2<T>(T x)
        where T : unmanaged, ILanes<T> => Primitives.Exp2.Of(x);

    [MethodImpl(Inline)]
    public static T Log<T>(T x)
        where T : unmanaged, ILanes<T> => Primitives.Log.Of(x);

    [MethodImpl(Inline)]
    public static T LogOfPositive<T>(T x)
        where T : unmanaged, ILanes<T> => Primitives.Log.OfUsual(x);
}
