using SimEngine.Numerics;

namespace SimEngine.Studies.Views;

/// <summary>A normal distribution that a method assumes for a response.</summary>
/// <param name="Label">Whose it is.</param>
/// <param name="Mean">Its mean.</param>
/// <param name="StandardDeviation">Its standard deviation, which is above 0.</param>
/// <param name="Least">The least value that the response can have.</param>
/// <param name="Quantile">Its quantile function.</param>
internal sealed record AssumedNormal(
    string Label, double Mean, double StandardDeviation, double Least, Func<double, double> Quantile);

/// <summary>The simulated distribution of a response, against its limit.</summary>
/// <param name="Axis">What it is.</param>
/// <param name="Samples">The samples at which it has a value.</param>
/// <param name="Quantile">Their quantile function.</param>
/// <param name="Limit">Where it fails.</param>
internal sealed record ResponsePlots(PlotAxis Axis, long Samples, Func<double, double> Quantile, double? Limit)
{
    public bool FailsAbove { get; init; } = true;

    public AssumedNormal? Assumed { get; init; }

    /// <summary>The best estimate of the probability beyond the limit, which the samples may not reach.</summary>
    public PlotSeries? Answer { get; init; }

    public string Source { get; init; } = "the model";

    private string Origin => $"from {Samples.Show()} samples of {Source}";

    public IEnumerable<Plot> Both(string suffix = "") =>
        Samples < 20 || !(Quantile(0.002) < Quantile(0.998)) ? [] : [Histogram(suffix), Tail(suffix)];

    private Plot Histogram(string suffix)
    {
        // Bins of a round width, over the middle 99.6%.
        double from = Quantile(0.002), to = Quantile(0.998);
        double rough = (to - from) / Math.Min(60, 2 * Math.Cbrt(Samples)),
            decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double width = decade * Array.Find([1, 2, 2.5, 5, 10], step => step * decade >= rough),
            first = Math.Floor(from / width);
        (double X, double Below)[] edges = [.. Enumerable.Range(0, (int)((to - from) / width) + 3)
            .Select(i => (first + i) * width).Select(x => (x, Cdf(x)))];
        List<PlotSeries> series =
        [
            new("Simulated", Mark.Boxes, [.. edges.Zip(edges[1..], (a, b) =>
                new Datum((a.X + b.X) / 2, (b.Below - a.Below) / width) { XRange = new(a.X, b.X) })]),
        ];
        if (Assumed is var (label, mean, deviation, least, _))
        {
            var range = Interval.Spanning(Math.Max(least, mean - (4 * deviation)), mean + (4 * deviation));
            series.Add(PlotSeries.Curve(label, range, Normal.FromMoments(mean, deviation).Density));
        }

        string unit = Axis.Title.EndsWith(')') && Axis.Title.Contains('(') ? Axis.Title.Split('(')[^1][..^1] : "unit";
        return new(
            $"histogram{suffix}",
            $"The distribution, {Origin}. The rarest 0.2% at each end may lie beyond the bars.",
            Axis,
            new($"Probability density (per {unit})") { FromZero = true },
            [.. series, PlotSeries.Upright("Limit", Limit)]);
    }

    // It stops where five samples are left.
    private Plot Tail(string suffix)
    {
        var scores = new Interval(0, -StandardNormal.Quantile(5.0 / Samples));
        List<PlotSeries> series = [Curve("Simulated", Quantile)];
        if (Assumed is not null)
        {
            series.Add(Curve(Assumed.Label, Assumed.Quantile));
        }

        return new(
            $"tail{suffix}",
            $"The {(FailsAbove ? "upper" : "lower")} tail, {Origin}.",
            Axis,
            new($"Probability of a {(FailsAbove ? "greater" : "smaller")} value", IsLogarithmic: true),
            [.. series, .. Answer is null ? [] : new[] { Answer }, PlotSeries.Upright("Limit", Limit)]);

        PlotSeries Curve(string label, Func<double, double> quantile) => PlotSeries.Curve(
            label, scores, z => new Datum(quantile(StandardNormal.Cdf(FailsAbove ? z : -z)), StandardNormal.Cdf(-z)));
    }

    private double Cdf(double x) => Enumerable.Range(2, 32)
        .Aggregate(0.5, (p, halving) => p + Math.ScaleB(Quantile(p) < x ? 1 : -1, -halving));
}
