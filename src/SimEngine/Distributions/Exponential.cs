namespace SimEngine;

/// <summary>The exponential distribution, which is the <see cref="Weibull"/> of shape 1.</summary>
public static class Exponential
{
    /// <summary>The exponential distribution with this mean.</summary>
    public static Weibull FromMean(double mean) =>
        Weibull.FromParameters(shape: 1, scale: Require.Positive(mean, "The mean"));
}
