using System.Text.Json.Serialization;
using SimEngine.Studies.Fitting;
using SimEngine.Studies.Views;

namespace SimEngine.Studies;

/// <summary>The distributions that were fitted to a table.</summary>
public sealed record FitResult : Answer
{
    private const int MostPlots = 24;

    private readonly bool isOfOneSeries;

    internal FitResult(ulong seed, FittedSeries[] series, ColumnPair[] correlations, bool isOfOneSeries) =>
        (Seed, Series, Correlations, this.isOfOneSeries) = (seed, series, correlations, isOfOneSeries);

    /// <summary>The seed of the p-values.</summary>
    public ulong Seed { get; }

    /// <summary>The fits, where there is one column and no groups.</summary>
    [JsonInclude]
    internal IEnumerable<FitFigures>? Fits => isOfOneSeries && Series is [var only] ? only.Fits : null;

    /// <summary>The fits of each column in each group.</summary>
    [JsonPropertyName("samples")]
    public IReadOnlyList<FittedSeries> Series { get; }

    [JsonInclude]
    internal IReadOnlyList<ColumnPair> Correlations { get; }

    /// <summary>The lines to paste into a study.</summary>
    [JsonInclude]
    internal string? Study => Snippet;

    private IEnumerable<FittedSeries> Answered => Series.Where(series => series.Best is not null);

    private IEnumerable<ColumnPair> Compared => Correlations.Where(pair => pair.Comparison is not null).Take(MostPlots);

    internal override IEnumerable<string> Summarize() =>
        from series in Answered.Take(MostPlots)
        let rivals = series.Rivals is null ? "" : $", though the data cannot tell it from the {series.Rivals}"
        select $"{series.Label} is best fitted by the {series.Chosen} distribution{rivals}.";

    internal override IEnumerable<ResultTable> Tabulate()
    {
        IEnumerable<ResultTable> ofSeries = Answered.Select(FitTable.Of);
        IEnumerable<ResultTable> ofCopulas = Compared.Select(pair => pair.Comparison!.Table(pair.Label));
        return Correlations.Count == 0 ? ofSeries : [.. ofSeries, ColumnPair.Table(Correlations), .. ofCopulas];
    }

    internal override IEnumerable<Plot> Draw() => Answered.Take(MostPlots).SelectMany(ProbabilityPlot.Of)
        .Concat(Compared.Select(pair => pair.Comparison!.Draw(pair.Label)));
}
