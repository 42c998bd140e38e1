using SimEngine.Numerics;

namespace SimEngine;

/// <summary>
/// The logarithm of a unit exponential variable, L(z) = ln(-ln Φ(-z)). The Weibull, exponential, Gumbel and GEV
/// distributions are all simple functions of it.
/// </summary>
internal static class LogExponential
{
    // Far to the left, -ln(1 - Φ(z)) equals Φ(z) in every digit, and only its logarithm avoids underflow.
    public static double FromStandardNormal(double z) =>
        z < -9 ? StandardNormal.LogCdf(z) : Math.Log(-StandardNormal.LogCdf(-z));

    public static double Slope(double z) =>
        Math.Exp(StandardNormal.LogDensity(z) - StandardNormal.LogCdf(-z) - FromStandardNormal(z));

    public static (double Below, double Above) Tails(double y) =>
        (-Elementary.ExpM1(-Math.Exp(y)), Math.Exp(-Math.Exp(y)));

    public static double LogDensity(double y) => y - Math.Exp(y);
}
