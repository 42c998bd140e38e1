using SimEngine.Kernels.Curves;
using SimEngine.Kernels.Graph;
using SimEngine.Numerics;

namespace SimEngine;

/// <summary>The gamma distribution, with a density proportional to x^(shape - 1) exp(-x / scale).</summary>
public sealed class Gamma : Distribution
{
    private readonly IncompleteGamma unit;
    private readonly Curve logarithm;

    private Gamma(double shape, double scale)
    {
        (Shape, Scale, unit) = (shape, scale, new IncompleteGamma(shape));
        logarithm = new Curve(
            unit.FromStandardNormal,
            z => Math.Exp(StandardNormal.LogDensity(z) - unit.LogDensity(unit.FromStandardNormal(z))),
            isLogarithm: true);
    }

    /// <summary>The shape.</summary>
    public double Shape { get; }

    /// <summary>The scale.</summary>
    public double Scale { get; }

    /// <inheritdoc/>
    public override double Mean => Shape * Scale;

    /// <inheritdoc/>
    public override double StandardDeviation => Math.Sqrt(Shape) * Scale;

    /// <inheritdoc/>
    public override double Minimum => 0;

    /// <summary>By its mean and standard deviation.</summary>
    public static Gamma FromMoments(double mean, double standardDeviation)
    {
        Require.Positive(mean, "The mean");
        double variation = Require.Positive(standardDeviation, "The standard deviation") / mean;
        Require.That(variation is >= 1e-4 and <= 30, variation, "The coefficient of variation", "from 0.0001 to 30");
        return new(1 / (variation * variation), standardDeviation * variation);
    }

    /// <summary>By its own parameters.</summary>
    public static Gamma FromParameters(double shape, double scale) =>
        new(Require.That(shape is >= 1e-3 and <= 1e8, shape, "The shape", "from 0.001 to 1e8"), Require.Positive(
            scale, "The scale"));

    /// <inheritdoc/>
    public override double FromStandardNormal(double z) => Scale * Math.Exp(logarithm.Value(z));

    internal override (double Below, double Above) Tails(double x) =>
        (Math.Exp(unit.LogCdf(Math.Log(x / Scale))), Math.Exp(unit.LogSurvival(Math.Log(x / Scale))));

    internal override double LogDensity(double x) => unit.LogDensity(Math.Log(x / Scale)) - Math.Log(x);

    internal override double Slope(double z) => FromStandardNormal(z) * logarithm.Slope(z);

    internal override Node Transform(Node z) => Scale * Node.Exp(Node.OnCurve(logarithm, z));
}
