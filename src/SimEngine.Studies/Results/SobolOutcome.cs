using System.Text.Json.Serialization;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Results;

/// <summary>What <c>sobol-indices</c> gave.</summary>
internal sealed record SobolOutcome(
    [property: JsonIgnore] SobolIndices Indices, [property: JsonIgnore] string Quantity) : AnalysisResult
{
    public long Evaluations => Indices.Evaluations;

    public double Variance => Indices.Variance;

    public IReadOnlyDictionary<string, double> FirstOrder => ByName(Indices.FirstOrder, index => index.Value);

    public IReadOnlyDictionary<string, double> Total => ByName(Indices.Total, index => index.Value);

    public IReadOnlyDictionary<string, Interval> FirstOrderIntervals =>
        ByName(Indices.FirstOrder, index => index.ConfidenceInterval);

    public IReadOnlyDictionary<string, Interval> TotalIntervals =>
        ByName(Indices.Total, index => index.ConfidenceInterval);

    internal override IEnumerable<ResultTable> Tabulate()
    {
        yield return new(
            $"shares of the variance of {Quantity}, with 95% intervals",
            ["Variable", "Alone (first order)", "With interactions (total)"],
            [.. Indices.FirstOrder.Keys.Select(Row)]);
    }

    internal override IEnumerable<Plot> Draw()
    {
        yield return Plot.OfShares(
            "variance",
            $"Each variable's total Sobol index for {Quantity}, interactions included.",
            "the variance",
            Total.Select(pair => (pair.Key, pair.Value)));
    }

    private static OrderedDictionary<string, T> ByName<T>(
        IReadOnlyDictionary<Variable, SobolIndex> indices, Func<SobolIndex, T> figure) =>
        indices.Select(pair => (pair.Key.Name, figure(pair.Value))).Named();

    private static string Share(SobolIndex index) =>
        $"{Cell.Percent(index.Value, 1)} ± {(100 * (index.ConfidenceInterval.Upper - index.Value)).ShowDecimals(1)}";

    private string[] Row(Variable variable) =>
        [variable.Name, Share(Indices.FirstOrder[variable]), Share(Indices.Total[variable])];
}
