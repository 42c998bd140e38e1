using System.Text.Json.Serialization;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Results;

/// <summary>What <c>form</c> gave.</summary>
internal sealed record FormOutcome([property: JsonIgnore] FormResult Form) : ReliabilityOutcome(Form)
{
    private const int MostOthersShown = 6;

    public IReadOnlyDictionary<string, double>? DesignPoint => Form.DesignPoint.ByName();

    public IReadOnlyDictionary<string, double>? Importance => Form.Importance.ByName();

    public IReadOnlyDictionary<string, double>? DirectionCosines => Form.DirectionCosines.ByName();

    public IReadOnlyDictionary<string, double>? PartialSafetyFactors => Form.PartialSafetyFactors.ByName();

    public IEnumerable<Iteration> Iterations =>
        Form.Iterations.Select(one => new Iteration(one.Distance, one.Margin, one.Step));

    public IEnumerable<OtherPoint> OtherDesignPoints =>
        Form.OtherDesignPoints.Select(other => new OtherPoint(other.ReliabilityIndex, other.Values.ByName()));

    /// <summary>The short simulation that checked it.</summary>
    public ReliabilityFigures? Check => ReliabilityFigures.Of(Form.Check);

    [Omittable]
    public string? ImportanceDefinition =>
        Form.ReliabilityIndex is null ? null : IsCorrelated ? "gamma-squared" : "alpha-squared";

    private bool IsCorrelated => Problem!.Inputs.Correlations.Count + Problem.Inputs.Copulas.Count > 0;

    internal override IEnumerable<Plot> Draw() => [ImportancePlot(Form)];

    protected override IEnumerable<ResultTable> Details()
    {
        if (Form.ReliabilityIndex is null)
        {
            yield break;
        }

        IReadOnlyList<Variable> variables = Problem!.Inputs.Random;
        const string OfCorrelated = "With correlated inputs, importance is the squared unit gradient by each "
            + "variable's own normal score, not the squared cosine.";
        yield return new(
            $"design point at iteration {Form.Iterations.Count - 1}",
            ["Variable", "Mean", "Design value", "Design / mean", "Direction cosine", "Importance"],
            [.. variables.Select(Row)],
            IsCorrelated ? OfCorrelated : null);

        OtherDesignPoint[] others = [.. Form.OtherDesignPoints.Take(MostOthersShown)];
        if (others.Length > 0)
        {
            yield return new(
                "other design points",
                ["Beta", .. others.Select(other => Cell.Decimals(other.ReliabilityIndex, 4))],
                [.. variables.Select(AtOthers)]);
        }

        string[] AtOthers(Variable variable) =>
            [variable.Name, .. others.Select(other => Cell.Figure(other.Values[variable], 5))];
    }

    private string[] Row(Variable variable) =>
    [
        variable.Name,
        Cell.Figure(variable.Distribution.Mean, 5),
        Cell.Figure(Form.DesignPoint[variable], 5),
        Cell.Decimals(Form.PartialSafetyFactors.GetValueOrDefault(variable, double.NaN), 3),
        Cell.Decimals(Form.DirectionCosines[variable], 3),
        Cell.Percent(Form.Importance[variable], 1),
    ];

    internal sealed record Iteration(double Distance, double Margin, double Step);

    internal sealed record OtherPoint(double Beta, IReadOnlyDictionary<string, double>? DesignPoint);
}
