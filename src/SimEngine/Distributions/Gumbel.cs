namespace SimEngine;

/// <summary>The Gumbel distribution of maxima, which is the <see cref="GeneralizedExtremeValue"/> of shape 0.</summary>
public static class Gumbel
{
    /// <summary>By its mean and standard deviation.</summary>
    public static GeneralizedExtremeValue FromMoments(double mean, double standardDeviation) =>
        GeneralizedExtremeValue.FromMoments(mean, standardDeviation, shape: 0);

    /// <summary>By its own parameters.</summary>
    public static GeneralizedExtremeValue FromParameters(double location, double scale) =>
        GeneralizedExtremeValue.FromParameters(location, scale, shape: 0);
}
