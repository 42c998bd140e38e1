using System.Text.Json.Serialization;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Results;

/// <summary>What <c>sorm</c> gave.</summary>
internal sealed record SormOutcome([property: JsonIgnore] SormResult Sorm) : ReliabilityOutcome(Sorm)
{
    public double? FormBeta => Sorm.Form.ReliabilityIndex;

    public IReadOnlyDictionary<string, double>? DesignPoint => Sorm.Form.DesignPoint.ByName();

    public IReadOnlyList<double> Curvatures => Sorm.Curvatures;

    public double? Breitung => Sorm.Breitung;

    public double? Hohenbichler => Sorm.Hohenbichler;

    public double? Tvedt => Sorm.Tvedt;

    /// <summary>The short simulation that checked it.</summary>
    public ReliabilityFigures? Check => ReliabilityFigures.Of(Sorm.Form.Check);

    internal override IEnumerable<Plot> Draw() => [ImportancePlot(Sorm.Form)];

    protected override IEnumerable<ResultTable> Details()
    {
        if (FormBeta is not null)
        {
            double?[] probabilities = [Sorm.Form.FailureProbability, Breitung, Hohenbichler, Tvedt];
            yield return new(
                "failure probability by each formula",
                ["FORM", "Breitung", "Hohenbichler", "Tvedt"],
                [Array.ConvertAll(probabilities, p => p is null ? "invalid" : Cell.Figure(p, 4))],
                "The result is Hohenbichler's.");
        }
    }
}
