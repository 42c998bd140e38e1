using SimEngine.Numerics;
using SimEngine.Pavement;
using SimEngine.Studies.Plots;
using SimEngine.Studies.Results;

namespace SimEngine.Studies.PavementMe;

/// <summary>The plots of the closed form, its audit and its calibration.</summary>
internal static class ClosedFormPlots
{
    private static readonly double[] Promises = [0.5, 0.6, 0.7, 0.8, 0.85, 0.9, 0.95, 0.99], Curves = [0.5, 0.9, 0.95];

    public static IEnumerable<Plot> Of(ClosedFormRequest request, ClosedForm form)
    {
        yield return new(
            "closed-form",
            "The distress at each reliability, by the closed form.",
            AxisOf(request),
            new("Reliability (%)"),
            [
                PlotSeries.Curve("Closed form", new(0, 3.3),
                    z => new Datum(form.ValueAt(StandardNormal.Cdf(z)), 100 * StandardNormal.Cdf(z))),
                PlotSeries.Upright("Limit", request.Limit),
            ]);
    }

    public static IEnumerable<Plot> Of(ClosedFormRequest request, string time, (double Age, ClosedForm Form)[] rows)
    {
        yield return new(
            "history",
            "The distress over time, at each reliability.",
            new(time),
            AxisOf(request) with { FromZero = true },
            [
                .. request.Reliabilities.Select(r => new PlotSeries(
                    Cell.Level(r), Mark.Line,
                    [.. PlotSeries.Thinned(rows, 500).Select(row => new Datum(row.Age, row.Form.ValueAt(r)))])),
                PlotSeries.Level("Limit", request.Limit),
            ]);
    }

    public static IEnumerable<Plot> Of(ClosedFormRequest request, ClosedFormAudit audit)
    {
        var distress = new DistressPlots(
            AxisOf(request), audit.Settings.Samples - audit.Undefined, audit.Quantile, request.Limit)
        {
            ClosedForm = audit.ClosedForm,
        };
        foreach (Plot plot in distress.Both())
        {
            yield return plot;
        }

        yield return new(
            "promises",
            "The reliability that a design reaches in simulation, against that which the closed form promises.",
            new("Promised reliability (%)"),
            new("Reached reliability (%)"),
            [
                new("Simulated", Mark.Joined, [.. Promises.Select(audit.CoverageAt)
                    .Select(one => new Datum(
                        100 * one.Promised, 100 * one.Reached,
                        new(100 * one.ConfidenceInterval.Lower, 100 * one.ConfidenceInterval.Upper)))]),
                new("As promised", Mark.Line, [new(50, 50), new(100, 100)]),
            ]);
    }

    public static IEnumerable<Plot> Of(ClosedFormRequest request, string varied, IEnumerable<AuditedPart> sweep) =>
        from part in sweep.OrderBy(one => one.Predicted).GroupBy(one => one.Name)
        select new Plot(
            "standard-error",
            $"The spread of the {part.Key} as {varied} changes.",
            PlotAxis.Of($"Predicted {part.Key}", request.Unit),
            PlotAxis.Of("Standard deviation", request.Unit) with { FromZero = true },
            [
                new("Simulated", Mark.Joined, [.. part.Select(one => new Datum(one.Predicted, one.StandardDeviation))]),
                new("Standard error", Mark.Joined,
                    [.. part.Select(one => new Datum(one.Predicted, one.StandardError ?? double.NaN))]),
            ]);

    public static Plot StandardErrors(
        CalibrationRequest request,
        (double X, double StandardError)[] groups,
        StandardErrorEquation equation,
        IEnumerable<(double X, double StandardError)>? published = null)
    {
        var range = new Interval(groups.Min(group => group.X), groups.Max(group => group.X));
        return new(
            "standard-error",
            "The standard error of each group, and the fitted equation.",
            request.Damage is { } damage ? PlotAxis.Of(damage, "%") : PlotAxis.Of(request.Predicted, request.Unit),
            PlotAxis.Of("Standard error", request.Unit) with { FromZero = true },
            [
                new("Groups", Mark.Points, [.. groups.Select(group => new Datum(group.X, group.StandardError))]),
                PlotSeries.Curve($"Fitted, {Wording.Word(equation.Form)}", range, equation.At),
                new("Published", Mark.Line, [.. PlotSeries.Thinned([.. (published ?? [])
                    .Where(one => one.X >= range.Lower && one.X <= range.Upper).Order()
                    .Select(one => new Datum(one.X, one.StandardError))], 200)]),
            ]);
    }

    public static Plot Measurements(CalibrationRequest request, StandardErrorCalibration fit)
    {
        FieldPoint[] points = [.. PlotSeries.Thinned(
            [.. fit.Groups.SelectMany(group => group.Points).OrderBy(point => point.Predicted)], 1500)];
        var range = Interval.Spanning(points[0].Predicted, points[^1].Predicted);
        return new(
            "measurements",
            $"{((long)points.Length).Show()} measurements against their predictions.",
            PlotAxis.Of(request.Predicted, request.Unit),
            PlotAxis.Of(request.Measured, request.Unit),
            [
                new("Measurements", Mark.Points,
                    [.. points.Select(point => new Datum(point.Predicted, point.Measured))]),
                .. (request.Damage is null ? Curves : Curves[..1]).Select(r => PlotSeries.Curve(
                    $"{Cell.Level(r)} curve", range, x => x + (StandardNormal.Quantile(r) * fit.Equation.At(x)))),
            ]);
    }

    private static PlotAxis AxisOf(ClosedFormRequest request) => PlotAxis.Of(request.Distress.Name, request.Unit);
}
