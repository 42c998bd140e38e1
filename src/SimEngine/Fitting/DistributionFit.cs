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

    private readonly Maximum maximum;

    internal DistributionFit(
        Sample sample, DistributionFamily family, Distribution distribution, Jet[] parameters,
        double logLikelihood, Maximum maximum)
    {
        (Sample, Family, Distribution, LogLikelihood) = (sample, family, distribution, logLikelihood);
        (Jets, this.maximum) = (parameters, maximum);
        double shape = family == DistributionFamily.Gev ? parameters[2].Value : 0;
        Parameters = new OrderedDictionary<string, Estimate>(Fitting.Family.Of(family).Names.Zip(
            parameters,
            (name, p) => KeyValuePair.Create(name, new Estimate(p.Value, shape > -0.5 ? StandardErrorOf(p) : null))));
        Caveats = Caveats.None
            .WarnIf(
                shape <= -0.5,
                Codes.ExtremeShape,
                "With a shape of -0.5 or less, the standard errors do not hold and are left out.")
            .WarnIf(
                shape >= 0.5,
                Codes.ExtremeShape,
                $"With a shape of {shape.Show(3)}, its {(shape < 1 ? "variance" : "mean")} is infinite.")
            .WarnIf(
                sample.Count < FewObservations,
                Codes.RoughEstimate,
                "With so few observations, the fit and its standard errors are rough.");
    }

    /// <summary>The kind of distribution.</summary>
    public DistributionFamily Family { get; }

    /// <summary>The fitted distribution, ready for a <see cref="Variable"/>.</summary>
    public Distribution Distribution { get; }

    /// <summary>By their names in study files. The standard errors are from the observed information.</summary>
    public IReadOnlyDictionary<string, Estimate> Parameters { get; }

    /// <summary>The greatest log-likelihood.</summary>
    public double LogLikelihood { get; }

    /// <summary>Akaike's information criterion. Among fits to the same data, the least is the best.</summary>
    public double Aic => (2 * Parameters.Count) - (2 * LogLikelihood);

    /// <summary>What to know before using the fit.</summary>
    public IReadOnlyList<string> Warnings => Caveats.Warnings;

    /// <summary>The same warnings, each with its code.</summary>
    public IReadOnlyList<Warning> CodedWarnings => Caveats.Coded;

    internal Caveats Caveats { get; }

    internal Sample Sample { get; }

    /// <summary>The parameters, with their derivatives for <see cref="StandardErrorOf"/>.</summary>
    internal Jet[] Jets { get; }

    internal int Iterations => maximum.Iterations;

    /// <summary>Fits one family to measured values.</summary>
    /// <exception cref="AnalysisException">The fit is degenerate, or the family cannot hold the data.</exception>
    public static DistributionFit Of(IEnumerable<double> values, DistributionFamily family) =>
        Of(values.Select(value => Observation.Exactly(value)), family);

    /// <summary>Fits one family to observations, which may be censored.</summary>
    /// <exception cref="AnalysisException">The fit is degenerate, or the family cannot hold the data.</exception>
    public static DistributionFit Of(IEnumerable<Observation> observations, DistributionFamily family)
    {
        var (fit, whyNot) = Estimator.Fit(new Sample(observations), family);
        return fit ?? throw new AnalysisException(whyNot!);
    }

    /// <summary>Tests the fit, with p-values from a bootstrap that allow for the estimation.</summary>
    public GoodnessOfFit Test(RunOptions? options = null)
    {
        var rounding = new Rounding(Sample);
        GoodnessOfFit test = Bootstrap.Test(this, options ?? new RunOptions());
        return test with { WideningStep = rounding.WidensFit ? rounding.Step : null };
    }

    /// <summary>The family and its parameters on one line, and each warning on a line of its own.</summary>
    public override string ToString() => Caveats.Beneath(
        $"{Family} with {Wording.List(Parameters.Select(pair => $"{pair.Key} {pair.Value.Value.Show()}"))}");

    internal double StandardErrorOf(Jet quantity) => Estimator.StandardError(quantity, maximum.Covariance!);

    /// <summary>The gradient of the log-likelihood of each distinct observation.</summary>
    internal double[][] Scores() => [.. new Likelihood(Sample, Fitting.Family.Of(Family)).Terms(maximum.Point)
        .Select(term => term.Gradient[..maximum.Point.Length])];
}
