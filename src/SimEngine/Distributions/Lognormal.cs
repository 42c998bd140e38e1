using SimEngine.Kernels.Graph;
using SimEngine.Numerics;

namespace SimEngine;

/// <summary>The distribution of a variable whose excess over a location, usually 0, has a normal logarithm.</summary>
public sealed class Lognormal : Distribution
{
    private readonly Normal logarithm;

    private Lognormal(double logMean, double logStandardDeviation, double mean, double standardDeviation)
    {
        logarithm = Normal.FromMoments(logMean, logStandardDeviation);
        (Mean, StandardDeviation) = (mean, standardDeviation);
    }

    /// <summary>The mean of the natural logarithm.</summary>
    public double LogMean => logarithm.Mean;

    /// <summary>The standard deviation of the natural logarithm.</summary>
    public double LogStandardDeviation => logarithm.StandardDeviation;

    /// <summary>The threshold that the variable lies above.</summary>
    public double Location { get; private init; }

    /// <inheritdoc/>
    public override double Mean { get; }

    /// <inheritdoc/>
    public override double StandardDeviation { get; }

    /// <inheritdoc/>
    public override double Minimum => Location;

    /// <summary>By the mean and standard deviation of the variable itself.</summary>
    public static Lognormal FromMoments(double mean, double standardDeviation)
    {
        Require.Positive(mean, "The mean");
        double variation = Require.Positive(standardDeviation, "The standard deviation") / mean;
        double logVariance = Elementary.Log1P(variation * variation);
        return new(Math.Log(mean) - (logVariance / 2), Math.Sqrt(logVariance), mean, standardDeviation);
    }

    /// <summary>By the mean and standard deviation of the natural logarithm.</summary>
    public static Lognormal FromParameters(double logMean, double logStandardDeviation)
    {
        Require.That(Math.Abs(logMean) < 700, logMean, "The mean of the logarithm", "between -700 and 700");
        double logVariance = Math.Pow(
            Require.Positive(logStandardDeviation, "The standard deviation of the logarithm"), 2);
        double mean = Math.Exp(logMean + (logVariance / 2));
        return new(logMean, logStandardDeviation, mean, mean * Math.Sqrt(Elementary.ExpM1(logVariance)));
    }

    /// <summary>By the mean and standard deviation of the variable itself, above a location.</summary>
    public static Lognormal FromMoments(double mean, double standardDeviation, double location)
    {
        Require.Finite(location, "The location");
        Require.That(Require.Finite(mean, "The mean") > location, mean, "The mean", $"above {location.Show()}");
        return FromMoments(mean - location, standardDeviation).Above(location);
    }

    /// <summary>By the mean and standard deviation of the natural logarithm of the excess over a location.</summary>
    public static Lognormal FromParameters(double logMean, double logStandardDeviation, double location) =>
        FromParameters(logMean, logStandardDeviation).Above(Require.Finite(location, "The location"));

    /// <inheritdoc/>
    public override double FromStandardNormal(double z) => Location + Excess(z);

    internal override (double Below, double Above) Tails(double x) => logarithm.Tails(Math.Log(x - Location));

    internal override double LogDensity(double x) =>
        logarithm.LogDensity(Math.Log(x - Location)) - Math.Log(x - Location);

    internal override double Slope(double z) => LogStandardDeviation * Excess(z);

    internal override Node Transform(Node z) =>
        Location == 0 ? Node.Exp(logarithm.Transform(z)) : Location + Node.Exp(logarithm.Transform(z));

    private double Excess(double z) => Math.Exp(logarithm.FromStandardNormal(z));

    private Lognormal Above(double location) =>
        new(LogMean, LogStandardDeviation, location + Mean, StandardDeviation) { Location = location };
}
