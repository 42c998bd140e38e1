namespace SimEngine.Fitting;

/// <summary>The member of a family under which a sample is likeliest.</summary>
/// <param name="Sample">The data.</param>
/// <param name="Family">The kind of distribution.</param>
/// <param name="Distribution">The fitted distribution.</param>
/// <param name="Parameters">Its parameters, with their derivatives by the coordinates of the search.</param>
/// <param name="LogLikelihood">The greatest log-likelihood.</param>
/// <param name="Maximum">Where the search ended.</param>
internal sealed record LikelihoodFit(
    Sample Sample,
    DistributionFamily Family,
    Distribution Distribution,
    Jet[] Parameters,
    double LogLikelihood,
    Maximum Maximum)
{
    /// <summary>The gradient of the log-likelihood of each distinct observation.</summary>
    public double[][] Scores() => [.. new Likelihood(Sample, Fitting.Family.Of(Family)).Terms(Maximum.Point)
        .Select(term => term.Gradient[..Maximum.Point.Length])];
}
