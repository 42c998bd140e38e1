using MathNet.Numerics;
using SimEngine.Fitting;
using SimEngine.Numerics;
using static SimEngine.Pavement.PunchoutCurve;

namespace SimEngine.Pavement;

/// <summary>The count at some traffic.</summary>
/// <param name="Expected">Its expected value.</param>
/// <param name="ConfidenceInterval">The 95% interval of that, from the uncertainty of λ and β.</param>
/// <param name="PredictionInterval">The counts that 95% or more of like sections would have.</param>
public sealed record PunchoutPrediction(double Expected, Interval ConfidenceInterval, Interval PredictionInterval);

/// <summary>A <see cref="PunchoutCurve"/> fitted to surveys, by the likelihood of the counts between them.</summary>
public sealed class PunchoutCalibration
{
    internal const int MostPanels = 10_000_000, MostSurveys = 1000;

    private readonly DistributionFit fit;
    private readonly Jet shape, logScale;

    private PunchoutCalibration(PunchoutSurvey[] surveys, long panels, double threshold)
    {
        Surveys = surveys;
        Start = LeastSquares(surveys, panels, threshold);
        var lives = new Sample(Groups(surveys, panels).Where(group => group.Count > 0).Select(group =>
            Observation.Between(
                Math.Max(0, group.Lower - threshold) / Million, (group.Upper - threshold) / Million, group.Count)));
        (double, double)? start = Start is null ? null : (-Math.Log(Start.Lambda), 1 / Start.Beta);
        fit = DistributionFit.Attempt(lives, DistributionFamily.Weibull, start).Fit
            ?? DistributionFit.Attempt(lives, DistributionFamily.Weibull).Fit
            ?? throw new AnalysisException(
                "The surveys do not settle lambda and beta. That takes two surveys with punchouts, a count that grows "
                + "between them, and panels that are left.");
        Jet scale = fit.Jets[1];
        (shape, logScale) = (fit.Jets[0], scale.Through(Math.Log(scale.Value), 1 / scale.Value, 0));
        Curve = new(panels, 1 / scale.Value, shape.Value, threshold);

        // Against the curve that passes through every survey.
        double deviance = Math.Max(
            0, 2 * (lives.Items.Sum(group => group.Count * Math.Log((double)group.Count / panels)) - LogLikelihood));
        int freedom = surveys.Count(survey => survey.Esals > threshold) - 2;
        Deviance =
            new(deviance, freedom > 0 ? SpecialFunctions.GammaUpperRegularized(freedom / 2.0, deviance / 2) : null);
        Caveats = Caveats.None
            .WarnIf(
                surveys[^1].Esals < 1000,
                Codes.ImplausibleInput,
                $"The traffic reaches only {surveys[^1].Esals.Show()} ESALs. Give it in ESALs and not in millions, or "
                + "lambda will be a million times too large.")
            .WarnIf(
                Deviance.PValue < 0.01,
                Codes.PoorFit,
                $"The surveys stray from the Weibull curve more than chance explains (deviance {deviance.Show(3)} on "
                + $"{freedom} degrees of freedom, p = {Deviance.PValue?.Show(2)}). The intervals are too narrow.")
            .WarnIf(
                surveys[^1].Punchouts < 10,
                Codes.RoughEstimate,
                "With so few punchouts, the standard errors and intervals are rough.");
    }

    /// <summary>The surveys with traffic, in order.</summary>
    public IReadOnlyList<PunchoutSurvey> Surveys { get; }

    /// <summary>The fitted curve.</summary>
    public PunchoutCurve Curve { get; }

    /// <summary>Where Newton's method started (eqs. 19 to 21); null if the surveys give no rising line.</summary>
    public PunchoutCurve? Start { get; }

    /// <summary>The steps of Newton's method.</summary>
    public int Iterations => fit.Iterations;

    /// <summary>λ, per million ESALs.</summary>
    public Estimate Lambda => new(Curve.Lambda, Curve.Lambda * fit.StandardErrorOf(logScale));

    /// <summary>β.</summary>
    public Estimate Beta => fit.Parameters["shape"];

    /// <summary>The greatest log-likelihood.</summary>
    public double LogLikelihood => fit.LogLikelihood;

    /// <summary>The likelihood-ratio test of the Weibull shape. It needs three surveys.</summary>
    public FitTest Deviance { get; }

    /// <summary>What to know before using the curve.</summary>
    public IReadOnlyList<string> Warnings => Caveats.Warnings;

    /// <summary>The same warnings, each with its code.</summary>
    public IReadOnlyList<Warning> CodedWarnings => Caveats.Coded;

    internal Caveats Caveats { get; }

