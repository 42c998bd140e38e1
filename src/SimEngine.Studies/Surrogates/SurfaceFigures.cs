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

    public static (string Word, SurfaceKind Kind)[] Kinds { get; } =
        [("ccd", SurfaceKind.Quadratic), ("kriging", SurfaceKind.Kriging), ("chaos", SurfaceKind.Chaos)];

    public string Kind => Kinds.Single(kind => kind.Kind == Surface.Settings.Kind).Word;

    public string Design => Designs.SingleOrDefault(design => design.Kind == Composite?.Kind).Word ?? "scattered";

    public string Response => Responses.Single(response => response.IsLogarithmic == Surface.Settings.Logarithmic).Word;

    [Omittable]
    public double? Spread => Composite?.Spread;

    [Omittable]
    public int? CentrePoints => Composite?.CentrePoints;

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

    /// <summary>From the coefficients of a chaos, of its response or of the logarithm if that was fitted.</summary>
    [Omittable]
    public Shares? SobolIndices => Surface.SobolIndices is { } indices
        ? new(Values(indices.FirstOrder), Values(indices.Total))
        : null;

    private CentralCompositeDesign? Composite =>
        Surface.Settings.Kind == SurfaceKind.Quadratic ? Surface.Settings.Design : null;

    public IEnumerable<ResultTable> Tables()
    {
        string quantity = Surface.Settings.Logarithmic ? "the response's logarithm" : "the response";
        return Surface.SobolIndices is { } indices ? [Table(), SobolTable.Of(indices, quantity)] : [Table()];
    }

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
        string fit = Surface.Settings.Kind switch
        {
            SurfaceKind.Kriging => "Kriging on",
            SurfaceKind.Chaos => $"chaos of {Coefficients.Count} terms on",
            _ => $"{(Adaptive ? "adaptive " : "")}{Design} design of",
        };
        return new(
            $"{fit} {DesignRuns} runs, {Response} response",
            ["Validation points", "R²", "RMS error", "Largest error", "Wrong side", "ANOVA F", "p-value"],
            [row]);
    }

    private static OrderedDictionary<string, double> Values(IReadOnlyDictionary<Variable, SobolIndex> indices) =>
        indices.Select(pair => (pair.Key.Name, pair.Value.Value)).Named();

    internal sealed record Shares(
        IReadOnlyDictionary<string, double> FirstOrder, IReadOnlyDictionary<string, double> Total);

    internal sealed record FTest(double F, double PValue);
}
