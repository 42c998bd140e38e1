using System.Text.Json.Nodes;
using SimEngine.Pavement;
using SimEngine.Studies.Results;

namespace SimEngine.Studies.PavementMe;

/// <summary>The standard-error equations that a sweep of audits implies, beside the closed form's.</summary>
internal static class ImpliedEquations
{
    // Over a narrower range of predictions than this ratio, the fit is mostly extrapolation.
    private const double NarrowRange = 1.3;

    public static (JsonObject Figures, Table[] Tables, Caveats Caveats) Of(
        string name, (double Value, AuditedPart[] Parts, Coverage At90)[] points, EquationForm form)
    {
        // The published equation is put in the same form and units by fitting it at the same points.
        var fits = points.SelectMany(point => point.Parts).GroupBy(part => part.Name).Select(part => (
            Name: part.Key,
            Range: new Interval(part.Min(p => p.Predicted), part.Max(p => p.Predicted)),
            Implied: StandardErrorEquation.TryFit([.. part.Select(p => (p.Predicted, p.StandardDeviation))], form),
            Published: StandardErrorEquation.TryFit(
                [.. part.Select(p => (p.Predicted, p.StandardError ?? double.NaN))], form)))
            .ToArray();
        var figures = new JsonObject
        {
            ["vary"] = name,
            ["points"] = Json.List(points.Select(point => new JsonObject
            {
                ["value"] = point.Value,
                ["spread"] = AuditReport.Figures(point.Parts),
                ["promise"] = CalibrationReport.Figures(point.At90),
            })),
            ["equations"] = Json.Named(fits.Select(fit => (fit.Name, (JsonNode?)new JsonObject
            {
                ["implied"] = fit.Implied is null ? null : CalibrationReport.Figures(fit.Implied),
                ["published"] = fit.Published is null ? null : CalibrationReport.Figures(fit.Published),
            }))),
        };
        Table[] tables =
        [
            new(
                $"over {name}",
                [name, "Predicted", "Standard error", "Simulated SD", "Reached when 90% is promised"],
                [.. points.Select(point => new[]
                {
                    point.Value.Show(10), Cell.Figure(point.Parts[^1].Predicted, 4),
                    Cell.Figure(point.Parts[^1].StandardError, 4),
                    Cell.Figure(point.Parts[^1].StandardDeviation, 4), CalibrationReport.Show(point.At90),
                })]),
            new(
                "the standard-error equations that the simulation implies",
                ["Part", "Predictions", "Implied", "R²", "Published, fitted alike"],
                [.. fits.Select(fit => new[]
                {
                    fit.Name, Cell.Range(fit.Range, 3), fit.Implied?.Formula(digits: 4) ?? Cell.None,
                    Cell.Decimals(fit.Implied?.RSquared, 3), fit.Published?.Formula(digits: 4) ?? Cell.None,
                })],
                $"They hold for changes of {name} alone; another way to the same prediction can have another spread."),
        ];
        string[] narrow = [.. fits.Where(fit => fit.Range.Lower > 0 && fit.Range.Upper < NarrowRange * fit.Range.Lower)
            .Select(fit => fit.Name)];
        return (figures, tables, Caveats.None
            .WarnIf(
                narrow.Length > 0,
                Codes.RoughEstimate,
                $"The prediction for {Wording.List(narrow)} hardly changes with {name}, so the "
                + "implied equation says little.")
            .RejectIf(
                fits[^1].Implied is null,
                Codes.NoAnswer,
                $"No {Wording.Word(form)} equation fits the sweep. Give more values, or another 'equation'."));
    }
}
