using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Primitives;

/// <summary>
/// The complementary error function, 1 - erf x. It is within 5 ulp for every x, so it keeps its digits until it
/// underflows, between x = 26.5 and 27.3.
/// </summary>
internal readonly record struct Erfc : IUnary
{
    // erfc rounds to zero a little before this.
    private const double Vanishing = 27.5;

    // 2^20. A multiple of its inverse below 32 has 25 bits, and so an exact square.
    private const double Grid = 1 << 20;

    public int Number => 25;

    public Trend Trend => Trend.Falling;

    public double Value(double x) => Of<Lanes128>(x).First;

    public double Slope(double x, double value) => -2 / Math.Sqrt(Math.PI) * Math.Exp(-x * x);

    [MethodImpl(Inline)]
    public static T Of<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T tail = OfSize(x);
        return T.IfLess(x, 0, 2 - tail, tail);
    }

    /// <summary>erfc |x|.</summary>
    /// <remarks>
    /// (1 + 2x) e^(x²) erfc x stays between 1 and 1.3, and is smooth in s = x/(x + 4), which maps every x into [0, 1)
    /// (after Shepherd and Laframboise, 1981). It is written as 1 + s p(s), so that erfc 0 is exactly 1.
    /// </remarks>
    [MethodImpl(Inline)]
    public static T OfSize<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        x = T.Clamp(T.Abs(x), 0, Vanishing);
        T s = x / (x + 4);
        T t = s - 0.4375;
        T p = T.MultiplyAdd(-0.011568819938717405, t, -0.013753361630551589);
        p = T.MultiplyAdd(p, t, 0.03275164679210226);
        p = T.MultiplyAdd(p, t, 0.0362508950122735);
        p = T.MultiplyAdd(p, t, -0.07061669383217282);
        p = T.MultiplyAdd(p, t, -0.05711404104344644);
        p = T.MultiplyAdd(p, t, 0.15695059679664283);
        p = T.MultiplyAdd(p, t, 0.04119255219245603);
        p = T.MultiplyAdd(p, t, -0.3501344792920412);
        p = T.MultiplyAdd(p, t, 0.18431972720970258);
        p = T.MultiplyAdd(p, t, 0.6137585801897287);
        p = T.MultiplyAdd(p, t, -1.1801337811219095);
        p = T.MultiplyAdd(p, t, 0.19058745917425599);
        p = T.MultiplyAdd(p, t, 2.8553765924397005);
        p = T.MultiplyAdd(p, t, -6.960147140203488);
        p = T.MultiplyAdd(p, t, 10.258312719383788);
        p = T.MultiplyAdd(p, t, -11.323179867327802);
        p = T.MultiplyAdd(p, t, 9.997348390806176);
        p = T.MultiplyAdd(p, t, -7.2219319594482165);
        p = T.MultiplyAdd(p, t, 4.249197643551359);
        p = T.MultiplyAdd(p, t, -1.9459376574982101);
        p = T.MultiplyAdd(p, t, 0.572633744546376);
        T scaled = T.MultiplyAdd(s, p, 1) / T.MultiplyAdd(2, x, 1);
        return TimesGaussian(scaled, x);
    }

    // factor e^(-x²). Rounding x² would cost up to x² ulp, and a GPU has no fused multiply-add to recover them. So
    // x² = h² + d, where h is x on the grid. Then |d| < 3e-5, and e^-d = 1 - d + d²/2 - d³/6 to 4e-20.
    [MethodImpl(Inline)]
    private static T TimesGaussian<T>(T factor, T x)
        where T : unmanaged, ILanes<T>
    {
        T h = T.Round(x * Grid) * (1 / Grid);
        T d = (x - h) * (x + h);
        T change = d * T.MultiplyAdd(T.MultiplyAdd(d, -1.0 / 6, 0.5), d, -1);
        return T.MultiplyAdd(factor, change, factor) * Exp.Of(-(h * h));
    }
}
