using System.Text.Json.Nodes;
using SimEngine.Pavement;
using SimEngine.Studies.Results;

namespace SimEngine.Studies.Punchouts;

/// <summary>How a punchout calibration appears in results.</summary>
internal static class PunchoutReport
{
    private const int CurveSteps = 60;

    public static Answer Of(PunchoutCalibration fit, double[] traffic, double? limit)
    {
        double last = fit.Surveys[^1].Esals;
        double[] curve = [.. Enumerable.Range(1, CurveSteps).Select(i => 3 * last * i / CurveSteps)];
        (double Esals, Interval Interval)? reached = limit is { } count ? fit.TrafficAt(count) : null;
        double best = fit.Curve.BestThreshold(fit.Surveys);
        PunchoutCurve shifted = fit.Curve with { Threshold = best };
        var figures = new JsonObject
        {
            ["panels"] = fit.Curve.Panels,
            ["lambda"] = fit.Lambda.Value,
            ["beta"] = fit.Beta.Value,
            ["threshold"] = fit.Curve.Threshold,
            ["standard_errors"] = Json.Named(
                [("lambda", Json.Number(fit.Lambda.StandardError)), ("beta", Json.Number(fit.Beta.StandardError))]),
            ["log_likelihood"] = fit.LogLikelihood,
            ["count_error"] = fit.Curve.CountError(fit.Surveys),
            ["deviance"] = new JsonObject { ["statistic"] = fit.Deviance.Statistic, ["p_value"] = fit.Deviance.PValue },
            ["start"] = fit.Start is { } start ? Json.Numbers([("lambda", start.Lambda), ("beta", start.Beta)]) : null,
            ["iterations"] = fit.Iterations,
            ["threshold_search"] =
                Json.Numbers([("threshold", best), ("count_error", shifted.CountError(fit.Surveys))]),
            ["surveys"] = Json.List(fit.Surveys.Select(
                survey => Json.Join(new JsonObject { ["observed"] = survey.Punchouts }, Point(fit, survey.Esals)))),
            ["predictions"] = Json.List(traffic.Select(esals => Point(fit, esals))),
            ["curve"] = Json.List(curve.Select(esals => Point(fit, esals))),
            ["limit"] = reached is var (esals, interval)
                ? new JsonObject
                {
                    ["punchouts"] = limit,
                    ["esals"] = Json.Number(esals),
                    ["confidence_interval"] = Json.Pair(interval),
                }
                : null,
        };
        IEnumerable<double> shown = traffic.Length > 0 ? traffic : curve.Where((_, i) => i % 10 == 9);
        List<Table> tables =
        [
            Parameters(fit, shifted),
            Predictions(fit, "The surveys", [.. fit.Surveys.Select(survey => (survey.Esals, (long?)survey.Punchouts))]),
            Predictions(fit, "Predictions", [.. shown.Select(at => (at, (long?)null))]) with
            {
                Note = "The first interval is that of the expected count. The second is for the count on another "
                    + "section like this one.",
            },
        ];
        if (reached is var (at, (lower, upper)))
        {
            tables.Add(new Table(
                "The limit",
                ["Punchouts", "Million ESALs", "95% interval"],
                [[limit!.Value.Show(4), Millions(at), $"{Millions(lower)} to {Millions(upper)}"]]));
        }

        double farthest = traffic.Append(reached?.Esals ?? 0).Max();
        Caveats caveats = fit.Caveats.WarnIf(
            farthest > 2 * last,
            Codes.OutsideCalibration,
            $"{Millions(farthest)} million ESALs is over twice the traffic of the last survey. The intervals assume "
            + "that the Weibull curve still holds there.").WarnIf(
            traffic.Any(at => at > 0 && at < last / 10_000),
            Codes.ImplausibleInput,
            "--at is far below the surveys' traffic; give it in ESALs, not millions.");
        return new Answer($"Punchouts on {fit.Curve.Panels.Show()} panels", figures, tables, caveats)
        {
            Headlines =
            [
                $"The Weibull curve has lambda = {Cell.Estimate(fit.Lambda)} per million ESALs "
                    + $"and beta = {Cell.Estimate(fit.Beta)}.",
                .. reached is null ? [] : tables[^1].Rows.Select(
                    row => $"It reaches {row[0]} punchouts at {row[1]} million ESALs (95% interval {row[2]})."),
            ],
            Plots = PunchoutPlots.Of(fit, Math.Clamp(1.1 * farthest, 1.5 * last, 100 * last), limit),
        };
    }

    private static Table Parameters(PunchoutCalibration fit, PunchoutCurve shifted) => new(
        "Weibull curve, ± standard errors",
        ["Estimate", "Lambda per million ESALs", "Beta", "Threshold, million", "Log-likelihood", "Count error"],
        [
            .. fit.Start is { } start ? [Row("Least-squares start", start, fit)] : (string[][])[],
            [
                $"Maximum likelihood, {fit.Iterations} Newton steps", Cell.Estimate(fit.Lambda),
                Cell.Estimate(fit.Beta),
                .. Row("", fit.Curve, fit)[3..],
            ],
            Row("Threshold with the least count error", shifted, fit),
        ],
        "The predictions use the maximum-likelihood row. The threshold search holds lambda and beta; to fit them anew "
        + "at a threshold, give --threshold.");

    private static string[] Row(string name, PunchoutCurve curve, PunchoutCalibration fit) =>
    [
        name, Cell.Figure(curve.Lambda, 4), Cell.Figure(curve.Beta, 4), Millions(curve.Threshold),
        Cell.Decimals(curve.LogLikelihood(fit.Surveys), 2), Cell.Decimals(curve.CountError(fit.Surveys), 2),
    ];

    private static Table Predictions(PunchoutCalibration fit, string title, (double Esals, long? Seen)[] rows) => new(
        title,
        ["Million ESALs", "Observed", "Expected", "95% interval", "95% of sections", "Survival", "Hazard per million"],
        [.. rows.Select(row => (row.Esals, row.Seen, Count: fit.Predict(row.Esals))).Select(row => new[]
        {
            Millions(row.Esals),
            row.Seen?.Show() ?? Cell.None,
            Cell.Decimals(row.Count.Expected, 1),
            $"{Cell.Decimals(row.Count.ConfidenceInterval.Lower, 1)} to "
            + $"{Cell.Decimals(row.Count.ConfidenceInterval.Upper, 1)}",
            $"{row.Count.PredictionInterval.Lower.Show(10)} to {row.Count.PredictionInterval.Upper.Show(10)}",
            Cell.Probability(fit.Curve.Survival(row.Esals)),
            Cell.Figure(fit.Curve.Hazard(row.Esals), 4),
        })]);

    private static JsonObject Point(PunchoutCalibration fit, double esals)
    {
        PunchoutPrediction count = fit.Predict(esals);
        return new()
        {
            ["esals"] = esals,
            ["expected"] = count.Expected,
            ["confidence_interval"] = Json.Pair(count.ConfidenceInterval),
            ["prediction_interval"] = Json.Pair(count.PredictionInterval),
            ["survival"] = fit.Curve.Survival(esals),
            ["hazard"] = Json.Number(fit.Curve.Hazard(esals)),
        };
    }

    private static string Millions(double esals) => Cell.Figure(esals / 1e6, 4);
}
