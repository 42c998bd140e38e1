using SimEngine.Pavement;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Pavements.Punchouts;

/// <summary>What <c>simengine punchouts</c> gave.</summary>
internal sealed record PunchoutAnswer : Answer
{
    private const int CurveSteps = 60;

    public PunchoutAnswer(PunchoutCalibration fit, IReadOnlyList<double> traffic, double? limit)
    {
        double last = fit.Surveys[^1].Esals;
        Fit = fit;
        Shifted = fit.Curve with { Threshold = fit.Curve.BestThreshold(fit.Surveys) };
        Surveys = [.. fit.Surveys.Select(survey => new Survey(survey.Punchouts, PointAt(survey.Esals)))];
        Predictions = [.. traffic.Select(PointAt)];
        Curve = [.. Enumerable.Range(1, CurveSteps).Select(i => PointAt(3 * last * i / CurveSteps))];
        if (limit is { } count)
        {
            (double esals, Interval interval) = fit.TrafficAt(count);
            Limit = new(count, esals, interval);
        }

        Title = $"Punchouts on {Panels.Show()} panels";
        Caveats = fit.Caveats
            .WarnIf(
                Farthest > 2 * last,
                Codes.OutsideCalibration,
                $"{PunchoutTables.Millions(Farthest)} million ESALs is over twice the traffic of the last survey. The "
                + "intervals assume that the Weibull curve still holds there.")
            .WarnIf(
                traffic.Any(at => at > 0 && at < last / 10_000),
                Codes.ImplausibleInput,
                "--at is far below the surveys' traffic; give it in ESALs, not millions.");
    }

    public long Panels => Fit.Curve.Panels;

    /// <summary>Per million ESALs.</summary>
    public double Lambda => Fit.Lambda.Value;

    public double Beta => Fit.Beta.Value;

    public double Threshold => Fit.Curve.Threshold;

    public Parameters StandardErrors => new(Fit.Lambda.StandardError, Fit.Beta.StandardError);

    public double LogLikelihood => Fit.LogLikelihood;

    public double CountError => Fit.Curve.CountError(Fit.Surveys);

    public FitTest Deviance => Fit.Deviance;

    /// <summary>The least-squares curve that the fit started from.</summary>
    public Parameters? Start => Fit.Start is { } start ? new(start.Lambda, start.Beta) : null;

    public int Iterations => Fit.Iterations;

    /// <summary>The threshold with the least count error, when lambda and beta are held.</summary>
    public BestThreshold ThresholdSearch => new(Shifted.Threshold, Shifted.CountError(Fit.Surveys));

    public IReadOnlyList<Survey> Surveys { get; }

    public IReadOnlyList<Point> Predictions { get; }

    public IReadOnlyList<Point> Curve { get; }

    public Reached? Limit { get; }

    internal PunchoutCalibration Fit { get; }

    internal PunchoutCurve Shifted { get; }

    private double Farthest => Predictions.Select(point => point.Esals).Append(Limit?.Esals ?? 0).Max();

    internal override IEnumerable<string> Summarize()
    {
        yield return $"The Weibull curve has lambda = {Cell.Estimate(Fit.Lambda)} per million ESALs "
            + $"and beta = {Cell.Estimate(Fit.Beta)}.";
        if (Limit is var (count, esals, interval))
        {
            yield return $"It reaches {count.Show(4)} punchouts at {PunchoutTables.Millions(esals)} million ESALs "
                + $"(95% interval {PunchoutTables.Millions(interval)}).";
        }
    }

    internal override IEnumerable<ResultTable> Tabulate() => PunchoutTables.Of(this);

    internal override IEnumerable<Plot> Draw()
    {
        double last = Fit.Surveys[^1].Esals;
        return PunchoutPlots.Of(Fit, Math.Clamp(1.1 * Farthest, 1.5 * last, 100 * last), Limit?.Punchouts);
    }

    private Point PointAt(double esals)
    {
        var (expected, ofExpected, ofSections) = Fit.Predict(esals);
        return new(esals, expected, ofExpected, ofSections, Fit.Curve.Survival(esals), Fit.Curve.Hazard(esals));
    }

    internal sealed record Parameters(double? Lambda, double? Beta);

    internal sealed record BestThreshold(double Threshold, double CountError);

    internal sealed record Point(
        double Esals, double Expected, Interval ConfidenceInterval, Interval PredictionInterval, double Survival,
        double Hazard);

    internal sealed record Survey(long Observed, [property: Inline] Point Point);

    internal sealed record Reached(double Punchouts, double Esals, Interval ConfidenceInterval);
}
