using SimEngine.Pavement;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Pavements.Punchouts;

/// <summary>The curves of a punchout calibration, up to some traffic.</summary>
internal static class PunchoutPlots
{
    public static IEnumerable<Plot> Of(PunchoutCalibration fit, double farthest, double? limit)
    {
        var traffic = new PlotAxis("Traffic (million ESALs)") { FromZero = true };
        var millions = new Interval(farthest / 2e8, farthest / 1e6);
        PlotSeries lastSurvey = PlotSeries.Upright("Last survey", fit.Surveys[^1].Esals / 1e6);
        yield return new(
            "punchouts",
            "The surveys, and the expected count with its 95% interval.",
            traffic,
            new("Punchouts (count)") { FromZero = true },
            [
                PlotSeries.Curve("Expected", millions, x => Count(x, fit.Predict(1e6 * x))),
                new("Surveys", Mark.Points,
                    [.. fit.Surveys.Select(survey => new Datum(survey.Esals / 1e6, survey.Punchouts))]),
                PlotSeries.Level("Limit", limit),
            ]);
        yield return new(
            "hazard",
            "The rate at which a sound panel punches out.",
            traffic,
            new("Hazard (per million ESALs)") { FromZero = true },
            [PlotSeries.Curve("Hazard", millions, x => fit.Curve.Hazard(1e6 * x)), lastSurvey]);
        yield return new(
            "survival",
            "The share of the panels that have not punched out.",
            traffic,
            new("Survival (%)"),
            [PlotSeries.Curve("Survival", millions, x => 100 * fit.Curve.Survival(1e6 * x)), lastSurvey]);

        static Datum Count(double x, PunchoutPrediction count) => new(x, count.Expected, count.ConfidenceInterval);
    }
}
