using System.Runtime.CompilerServices;
using SimEngine.Numerics;

namespace SimEngine.Fitting;

/// <summary>
/// A number with its first and second derivatives by three parameters a, b and c. A likelihood that is written once in
/// these has an exact gradient and Hessian.
/// </summary>
internal readonly record struct Jet(
    double Value, double A = 0, double B = 0, double C = 0,
    double AA = 0, double AB = 0, double AC = 0, double BB = 0, double BC = 0, double CC = 0)
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public double[] Gradient => [A, B, C];

    public double[,] Hessian => new[,] { { AA, AB, AC }, { AB, BB, BC }, { AC, BC, CC } };

    public bool IsFinite => double.IsFinite(Value + A + B + C + AA + AB + AC + BB + BC + CC);

    [MethodImpl(Inline)]
    public static Jet operator +(in Jet x, in Jet y) => new(
        x.Value + y.Value, x.A + y.A, x.B + y.B, x.C + y.C,
        x.AA + y.AA, x.AB + y.AB, x.AC + y.AC, x.BB + y.BB, x.BC + y.BC, x.CC + y.CC);

    [MethodImpl(Inline)]
    public static Jet operator +(in Jet x, double k) => x with { Value = x.Value + k };

    [MethodImpl(Inline)]
    public static Jet operator -(in Jet x) => -1 * x;

    [MethodImpl(Inline)]
    public static Jet operator -(in Jet x, in Jet y) => x + -y;

    [MethodImpl(Inline)]
    public static Jet operator *(double k, in Jet x) =>
        new(k * x.Value, k * x.A, k * x.B, k * x.C, k * x.AA, k * x.AB, k * x.AC, k * x.BB, k * x.BC, k * x.CC);

    [MethodImpl(Inline)]
    public static Jet operator *(in Jet x, in Jet y) =>
        ((y.Value * x) + (x.Value * y) + Cross(x, y)) with { Value = x.Value * y.Value };

    [MethodImpl(Inline)]
    public static Jet Exp(in Jet x)
    {
        double e = Math.Exp(x.Value);
        return x.Through(e, e, e);
    }

    public static Jet Log1P(in Jet x) =>
        x.Through(Elementary.Log1P(x.Value), 1 / (1 + x.Value), -1 / ((1 + x.Value) * (1 + x.Value)));

    /// <summary>ln(1 - e^x).</summary>
    public static Jet LogComplement(in Jet x)
    {
        double slope = -1 / Elementary.ExpM1(-x.Value);
        return x.Through(Elementary.LogComplement(x.Value), slope, slope * (1 - slope));
    }

    /// <summary>The second derivatives of a product that come from the first derivatives of its factors.</summary>
    [MethodImpl(Inline)]
    public static Jet Cross(in Jet x, in Jet y) => new(
        0, 0, 0, 0, 2 * x.A * y.A, (x.A * y.B) + (x.B * y.A), (x.A * y.C) + (x.C * y.A),
        2 * x.B * y.B, (x.B * y.C) + (x.C * y.B), 2 * x.C * y.C);

    /// <summary>A function of this, from its value and its first two derivatives here: the chain rule.</summary>
    [MethodImpl(Inline)]
    public Jet Through(double value, double slope, double bend) =>
        ((slope * this) + (0.5 * bend * Cross(this, this))) with { Value = value };
}
