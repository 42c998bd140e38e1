using SimEngine.Fitting;

namespace SimEngine;

/// <summary>An estimate with its standard error.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="StandardError">Its standard error; null where the usual theory does not hold.</param>
public readonly record struct Estimate(double Value, double? StandardError);

/// <summary>A distribution fitted to data by maximum likelihood.</summary>
public sealed class DistributionFit
{
    private const int FewObservations = 10;

    private readonly Threshold? threshold;

    private DistributionFit(LikelihoodFit found, Threshold? threshold = null)
    {
        (Found, this.threshold) = (found, threshold);
        Distribution = threshold is null ? found.Distribution : Threshold.Moved(found.Distribution, threshold.Location);
        double shape = Family == DistributionFamily.Gev ? Jets[2].Value : 0;
        OrderedDictionary<string, Estimate> parameters = [];
        foreach (var (i, name) in Fitting.Family.Of(Family).Names.Index())
        {
            double ofLocation = threshold?.StandardError * threshold?.Slopes[i] ?? 0;
            double error = double.Hypot(StandardErrorOf(Jets[i]), ofLocation);
            parameters[name] = new(Jets[i].Value, shape > -0.5 ? error : null);
        }

        if (threshold is not null)
        {
            parameters["location"] = new(threshold.Location, threshold.StandardError);
        }

        Parameters = parameters;
        Caveats = Caveats.None
            .WarnIf(
                HasFreeLocation && Distribution is Weibull { Shape: <= 2 },
                Codes.ExtremeShape,
                "With a free location and a shape of 2 or less, the standard errors are only a guide.")
            .WarnIf(
                HasFreeLocation,
                Codes.RoughEstimate,
                "The location is estimated, but a study takes every value below it as impossible, and the tests take "
                + "it as known. Do not rest a small probability on it.")
            .WarnIf(
                shape <= -0.5,
                Codes.ExtremeShape,
                "With a shape of -0.5 or less, the standard errors do not hold and are left out.")
            .WarnIf(
                shape >= 0.5,
                Codes.ExtremeShape,
                $"With a shape of {shape.Show(3)}, its {(shape < 1 ? "variance" : "mean")} is infinite.")
            .WarnIf(
                Sample.Count < FewObservations,
                Codes.RoughEstimate,
                "With so few observations, the fit and its standard errors are rough.");
    }

    /// <summary>The kind of distribution.</summary>
    public DistributionFamily Family => Found.Family;

    /// <summary>The fitted distribution, ready for a <see cref="Variable"/>.</summary>
    public Distribution Distribution { get; }

    /// <summary>By their names in study files. The standard errors are from the observed information.</summary>
    public IReadOnlyDictionary<string, Estimate> Parameters { get; }

    /// <summary>The greatest log-likelihood.</summary>
    public double LogLikelihood => Found.LogLikelihood;

    /// <summary>Akaike's information criterion. Among fits to the same data, the least is the best.</summary>
    public double Aic => (2 * (Jets.Length + (HasFreeLocation ? 1 : 0))) - (2 * LogLikelihood);

    /// <summary>What to know before using the fit.</summary>
    public IReadOnlyList<string> Warnings => Caveats.Warnings;

    /// <summary>The same warnings, each with its code.</summary>
    public IReadOnlyList<Warning> CodedWarnings => Caveats.Coded;

    internal Caveats Caveats { get; }

    /// <summary>With a location, this is the fit to the excess over it.</summary>
    internal LikelihoodFit Found { get; }

    internal bool HasFreeLocation => threshold?.StandardError is not null;

    internal Sample Sample => Found.Sample;

    /// <summary>The parameters, with their derivatives for <see cref="StandardErrorOf"/>.</summary>
    internal Jet[] Jets => Found.Parameters;

    internal int Iterations => Found.Maximum.Iterations;

    /// <summary>Fits one family to measured values.</summary>
    /// <exception cref="AnalysisException">The fit is degenerate, or the family cannot hold the data.</exception>
    public static DistributionFit Of(IEnumerable<double> values, DistributionFamily family) =>
        Of(values.Select(value => Observation.Exactly(value)), family);

    /// <summary>Fits one family to observations, which may be censored.</summary>
    /// <exception cref="AnalysisException">The fit is degenerate, or the family cannot hold the data.</exception>
    public static DistributionFit Of(IEnumerable<Observation> observations, DistributionFamily family)
    {
        var (fit, whyNot) = Attempt(new Sample(observations), family);
        return fit ?? throw new AnalysisException(whyNot!);
    }

    /// <summary>Fits the Weibull or the lognormal family, above a location.</summary>
    /// <exception cref="AnalysisException">The fit is degenerate, or the family cannot hold the data.</exception>
    public static DistributionFit Of(
        IEnumerable<Observation> observations, DistributionFamily family, FitLocation location)
    {
        var (fit, whyNot) = AttemptAbove(new Sample(observations), family, location);
        return fit ?? throw new AnalysisException(whyNot!);
    }

    /// <summary>
    /// Distributions that the data may as well have come from. The spread of a result over them is the doubt that the
    /// fit leaves in it. A location is held as it is.
    /// </summary>
    /// <exception cref="AnalysisException">Most samples like this one give no fit.</exception>
    public IReadOnlyList<Distribution> Alternatives(int count, ulong seed) =>
        new ParameterDraws(Distribution, Sample.Count, Sample).Draw(count, seed, series: 0);

    /// <summary>Tests the fit, with p-values from a bootstrap that allow for the estimation.</summary>
    public GoodnessOfFit Test(RunOptions? options = null)
    {
        var rounding = new Rounding(Sample);
        GoodnessOfFit test = Bootstrap.Test(Found, options ?? new RunOptions());
        return test with { WideningStep = rounding.WidensFit ? rounding.Step : null };
    }

    /// <summary>The family and its parameters on one line, and each warning on a line of its own.</summary>
    public override string ToString() => Caveats.Beneath(
        $"{Family} with {Wording.List(Parameters.Select(pair => $"{pair.Key} {pair.Value.Value.Show()}"))}");

    /// <summary>A fit, or a reason. The search may be given the location and scale to start from.</summary>
    internal static (DistributionFit? Fit, string? WhyNot) Attempt(
        Sample sample, DistributionFamily family, (double Location, double Scale)? start = null)
    {
        var (found, whyNot) = Estimator.Fit(sample, family, start);
        return (found is null ? null : new DistributionFit(found), whyNot);
    }

    /// <summary>The same above a location, if one is asked for.</summary>
    internal static (DistributionFit? Fit, string? WhyNot) AttemptAbove(
        Sample sample, DistributionFamily family, FitLocation? location)
    {
        if (location is null)
        {
            return Attempt(sample, family);
        }

        var (found, threshold, whyNot) = Threshold.Fit(sample, Threshold.Checked(family), location.Value);
        return (found is null ? null : new DistributionFit(found, threshold), whyNot);
    }

    internal double StandardErrorOf(Jet quantity) => Estimator.StandardError(quantity, Found.Maximum.Covariance!);
}
