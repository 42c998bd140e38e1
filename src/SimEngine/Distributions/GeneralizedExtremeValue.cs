using MathNet.Numerics;
using SimEngine.Numerics;

namespace SimEngine;

/// <summary>The GEV distribution of maxima: P(X ≤ x) = exp(-(1 + shape (x - location) / scale)^(-1/shape)).</summary>
public sealed class GeneralizedExtremeValue : Distribution
{
    // Below this, every formula equals its limit at shape 0 in all digits.
    private const double NegligibleShape = 1e-30;

    private GeneralizedExtremeValue(
        double location, double scale, double shape, double mean, double standardDeviation) =>
        (Location, Scale, Shape, Mean, StandardDeviation) = (location, scale, shape, mean, standardDeviation);

    /// <summary>The location.</summary>
    public double Location { get; }

    /// <summary>The scale.</summary>
    public double Scale { get; }

    /// <summary>
    /// The shape: positive for a heavy upper tail, negative for a bounded one. SciPy's has the opposite sign.
    /// </summary>
    public double Shape { get; }

    /// <inheritdoc/>
    public override double Mean { get; }

    /// <inheritdoc/>
    public override double StandardDeviation { get; }

    /// <inheritdoc/>
    public override double Minimum => Shape > 0 ? Location - (Scale / Shape) : double.NegativeInfinity;

    /// <inheritdoc/>
    public override double Maximum => Shape < 0 ? Location - (Scale / Shape) : double.PositiveInfinity;

    private bool IsGumbel => Math.Abs(Shape) < NegligibleShape;

    /// <summary>By its mean and standard deviation, with a shape below 0.5.</summary>
    public static GeneralizedExtremeValue FromMoments(double mean, double standardDeviation, double shape)
    {
        Require.That(
            CheckShape(shape) < 0.5, shape, "The shape", "below 0.5, or the distribution has no standard deviation");
        double scale = Require.Positive(standardDeviation, "The standard deviation") / UnitStandardDeviation(shape);
        return new(Require.Finite(mean, "The mean") - (scale * UnitMean(shape)), scale, shape, mean, standardDeviation);
    }

    /// <summary>By its own parameters.</summary>
    public static GeneralizedExtremeValue FromParameters(double location, double scale, double shape) => new(
        Require.Finite(location, "The location"),
        Require.Positive(scale, "The scale"),
        CheckShape(shape),
        location + (scale * UnitMean(shape)),
        scale * UnitStandardDeviation(shape));

    /// <inheritdoc/>
    public override double FromStandardNormal(double z)
    {
        double y = -LogExponential.FromStandardNormal(-z);
        return Math.Clamp(Location + (Scale * (IsGumbel ? y : Elementary.ExpM1(Shape * y) / Shape)), Minimum, Maximum);
    }

    internal override (double Below, double Above) Tails(double x)
    {
        var (above, below) = LogExponential.Tails(-Reduce(x));
        return (below, above);
    }

    internal override double LogDensity(double x) =>
        LogExponential.LogDensity(-Reduce(x)) - (Shape * Reduce(x)) - Math.Log(Scale);

    internal override double Slope(double z) =>
        Scale * Math.Exp(-Shape * LogExponential.FromStandardNormal(-z)) * LogExponential.Slope(-z);

    private static double CheckShape(double shape) =>
        Require.That(Math.Abs(shape) <= 10, shape, "The shape", "from -10 to 10");

    // (Γ(1 - ξ) - 1) / ξ
    private static double UnitMean(double shape) =>
        shape >= 1 ? double.PositiveInfinity
        : Math.Abs(shape) < NegligibleShape ? Constants.EulerMascheroni
        : Elementary.ExpM1(LogGamma.OfOnePlus(-shape)) / shape;

    // √(Γ(1 - 2ξ) - Γ(1 - ξ)²) / |ξ|
    private static double UnitStandardDeviation(double shape) =>
        shape >= 0.5 ? double.PositiveInfinity
        : Math.Abs(shape) < NegligibleShape ? Math.PI / Math.Sqrt(6)
        : Math.Exp(LogGamma.OfOnePlus(-shape)) * Math.Sqrt(Elementary.ExpM1(LogGamma.OfMomentRatio(-shape))) / Math.Abs(
            shape);

    // The Gumbel variate with the same probability.
    private double Reduce(double x) =>
        IsGumbel ? (x - Location) / Scale : Elementary.Log1P(Math.Max(-1, Shape * (x - Location) / Scale)) / Shape;
}
