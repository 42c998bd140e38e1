using SimEngine.Kernels.Curves;
using SimEngine.Kernels.Graph;
using SimEngine.Numerics;

namespace SimEngine;

/// <summary>The Weibull distribution of minima: P(X &gt; x) = exp(-((x - location) / scale)^shape).</summary>
public sealed class Weibull : Distribution
{
    private readonly Curve logarithm;

    private Weibull(double shape, double scale, double location, double mean, double standardDeviation)
    {
        (Shape, Scale, Location, Mean, StandardDeviation) = (shape, scale, location, mean, standardDeviation);
        logarithm = new Curve(
            z => LogExponential.FromStandardNormal(z) / shape, z => LogExponential.Slope(z) / shape, isLogarithm: true);
    }

    /// <summary>The shape. At 1 the distribution is exponential.</summary>
    public double Shape { get; }

    /// <summary>The scale.</summary>
    public double Scale { get; }

    /// <summary>The least possible value.</summary>
    public double Location { get; }

    /// <inheritdoc/>
    public override double Mean { get; }

    /// <inheritdoc/>
    public override double StandardDeviation { get; }

    /// <inheritdoc/>
    public override double Minimum => Location;

    /// <summary>By its mean and standard deviation, above a location.</summary>
    public static Weibull FromMoments(double mean, double standardDeviation, double location = 0)
    {
        Require.Finite(location, "The location");
        Require.That(Require.Finite(mean, "The mean") > location, mean, "The mean", $"above {location.Show()}");
        double variation = Require.Positive(standardDeviation, "The standard deviation") / (mean - location);
        Require.That(
            variation is > 1e-12 and < 1e12, variation, "The coefficient of variation", "between 1e-12 and 1e12");

        // 1 + cv² = Γ(1 + 2/shape) / Γ(1 + 1/shape)².
        double target = Math.Sqrt(Elementary.Log1P(variation * variation));
        double inverse = Root.Between(x => Math.Sqrt(LogGamma.OfMomentRatio(x)) - target, 0, 50);
        return new(
            1 / inverse, (mean - location) * Math.Exp(-LogGamma.OfOnePlus(inverse)), location, mean, standardDeviation);
    }

    /// <summary>By its own parameters.</summary>
    public static Weibull FromParameters(double shape, double scale, double location = 0)
    {
        double inverse = 1 / Require.Positive(shape, "The shape");
        double excess = Require.Positive(scale, "The scale") * Math.Exp(LogGamma.OfOnePlus(inverse));
        double variation = Math.Sqrt(Elementary.ExpM1(LogGamma.OfMomentRatio(inverse)));
        return new(shape, scale, Require.Finite(location, "The location"), location + excess, excess * variation);
    }

    /// <inheritdoc/>
    public override double FromStandardNormal(double z) => Location + (Scale * Math.Exp(logarithm.Value(z)));

    internal override (double Below, double Above) Tails(double x) => LogExponential.Tails(Reduce(x));

    internal override double LogDensity(double x) =>
        LogExponential.LogDensity(Reduce(x)) + Math.Log(Shape / (x - Location));

    internal override double Slope(double z) => Scale * Math.Exp(logarithm.Value(z)) * logarithm.Slope(z);

    internal override Node Transform(Node z) => Location + (Scale * Node.Exp(Node.OnCurve(logarithm, z)));

    private double Reduce(double x) => Shape * Math.Log((x - Location) / Scale);
}
