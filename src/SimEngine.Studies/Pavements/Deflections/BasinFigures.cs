using System.Text.Json.Serialization;
using SimEngine.Pavement;
using SimEngine.Pavement.Deflections;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Pavements.Deflections;

/// <summary>Something to know about one basin.</summary>
/// <param name="Flag">Its kind, for programs.</param>
/// <param name="Modulus">The modulus that it is about, if it is about one.</param>
internal sealed record BasinFlag(string Flag, [property: Omittable] string? Modulus = null)
{
    public const string NotFitted = "not-fitted", PoorFit = "poor-fit", Rising = "rising";
    public const string MissingSensor = "missing-sensor", NoTemperature = "no-temperature";
    public const string AtBound = "at-bound", ThinLayer = "thin-layer";
    public const string Undetermined = "undetermined", Ambiguous = "ambiguous";

    public override string ToString() => Modulus is null ? Flag : $"{Modulus} {Flag}";
}

/// <summary>What one row of a survey gave.</summary>
internal sealed record BasinFigures(
    [property: JsonIgnore] SurveyFile File, [property: JsonIgnore] SurveyRow Row, [property: JsonIgnore] BasinFit? Fit)
{
    /// <summary>Its line in the table.</summary>
    public long Line => Row.Place.Line;

    public string? Station => Row.Station;

    /// <summary>At the temperature of the test.</summary>
    public IReadOnlyDictionary<string, double>? Moduli => ByName(layer => Fit!.Moduli[layer]);

    /// <summary>With the asphalt at the reference temperature, if the survey has temperatures.</summary>
    [Omittable]
    public IReadOnlyDictionary<string, double>? CorrectedModuli =>
        File.Temperature is null ? null : ByName(Corrected);

    public IReadOnlyDictionary<string, double>? StandardErrors =>
        ByName(layer => Fit!.Moduli[layer] * Fit.LogErrors[layer]);

    /// <summary>The 95% interval of each modulus that has one.</summary>
    public IReadOnlyDictionary<string, Interval>? Intervals => Fit?.Unknowns
        .Where(layer => Fit.IntervalOf(layer) is not null)
        .Select(layer => (File.Names[layer], Fit.IntervalOf(layer)!.Value)).Named();

    /// <summary>The root mean square of the relative errors.</summary>
    public double? RmsError => Fit?.RmsError;

    /// <summary>At each sensor, in the table's unit.</summary>
    public IEnumerable<double>? FittedDeflections => Fit?.Fitted.Select(length => length / File.DeflectionFactor);

    public IReadOnlyList<BasinFlag> Flags => field ??= [.. Fit is null ? [new(BasinFlag.NotFitted)] : FlagsOf(Fit)];

    /// <summary>Why it is not fitted.</summary>
    [Omittable]
    public string? Reason => Fit is null ? Row.Fault ?? "the layered model has no value for it" : null;

    /// <summary>Whether its moduli say anything about the road.</summary>
    internal bool IsUsable => Fit?.RmsError <= BasinFit.UselessError && double.IsFinite(Row.TemperatureFactor);

    internal Drop Drop => new(Fit!, [.. Fit!.Moduli.Select((_, layer) => Corrected(layer))]);

    internal double Corrected(int layer) =>
        Fit!.Moduli[layer] * (File.Layout.Layers[layer].Material == Material.Asphalt ? Row.TemperatureFactor : 1);

    private OrderedDictionary<string, double>? ByName(Func<int, double> figure) =>
        Fit is null ? null : File.Names.Select((name, layer) => (name, figure(layer))).Named();

    private IEnumerable<BasinFlag> FlagsOf(BasinFit fit)
    {
        (bool Applies, string Flag)[] ofBasin =
        [
            (fit.RmsError > BasinFit.GoodError, BasinFlag.PoorFit),
            (fit.Basin.Rises(File.Layout), BasinFlag.Rising),
            (fit.Basin.Readings < File.Sensors.Length, BasinFlag.MissingSensor),
            (double.IsNaN(Row.TemperatureFactor), BasinFlag.NoTemperature),
        ];
        return ofBasin.Where(one => one.Applies).Select(one => new BasinFlag(one.Flag))
            .Concat(fit.Unknowns.SelectMany(layer => FlagsOf(fit, layer)));
    }

    private IEnumerable<BasinFlag> FlagsOf(BasinFit fit, int layer)
    {
        bool isThin = layer < File.Thicknesses.Length && fit.Basin.Thicknesses[layer] < File.Layout.PlateRadius * 2 / 3;
        (ModulusDoubts Doubt, string Flag)[] words =
        [
            (ModulusDoubts.AtBound, BasinFlag.AtBound),
            (ModulusDoubts.Undetermined, isThin ? BasinFlag.ThinLayer : BasinFlag.Undetermined),
            (ModulusDoubts.Ambiguous, BasinFlag.Ambiguous),
        ];
        return words.Where(one => fit.Doubts[layer].HasFlag(one.Doubt))
            .Select(one => new BasinFlag(one.Flag, File.Names[layer]));
    }
}
