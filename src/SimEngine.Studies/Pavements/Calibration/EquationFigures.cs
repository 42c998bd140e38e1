using System.Text.Json.Serialization;
using SimEngine.Pavement;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Pavements.Calibration;

/// <summary>A standard-error equation.</summary>
internal sealed record EquationFigures(
    [property: JsonIgnore] StandardErrorEquation Equation, [property: JsonIgnore] string X = "mean")
{
    public string Form => Wording.Word(Equation.Form);

    public string Formula => Equation.Formula(X);

    public IReadOnlyList<double> Coefficients => Equation.Coefficients;

    public double RSquared => Equation.RSquared;

    /// <summary>The formula with four digits.</summary>
    public string Show() => Equation.Formula(X, 4);

    public string[] Cells() => [Form, Show(), Cell.Decimals(RSquared, 3)];
}

/// <summary>A promised reliability, and the share of the cases that keep the promise.</summary>
internal sealed record CoverageFigures([property: JsonIgnore] Coverage Coverage)
{
    public double Promised => Coverage.Promised;

    public double Reached => Coverage.Reached;

    public Interval ConfidenceInterval => Coverage.ConfidenceInterval;

    public string Show()
    {
        var (lower, upper) = ConfidenceInterval;
        int decimals = Wording.DecimalsFor(lower);
        return $"{Cell.Percent(Reached, decimals)} "
            + $"({(100 * lower).ShowDecimals(decimals)} to {(100 * upper).ShowDecimals(decimals)})";
    }
}
