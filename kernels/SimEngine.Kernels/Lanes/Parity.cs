using System.Runtime.CompilerServices;

namespace SimEngine.Kernels.Lanes;

/// <summary>Signs that depend on whether a whole number is odd.</summary>
internal static class Parity
{
    /// <summary>(-1)^whole x.</summary>
    [MethodImpl(Compilation.Inline)]
    public static T NegateIfOdd<T>(T x, T whole)
        where T : unmanaged, ILanes<T> => T.IfEqual(T.Round(whole * 0.5) * 2, whole, x, -x);
}
