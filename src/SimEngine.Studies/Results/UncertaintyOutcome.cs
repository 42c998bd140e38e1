using MathNet.Numerics.Statistics;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Results;

/// <summary>What <c>parameter-uncertainty</c> gave.</summary>
internal sealed record UncertaintyOutcome : AnalysisResult
{
    private static readonly double[] Confidences = [0.5, 0.75, 0.9, 0.95];

    private readonly AnalysisResult nominal;
    private readonly ReliabilityResult?[] results;

    public UncertaintyOutcome(
        AnalysisResult nominal, ReliabilityResult?[] results, IReadOnlyDictionary<string, long> observations) =>
        (this.nominal, this.results, Observations) = (nominal, results, observations);

    /// <summary>The method that solved each draw.</summary>
    public string Using => nominal.Method;

    public int Draws => results.Length;

    public long Evaluations => results.Append(nominal.Result).Sum(result => result?.Evaluations ?? 0);

    /// <summary>The number of measurements behind each variable whose parameters were drawn.</summary>
    public IReadOnlyDictionary<string, long> Observations { get; }

    /// <summary>With the parameters as they were fitted or stated.</summary>
    public double? FailureProbability => nominal.Result?.FailureProbability;

    public double? Reliability => nominal.Result?.Reliability;

    /// <summary>The 95% interval that follows from the doubt about the parameters.</summary>
    public Interval FailureProbabilityInterval => new(Quantile(0.025, ifUnknown: 0), Quantile(0.975, ifUnknown: 1));

    public Interval ReliabilityInterval =>
        new(1 - FailureProbabilityInterval.Upper, 1 - FailureProbabilityInterval.Lower);

    /// <summary>The mean over the draws, which is the chance of failure with that doubt included.</summary>
    public double? MeanFailureProbability => results.Average(result => result?.FailureProbability);

    /// <summary>The reliability that is reached, with each of some confidences.</summary>
    public IEnumerable<Bound> Bounds =>
        Confidences.Select(confidence => new Bound(confidence, 1 - Quantile(confidence, ifUnknown: 1)));

    internal override IEnumerable<string> Summarize() =>
    [
        $"Allowing for the limited number of measurements, the reliability is between "
            + $"{Percent(ReliabilityInterval.Lower)} and {Percent(ReliabilityInterval.Upper)}, with 95% confidence.",
    ];

    internal override IEnumerable<ResultTable> Tabulate()
    {
        string counts = Wording.List(Observations.Select(one => $"{one.Key} ({one.Value.Show()})"));
        yield return new(
            $"{Draws} draws, each solved by {nominal.Kind.Label}",
            ["Parameters", "Reliability", "Failure probability"],
            [
                Row("As fitted", FailureProbability),
                Row("Mean over the draws", MeanFailureProbability),
                ["95% interval", Range(ReliabilityInterval), Cell.Interval(FailureProbabilityInterval)],
                .. from bound in Bounds
                   select Row($"Reached with {Cell.Level(bound.Confidence)} confidence", 1 - bound.Reliability),
            ],
            $"The variables, with their numbers of measurements, are {counts}.\n"
                + "Their kinds of distribution, any locations and any correlations are taken as known.");

        static string Range(Interval interval) => $"{Percent(interval.Lower)} to {Percent(interval.Upper)}";
    }

    internal override IEnumerable<Plot> Draw()
    {
        var scale = new ReliabilityScale([nominal.Result]);
        double[] falling = [.. results.Select(result => result?.FailureProbability ?? 1).OrderDescending()];
        Datum[] curve = [.. falling.Select((p, i) => new Datum(scale.Of(p), 100 * (1 - ((i + 0.5) / falling.Length))))];
        yield return new(
            "confidence",
            "How sure the measurements make it that the design is at least this reliable.",
            scale.Axis,
            new("Confidence (%)") { FromZero = true },
            [new("Draws", Views.Mark.Line, curve), PlotSeries.Upright("As fitted", scale.Of(FailureProbability))]);
    }

    private static string Percent(double reliability) =>
        Cell.Percent(reliability, 1 + Wording.DecimalsFor(reliability));

    private static string[] Row(string label, double? failure) =>
        [label, failure is { } p ? Percent(1 - p) : Cell.None, Cell.Probability(failure)];

    // A draw without an answer may lie at either end.
    private double Quantile(double share, double ifUnknown) =>
        results.Select(result => result?.FailureProbability ?? ifUnknown).QuantileCustom(share, QuantileDefinition.R6);

    internal sealed record Bound(double Confidence, double Reliability);
}
