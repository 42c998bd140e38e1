using SimEngine.Pavement;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Pavements.Punchouts;

/// <summary>The tables of a punchout calibration.</summary>
internal static class PunchoutTables
{
    private static readonly string[] PointHeaders =
        ["Million ESALs", "Observed", "Expected", "95% interval", "95% of sections", "Survival", "Hazard per million"];

    public static IEnumerable<ResultTable> Of(PunchoutAnswer answer)
    {
        yield return Parameters(answer.Fit, answer.Shifted);
        yield return new("The surveys", PointHeaders, [.. answer.Surveys.Select(one => Row(one.Point, one.Observed))]);

        var shown = answer.Predictions.Count > 0 ? answer.Predictions : answer.Curve.Where((_, i) => i % 10 == 9);
        yield return new(
            "Predictions",
            PointHeaders,
            [.. shown.Select(point => Row(point, observed: null))],
            "The first interval is that of the expected count. The second is for the count on another section like "
            + "this one.");
        if (answer.Limit is var (count, esals, interval))
        {
            yield return new(
                "The limit",
                ["Punchouts", "Million ESALs", "95% interval"],
                [[count.Show(4), Millions(esals), Millions(interval)]]);
        }
    }

    public static string Millions(double esals) => Cell.Figure(esals / 1e6, 4);

    public static string Millions(Interval esals) => $"{Millions(esals.Lower)} to {Millions(esals.Upper)}";

    private static ResultTable Parameters(PunchoutCalibration fit, PunchoutCurve shifted)
    {
        string fitted = $"Maximum likelihood, {fit.Iterations} Newton steps";
        string[]?[] rows =
        [
            fit.Start is { } start ? Plain("Least-squares start", start) : null,
            [fitted, Cell.Estimate(fit.Lambda), Cell.Estimate(fit.Beta), .. Merits(fit.Curve)],
            Plain("Threshold with the least count error", shifted),
        ];
        return new(
            "Weibull curve, ± standard errors",
            ["Estimate", "Lambda per million ESALs", "Beta", "Threshold, million", "Log-likelihood", "Count error"],
            [.. rows.OfType<string[]>()],
            "The predictions use the maximum-likelihood row. The threshold search holds lambda and beta; to fit them "
            + "anew at a threshold, give --threshold.");

        string[] Plain(string name, PunchoutCurve curve) =>
            [name, Cell.Figure(curve.Lambda, 4), Cell.Figure(curve.Beta, 4), .. Merits(curve)];

        string[] Merits(PunchoutCurve curve) =>
        [
            Millions(curve.Threshold),
            Cell.Decimals(curve.LogLikelihood(fit.Surveys), 2),
            Cell.Decimals(curve.CountError(fit.Surveys), 2),
        ];
    }

    private static string[] Row(PunchoutAnswer.Point point, long? observed) =>
    [
        Millions(point.Esals),
        observed?.Show() ?? Cell.None,
        Cell.Decimals(point.Expected, 1),
        $"{Cell.Decimals(point.ConfidenceInterval.Lower, 1)} to {Cell.Decimals(point.ConfidenceInterval.Upper, 1)}",
        $"{point.PredictionInterval.Lower.Show(10)} to {point.PredictionInterval.Upper.Show(10)}",
        Cell.Probability(point.Survival),
        Cell.Figure(point.Hazard, 4),
    ];
}
