using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Primitives;

/// <summary>x^y. The lanes are within 2 + 3 |y ln x| ulp. A negative x needs a whole y.</summary>
internal readonly record struct Power : IBinary
{
    public int Number => 20;

    public double Value(double x, double y)
    {
        // Math.Pow has values for NaN^0, 1^NaN and (-∞)^0.5, which would hide an undefined sample.
        bool isUndefined = double.IsNaN(x) || double.IsNaN(y) || (x < 0 && Math.Round(y) != y);

        // Adding 0 takes the sign off a zero.
        return isUndefined ? double.NaN : Math.Pow(x + 0.0, y);
    }

    public double SlopeByFirst(double x, double y, double value) => y == 0 ? 0 : y * Math.Pow(x, y - 1);

    public double SlopeBySecond(double x, double y, double value) => value == 0 ? 0 : value * Math.Log(x);

    [MethodImpl(Inline)]
    public static T Of<T>(T x, T y)
        where T : unmanaged, ILanes<T>
    {
        // Unless x or y is NaN, the product is NaN only as 0 × ∞, where the power is 1.
        T product = y * Log.Of(T.Abs(x));
        T size = Exp.Of(T.IfEqual(product, product, product, T.IfEqual(x, x, T.IfEqual(y, y, 0, y), x)));
        return T.IfLess(x, 0, T.IfEqual(T.Round(y), y, Parity.NegateIfOdd(size, y), double.NaN), size);
    }
}
