using System.Text.Json.Serialization;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Surrogates;

/// <summary>A response surface, and how well it fits the model at points that the fit never saw.</summary>
internal sealed record SurfaceFigures([property: JsonIgnore] ResponseSurface Surface)
{
    public static (string Word, DesignKind Kind)[] Designs { get; } =
    [
        ("rotatable", DesignKind.Rotatable), ("face-centred", DesignKind.FaceCentred),
        ("inscribed", DesignKind.Inscribed), ("orthogonal", DesignKind.Orthogonal),
    ];

    public static (string Word, bool IsLogarithmic)[] Responses { get; } = [("plain", false), ("logarithmic", true)];

    public string Design => Designs.Single(design => design.Kind == Surface.Settings.Design.Kind).Word;

    public string Response => Responses.Single(response => response.IsLogarithmic == Surface.Settings.Logarithmic).Word;

    public double Spread => Surface.Settings.Design.Spread;

    public int CentrePoints => Surface.Settings.Design.CentrePoints;

    public bool Adaptive => Surface.Settings.Adaptive;

    public IReadOnlyDictionary<string, double>? Centre => Surface.Centre.ByName();

    public long ModelRuns => Surface.ModelRuns;

    public int DesignRuns => Surface.DesignRuns;

    public long ValidationPoints => Surface.Validation.Points;

    public double RSquared => Surface.Validation.RSquared;

    public double RmsError => Surface.Validation.RootMeanSquareError;

    public double MeanError => Surface.Validation.MeanError;

    public double LargestError => Surface.Validation.LargestError;

    public double WrongSide => Surface.Validation.WrongSide;

    public FTest Anova => new(Surface.Validation.AnovaF, Surface.Validation.AnovaPValue);

    public IReadOnlyDictionary<string, double> Coefficients => Surface.Coefficients;

    public ResultTable Table()
    {
        string[] row =
        [
            ValidationPoints.Show(),
            Cell.Decimals(RSquared, 4),
            Cell.Figure(RmsError, 3),
            Cell.Figure(LargestError, 3),
            Cell.Percent(WrongSide, 1),
            Cell.Decimals(Anova.F, 3),
            Cell.Decimals(Anova.PValue, 3),
        ];
        return new(
            $"{(Adaptive ? "adaptive " : "")}{Design} design of {DesignRuns} runs, {Response} response",
            ["Validation points", "R²", "RMS error", "Largest error", "Wrong side", "ANOVA F", "p-value"],
            [row]);
    }

    internal sealed record FTest(double F, double PValue);
}
