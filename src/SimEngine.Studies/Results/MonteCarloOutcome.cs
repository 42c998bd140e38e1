using System.Text.Json.Serialization;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Results;

/// <summary>What <c>monte-carlo</c> gave, with the statistics of some named quantities.</summary>
internal sealed record MonteCarloOutcome(
    [property: JsonIgnore] MonteCarloResult Simulation,
    [property: JsonIgnore] (string Name, SampleStatistics Of)[] Quantities,
    [property: JsonIgnore] double[] Probabilities) : ReliabilityOutcome(Simulation)
{
    public long Samples => Simulation.Samples;

    public long Failures => Simulation.Failures;

    public long Undefined => Simulation.Undefined;

    public double ScreenedShare => Simulation.ScreenedShare;

    public double RedoneShare => Simulation.RedoneShare;

    [Omittable]
    public IReadOnlyDictionary<string, StatisticsFigures> Statistics =>
        Quantities.Select(quantity => (quantity.Name, new StatisticsFigures(quantity.Of, Probabilities))).Named();

    internal override MonteCarloResult PlainSimulation => Simulation;

    protected override IEnumerable<ResultTable> Details()
    {
        string[] partial =
        [
            .. from quantity in Quantities
               where quantity.Of.Undefined > 0
               select $"{quantity.Of.Undefined.Show()} for {quantity.Name}",
        ];
        if (Quantities.Length > 0)
        {
            yield return new(
                "statistics",
                ["Quantity", "Mean", "SD", "Skewness", .. Probabilities.Select(Cell.Level)],
                [.. Quantities.Select(quantity => Row(quantity.Name, quantity.Of))],
                partial.Length == 0 ? null : $"Samples left out as undefined or infinite: {Wording.List(partial)}.");
        }
    }

    private string[] Row(string name, SampleStatistics statistics) =>
    [
        name,
        Cell.Figure(statistics.Mean, 4),
        Cell.Figure(statistics.StandardDeviation, 4),
        Cell.Decimals(statistics.Skewness, 2),
        .. Probabilities.Select(probability => Cell.Figure(statistics.Quantile(probability), 4)),
    ];
}

/// <summary>The distribution of a quantity, over the samples at which it has a value.</summary>
internal sealed record StatisticsFigures(
    [property: JsonIgnore] SampleStatistics Of, [property: JsonIgnore] double[] Probabilities)
{
    public double Mean => Of.Mean;

    public double Sd => Of.StandardDeviation;

    public double Skewness => Of.Skewness;

    public double ExcessKurtosis => Of.ExcessKurtosis;

    public double Minimum => Of.Minimum;

    public double Maximum => Of.Maximum;

    public long Count => Of.Count;

    public long Undefined => Of.Undefined;

    public IEnumerable<Quantile> Quantiles => Probabilities.Select(p => new Quantile(p, Of.Quantile(p)));

    public Bins Histogram
    {
        get
        {
            IReadOnlyList<HistogramBin> bins = Of.Histogram();
            double[] edges = [.. bins.Take(1).Select(bin => bin.Lower), .. bins.Select(bin => bin.Upper)];
            return new(edges, [.. bins.Select(bin => bin.Count)]);
        }
    }

    internal sealed record Quantile(double Probability, double Value);

    internal sealed record Bins(double[] Edges, long[] Counts);
}
