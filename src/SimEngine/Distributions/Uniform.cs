using SimEngine.Numerics;

namespace SimEngine;

/// <summary>The distribution with the same density everywhere between two bounds.</summary>
public sealed class Uniform : Distribution
{
    private Uniform(double lower, double upper) => (Minimum, Maximum) = (lower, upper);

    /// <inheritdoc/>
    public override double Mean => (Minimum + Maximum) / 2;

    /// <inheritdoc/>
    public override double StandardDeviation => Width / Math.Sqrt(12);

    /// <inheritdoc/>
    public override double Minimum { get; }

    /// <inheritdoc/>
    public override double Maximum { get; }

    private double Width => Maximum - Minimum;

    /// <summary>The uniform distribution between two bounds.</summary>
    public static Uniform Between(double lower, double upper)
    {
        Require.Finite(lower, "The lower bound");
        Require.Finite(upper, "The upper bound");
        return new(
            lower, Require.That(upper > lower, upper, "The upper bound", $"above the lower bound, {lower.Show()}"));
    }

    /// <inheritdoc/>
    public override double FromStandardNormal(double z) =>
        z < 0 ? Minimum + (Width * StandardNormal.Cdf(z)) : Maximum - (Width * StandardNormal.Cdf(-z));

    internal override (double Below, double Above) Tails(double x) => ((x - Minimum) / Width, (Maximum - x) / Width);

    internal override double LogDensity(double x) => -Math.Log(Width);

    internal override double Slope(double z) => Width * StandardNormal.Density(z);
}
