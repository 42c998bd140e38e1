using System.Text.Json.Nodes;
using SimEngine.Studies.Results;

namespace SimEngine.Studies.Surrogates;

/// <summary>How a response surface appears in results.</summary>
internal static class SurfaceReport
{
    public static (string Word, DesignKind Kind)[] Designs { get; } =
    [
        ("rotatable", DesignKind.Rotatable), ("face-centred", DesignKind.FaceCentred),
        ("inscribed", DesignKind.Inscribed), ("orthogonal", DesignKind.Orthogonal),
    ];

    public static (string Word, bool IsLogarithmic)[] Responses { get; } = [("plain", false), ("logarithmic", true)];

    public static JsonObject Figures(ResponseSurface surface) => new()
    {
        ["design"] = Design(surface),
        ["response"] = Response(surface),
        ["spread"] = surface.Settings.Design.Spread,
        ["centre_points"] = surface.Settings.Design.CentrePoints,
        ["adaptive"] = surface.Settings.Adaptive,
        ["centre"] = Json.ByName(surface.Centre),
        ["model_runs"] = surface.ModelRuns,
        ["design_runs"] = surface.DesignRuns,
        ["validation_points"] = surface.Validation.Points,
        ["r_squared"] = Json.Number(surface.Validation.RSquared),
        ["rms_error"] = Json.Number(surface.Validation.RootMeanSquareError),
        ["mean_error"] = Json.Number(surface.Validation.MeanError),
        ["largest_error"] = Json.Number(surface.Validation.LargestError),
        ["wrong_side"] = surface.Validation.WrongSide,
        ["anova"] = Json.Numbers([("f", surface.Validation.AnovaF), ("p_value", surface.Validation.AnovaPValue)]),
        ["coefficients"] = Json.Numbers(surface.Coefficients.Select(term => (term.Key, term.Value))),
    };

    public static Table Table(ResponseSurface surface) => new(
        $"{(surface.Settings.Adaptive ? "adaptive " : "")}{Design(surface)} design of {surface.DesignRuns} runs, "
        + $"{Response(surface)} response",
        ["Validation points", "R²", "RMS error", "Largest error", "Wrong side", "ANOVA F", "p-value"],
        [[
            ((long)surface.Validation.Points).Show(),
            Cell.Decimals(surface.Validation.RSquared, 4),
            Cell.Figure(surface.Validation.RootMeanSquareError, 3),
            Cell.Figure(surface.Validation.LargestError, 3),
            Cell.Percent(surface.Validation.WrongSide, 1),
            Cell.Decimals(surface.Validation.AnovaF, 3),
            Cell.Decimals(surface.Validation.AnovaPValue, 3),
        ]]);

    public static string Design(ResponseSurface surface) =>
        Designs.Single(design => design.Kind == surface.Settings.Design.Kind).Word;

    public static string Response(ResponseSurface surface) =>
        Responses.Single(response => response.IsLogarithmic == surface.Settings.Logarithmic).Word;
}
