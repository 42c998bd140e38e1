using SimEngine.Numerics;

namespace SimEngine;

/// <summary>
/// The Fréchet distribution of maxima, P(X ≤ x) = exp(-((x - location) / scale)^-shape), which is a
/// <see cref="GeneralizedExtremeValue"/> with a heavy upper tail.
/// </summary>
public static class Frechet
{
    /// <summary>By its mean and standard deviation, above a location.</summary>
    public static GeneralizedExtremeValue FromMoments(double mean, double standardDeviation, double location)
    {
        Require.Finite(location, "The location");
        Require.That(Require.Finite(mean, "The mean") > location, mean, "The mean", $"above {location.Show()}");
        double variation = Require.Positive(standardDeviation, "The standard deviation") / (mean - location);
        Require.That(variation is >= 1e-6 and <= 100, variation, "The coefficient of variation", "from 1e-6 to 100");

        // 1 + cv² = Γ(1 - 2/shape) / Γ(1 - 1/shape)².
        double target = Math.Sqrt(Elementary.Log1P(variation * variation));
        double inverse = Root.Between(x => Math.Sqrt(LogGamma.OfMomentRatio(-x)) - target, 0, 0.5 - 1e-9);
        return FromParameters(1 / inverse, (mean - location) * Math.Exp(-LogGamma.OfOnePlus(-inverse)), location);
    }

    /// <summary>By its own parameters. It has a mean if the shape is above 1, and a variance if above 2.</summary>
    public static GeneralizedExtremeValue FromParameters(double shape, double scale, double location)
    {
        Require.That(Require.Finite(shape, "The shape") >= 0.1, shape, "The shape", "0.1 or more");
        double start = Require.Finite(location, "The location") + Require.Positive(scale, "The scale");
        return GeneralizedExtremeValue.FromParameters(start, scale / shape, 1 / shape);
    }
}
