using SimEngine.Kernels.Curves;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Primitives;

namespace SimEngine.Numerics;

/// <summary>
/// Probabilities in a graph. A probability p is carried as its logit, ln(p / (1 - p)), which keeps the digits of both
/// tails, or as its hazard, -ln p.
/// </summary>
internal static class Logits
{
    // A logit ℓ reaches 75 where a score reaches 12, but a curve's polynomials are for arguments like scores. So the
    // inverse is a curve of w = ℓ / (ℓ²/4 + c)^¼, which is near the score itself.
    private const double C = 6.5;

    private static readonly Curve Forward = new(Logit, LogitSlope, isLogarithm: true);

    private static readonly Curve Backward =
        new(w => Score(Expanded(w)), w => ExpandedSlope(w) / LogitSlope(Score(Expanded(w))), isLogarithm: true);

    /// <summary>The logit of Φ(z).</summary>
    public static Node OfScore(Node z) => Node.OnCurve(Forward, z);

    /// <summary>-ln Φ(z).</summary>
    public static Node HazardOfScore(Node z) => Softplus(-OfScore(z));

    public static Node ToScore(Node logit) => Node.OnCurve(Backward, logit / Sqrt(Sqrt((logit * logit * 0.25) + C)));

    public static Node HazardToScore(Node hazard) => ToScore(-InverseSoftplus(hazard));

    /// <summary>ln(1 + e^x).</summary>
    public static Node Softplus(Node x) => Node.Apply(new Softplus(), x);

    /// <summary>ln(e^x - 1).</summary>
    public static Node InverseSoftplus(Node x) => Node.Apply(new InverseSoftplus(), x);

    private static Node Sqrt(Node x) => Node.Apply(Operation.Sqrt, x);

    private static double Logit(double z) => StandardNormal.LogCdf(z) - StandardNormal.LogCdf(-z);

    private static double LogitSlope(double z) =>
        Math.Exp(StandardNormal.LogDensity(z) - StandardNormal.LogCdf(z) - StandardNormal.LogCdf(-z));

    private static double Score(double logit)
    {
        double lower = -Math.Abs(logit);
        double lowerTail = StandardNormal.QuantileOfLog(lower - Elementary.Log1P(Math.Exp(lower)));
        return logit > 0 ? -lowerTail : lowerTail;
    }

    private static double Expanded(double w) =>
        w * Math.Sqrt(((w * w / 4) + Math.Sqrt((Math.Pow(w, 4) / 16) + (4 * C))) / 2);

    private static double ExpandedSlope(double w)
    {
        double quarter = Math.Pow(Expanded(w), 2) / 4;
        return Math.Pow(quarter + C, 1.25) / ((quarter / 2) + C);
    }
}
