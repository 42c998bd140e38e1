using SimEngine.Kernels.Graph;
using SimEngine.Numerics;

namespace SimEngine;

/// <summary>The normal distribution.</summary>
public sealed class Normal : Distribution
{
    private Normal(double mean, double standardDeviation) => (Mean, StandardDeviation) = (mean, standardDeviation);

    /// <inheritdoc/>
    public override double Mean { get; }

    /// <inheritdoc/>
    public override double StandardDeviation { get; }

    /// <summary>The normal distribution with this mean and standard deviation.</summary>
    public static Normal FromMoments(double mean, double standardDeviation) =>
        new(Require.Finite(mean, "The mean"), Require.Positive(standardDeviation, "The standard deviation"));

    /// <inheritdoc/>
    public override double FromStandardNormal(double z) => Math.FusedMultiplyAdd(StandardDeviation, z, Mean);

    internal override (double Below, double Above) Tails(double x) =>
        (StandardNormal.Cdf(Score(x)), StandardNormal.Cdf(-Score(x)));

    internal override double LogDensity(double x) => StandardNormal.LogDensity(Score(x)) - Math.Log(StandardDeviation);

    internal override double Slope(double z) => StandardDeviation;

    internal override Node Transform(Node z) => Mean + (StandardDeviation * z);

    private double Score(double x) => (x - Mean) / StandardDeviation;
}
