using SimEngine.Methods;

namespace SimEngine.Fitting;

/// <summary>Draws the parameters that a limited number of observations leave plausible.</summary>
/// <remarks>
/// A sample like the data is drawn from the fit, and fitted in turn. Its error is then undone on the real fit: the
/// scale is divided by the factor that it came out too large by, and the location is moved back by as many scales. In a
/// family of locations and scales, those errors have one distribution whatever the truth, so the intervals are exact
/// for complete data (Lawless 2003, section 5.1). For a gamma, a GEV's shape or censored data they are approximate.
/// </remarks>
internal sealed class ParameterDraws
{
    // Larger samples borrow the errors of this size, scaled down.
    private const int LargestSample = 400;

    private readonly Distribution excess;
    private readonly DistributionFamily family;
    private readonly Scheme? scheme;
    private readonly double location, shrinkage;
    private readonly int size;

    /// <param name="fitted">A distribution that <see cref="FamilyOf"/> knows.</param>
    /// <param name="observations">How many it rests on.</param>
    /// <param name="sample">Those observations less any location, if they are known.</param>
    public ParameterDraws(Distribution fitted, long observations, Sample? sample)
    {
        (excess, family) = (Threshold.Moved(fitted, 0), FamilyOf(fitted)!.Value);
        location = fitted is Weibull or Lognormal ? fitted.Minimum : 0;
        size = (int)Math.Min(observations, LargestSample);
        shrinkage = Math.Sqrt((double)size / observations);
        scheme = sample is { Censored: > 0 } ? Scheme.Of(sample, size) ?? throw new AnalysisException(
            "The observations are a mixture of intervals, so samples like them cannot be drawn.") : null;
    }

    /// <summary>The family that a distribution can be fitted in; null if there is none.</summary>
    public static DistributionFamily? FamilyOf(Distribution distribution) => distribution switch
    {
        Normal => DistributionFamily.Normal,
        Lognormal => DistributionFamily.Lognormal,
        Weibull => DistributionFamily.Weibull,
        Gamma => DistributionFamily.Gamma,
        GeneralizedExtremeValue extreme => extreme.Shape == 0 ? DistributionFamily.Gumbel : DistributionFamily.Gev,
        _ => null,
    };

    /// <param name="count">The number of distributions.</param>
    /// <param name="seed">The seed.</param>
    /// <param name="series">A number of its own for each variable, which makes their draws independent.</param>
    public Distribution[] Draw(int count, ulong seed, int series)
    {
        Require.Between(count, 1, 1_000_000, "The number of draws");
        Distribution[] drawn =
            [.. Enumerable.Range(0, (2 * count) + 20).Select(One).OfType<Distribution>().Take(count)];
        return drawn.Length == count ? drawn : throw new AnalysisException(
            "Most samples of this size give no fit, so the doubt about the parameters cannot be drawn.");

        Distribution? One(int index)
        {
            double[][] scores = Streams.Parameters.Of(seed).Draw(((long)series << 40) + ((long)index * size), size, 2);
            var sample = new Sample(scores.Select(z => Observed(excess.FromStandardNormal(z[0]), z[1])));
            return Estimator.Fit(sample, family).Fit is { } refit ? Undone(Coordinates(refit.Distribution)) : null;
        }
    }

    // Those of Family.Parameters.
    private static (double Location, double LogScale, double Shape) Coordinates(Distribution fit) => fit switch
    {
        Lognormal lognormal => (lognormal.LogMean, Math.Log(lognormal.LogStandardDeviation), 0),
        Weibull weibull => (Math.Log(weibull.Scale), -Math.Log(weibull.Shape), 0),
        Gamma gamma => (Math.Log(gamma.Mean), -Math.Log(gamma.Shape) / 2, 0),
        GeneralizedExtremeValue extreme => (extreme.Location, Math.Log(extreme.Scale), extreme.Shape),
        _ => (fit.Mean, Math.Log(fit.StandardDeviation), 0),
    };

    private Observation Observed(double value, double z) => scheme?.Observe(value, z) ?? Observation.Exactly(value);

    private Distribution? Undone((double Location, double LogScale, double Shape) again)
    {
        var own = Coordinates(excess);
        double excessScale = shrinkage * (again.LogScale - own.LogScale);
        double centre = own.Location - (shrinkage * (again.Location - own.Location) * Math.Exp(-excessScale));
        double shape = own.Shape - (shrinkage * (again.Shape - own.Shape));
        Jet[] parameters = Family.Of(family).Parameters(new(centre), new(own.LogScale - excessScale), new(shape));
        try
        {
            return Threshold.Moved(Family.Of(family).Create(Array.ConvertAll(parameters, p => p.Value)), location);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
