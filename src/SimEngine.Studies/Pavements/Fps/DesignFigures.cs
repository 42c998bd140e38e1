using System.Text.Json.Serialization;
using SimEngine.Pavement.Fps;
using SimEngine.Studies.Results;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Pavements.Fps;

/// <summary>The strategies at one reliability, cheapest first.</summary>
internal sealed record LevelFigures([property: JsonIgnore] DesignLevel Level)
{
    public double Reliability => Level.Reliability;

    public IEnumerable<StrategyFigures> Designs => Level.Strategies.Select(strategy => new StrategyFigures(strategy));

    public PeriodCheck? Check => Level.Check is not var (years, model, form, simulation) ? null : new(
        years,
        new(model.LogAllowable),
        new(model.LogApplied),
        model.DesignTraffic(Reliability),
        model.Reliability,
        new(form),
        new(simulation),
        Level.WithoutOverlays,
        model.Shares.ByName());

    /// <summary>The cheapest strategy's first period, by the closed form, FORM and Monte Carlo.</summary>
    internal sealed record PeriodCheck(
        double Years, Logarithm LogAllowable, Logarithm LogApplied, double DesignTraffic, double? ClosedForm,
        ReliabilityFigures Form, ReliabilityFigures MonteCarlo, double? WithoutOverlays,
        IReadOnlyDictionary<string, double>? VarianceShares);

    internal sealed record Logarithm([property: JsonIgnore] Estimate Of)
    {
        public double Mean => Of.Value;

        public double Variance => Math.Pow(Of.StandardError!.Value, 2);
    }
}

/// <summary>A structure and its overlays, in inches, with its present costs per square yard.</summary>
internal sealed record StrategyFigures([property: JsonIgnore] Strategy Strategy)
{
    public double TotalCost => Strategy.Costs.Total;

    public double InitialCost => Strategy.Costs.Construction;

    public double OverlayCost => Strategy.Costs.Overlays;

    public double MaintenanceCost => Strategy.Costs.Maintenance;

    public double UserDelayCost => Strategy.Costs.UserDelay;

    public double Salvage => Strategy.Costs.Salvage;

    public IEnumerable<Course> Layers =>
        Strategy.Materials.Zip(Strategy.Thicknesses, (material, thickness) => new Course(material.Name, thickness));

    public IEnumerable<Span> Periods => Strategy.Periods.Select(
        one => new Span(one.Start, one.End, Life: one.End - one.Start, one.Overlay, one.LevelUp, Sci: one.Curvature));

    internal sealed record Course(string Name, double Thickness);

    internal sealed record Span(double Start, double End, double Life, double Overlay, double LevelUp, double Sci);
}

/// <summary>The analysis of variance of an existing pavement's surface curvature index.</summary>
internal sealed record SurveyFigures([property: JsonIgnore] ExistingPavement Existing)
{
    public double Sci => Existing.Curvature;

    public double BetweenSumOfSquares => Existing.Between.SumOfSquares;

    public double WithinSumOfSquares => Existing.Within.SumOfSquares;

    public double F => Existing.F;

    public double PValue => Existing.PValue;

    public double VarianceComponent => Existing.Component;

    public double B => Existing.Coefficient;

    public double LackOfFit => Existing.LackOfFit;
}