    /// <summary>Fits λ and β, with the threshold as given.</summary>
    /// <exception cref="InputException">A count falls, or is more than the panels.</exception>
    /// <exception cref="AnalysisException">The surveys do not settle the curve.</exception>
    public static PunchoutCalibration Fit(IEnumerable<PunchoutSurvey> surveys, long panels, double threshold = 0)
    {
        Require.Between(panels, 1, MostPanels, "The number of panels");
        Require.That(Require.Finite(threshold, "The threshold") >= 0, threshold, "The threshold", "0 or more");
        PunchoutSurvey[] all = [.. surveys.Where(survey => survey != new PunchoutSurvey(0, 0)).OrderBy(s => s.Esals)];
        foreach (var (before, survey) in all.Prepend(new(0, 0)).Zip(all))
        {
            string? fault =
                !(survey.Esals > before.Esals && double.IsFinite(survey.Esals))
                    ? $"The traffic is {survey.Esals.Show()}; it must be above 0, and differ from survey to survey."
                : survey.Punchouts < before.Punchouts || survey.Punchouts > panels
                    ? $"The count is {survey.Punchouts}; it must be from {before.Punchouts}, the one before, to the "
                        + $"{panels} panels."
                : survey.Punchouts > 0 && survey.Esals <= threshold
                    ? $"The threshold is {threshold.Show()}; it must be below {survey.Esals.Show()}, where there are "
                        + "punchouts."
                : null;
            if (fault is not null)
            {
                throw new InputException(fault, survey);
            }
        }

        Require.Between(all.Length, 2, MostSurveys, "The number of surveys");
        return new(all, panels, threshold);
    }

    /// <summary>The count after some ESALs.</summary>
    public PunchoutPrediction Predict(double esals)
    {
        Require.That(Require.Finite(esals, "The traffic") >= 0, esals, "The traffic", "0 or more");
        if (esals <= Curve.Threshold)
        {
            return new(0, default, default);
        }

        // The logarithm of the cumulative hazard is taken as normal, so that no interval leaves the range of counts.
        Jet logHazard = shape * (-logScale + Math.Log((esals - Curve.Threshold) / Million));
        double error = fit.StandardErrorOf(logHazard);
        return new(
            Curve.Punchouts(esals),
            new(Curve.Panels * Share(-StandardNormal.TwoSided95), Curve.Panels * Share(StandardNormal.TwoSided95)),
            Interval.Spanning(Quantile(0.025), Quantile(0.975)));

        double Share(double z) => LogExponential.Tails(logHazard.Value + (z * error)).Below;

        // Of a binomial count whose probability is itself uncertain.
        double Quantile(double probability)
        {
            long low = -1, high = Curve.Panels;
            while (high - low > 1)
            {
                long k = (low + high) / 2;
                double below = NormalQuadrature.Mean(
                    z => SpecialFunctions.BetaRegularized(Curve.Panels - k, k + 1, 1 - Share(z)), reach: 5);
                (low, high) = below < probability ? (k, high) : (low, k);
            }

            return high;
        }
    }

    /// <summary>The ESALs at which the expected count reaches a limit, with their 95% interval.</summary>
    public (double Esals, Interval ConfidenceInterval) TrafficAt(double punchouts)
    {
        Require.That(
            punchouts > 0 && punchouts < Curve.Panels, punchouts, "The limit",
            $"above 0 and below the {Curve.Panels} panels");
        double logHazard = Math.Log(-Elementary.Log1P(-punchouts / Curve.Panels)), beta = shape.Value;
        Jet logLife = logScale + shape.Through(logHazard / beta, -logHazard / (beta * beta), 0);
        double margin = StandardNormal.TwoSided95 * fit.StandardErrorOf(logLife);
        return (At(0), new(At(-margin), At(margin)));

        double At(double shift) => Curve.Threshold + (Million * Math.Exp(logLife.Value + shift));
    }

    // Each survey's count is put at the middle of its interval, and ln(-ln S) is a line in ln N.
    private static PunchoutCurve? LeastSquares(PunchoutSurvey[] surveys, long panels, double threshold)
    {
        (double X, double Y)[] points = [.. surveys.Prepend(new(0, 0)).Zip(surveys)
            .Where(pair => pair.Second.Punchouts > 0 && pair.Second.Punchouts < panels)
            .Select(pair => (
                Math.Log((((Math.Max(pair.First.Esals, threshold) + pair.Second.Esals) / 2) - threshold) / Million),
                Math.Log(-Elementary.Log1P(-(double)pair.Second.Punchouts / panels))))];
        var (intercept, slope) = points.Length < 2
            ? (0, 0)
            : MathNet.Numerics.Fit.Line([.. points.Select(p => p.X)], [.. points.Select(p => p.Y)]);
        double lambda = Math.Exp(intercept / slope);
        return slope > 1e-3 && double.IsNormal(lambda) ? new(panels, lambda, slope, threshold) : null;
    }
}
