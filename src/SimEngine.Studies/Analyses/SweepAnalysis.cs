using System.Text.Json.Nodes;
using SimEngine.Studies.Plots;
using SimEngine.Studies.Results;

namespace SimEngine.Studies.Analyses;

/// <summary>A name that is varied.</summary>
/// <param name="Name">The constant or variable.</param>
/// <param name="Label">Its name with its unit, for an axis.</param>
/// <param name="Values">Its values.</param>
internal sealed record Varied(string Name, string Label, double[] Values);

/// <summary>The reliability at each of some values of a constant or a mean, all with the same seed.</summary>
internal sealed class SweepAnalysis(Varied varied, Func<double, Analysis> analysisAt) : Analysis("sweep", "Sweep")
{
    /// <summary>The headers of a <see cref="Row"/>, after that of its value.</summary>
    public static string[] Columns { get; } =
        ["reliability", "beta", "failure_probability", "interval_low", "interval_high", "sound"];

    protected override Outcome Run(RunContext context)
    {
        var (name, label, values) = varied;
        (double Value, Outcome At)[] points = [.. values.Select(
            (value, i) => (value, Attempt(context, () => analysisAt(value).Attempt(context.Part(i, values.Length)))))];
        Analysis inner = points[0].At.Analysis;
        var figures = new JsonObject
        {
            ["vary"] = name,
            ["using"] = inner.Method,
            ["evaluations"] = points.Sum(point => point.At.Result?.Evaluations ?? 0),
            ["points"] = Json.List(
                points.Select(point => Json.Join(new JsonObject { ["value"] = point.Value }, point.At.ToJson()))),
        };
        var table = new Table(
            $"reliability against {name}, by {inner.Label}",
            [name, "Reliability", "Beta", "Failure probability", "95% interval"],
            [.. points.Select(point => new[]
            {
                point.Value.Show(10) + point.At.Mark,
                Cell.Reliability(point.At.Result, 3),
                Cell.Decimals(point.At.Result?.ReliabilityIndex, 4),
                Cell.Probability(point.At.Result?.FailureProbability),
                Cell.Interval(point.At.Result),
            })]);

        // A warning that many values share is given once.
        var caveats = new Caveats(
            [.. points.SelectMany(
                point => point.At.Caveats.Coded, (point, warning) => (point.Value, Warning: warning))
                .GroupBy(pair => pair.Warning, (warning, pairs) =>
                    warning.At($"At {name} = {Wording.List(pairs.Select(pair => pair.Value.Show(10)))}"))],
            points.All(point => point.At.Caveats.IsSound));
        return new Outcome(this, null, caveats, figures, [table])
        {
            Points = points,
            Csv = Csv.Of([name, .. Columns], points.Select(point => Row(point.Value, point.At))),
            Headlines = [$"The reliability is {Say(points[0])}, and {Say(points[^1])}."],
            Plots = [VariationPlot.Of("sweep", label, points)],
        };

        string Say((double Value, Outcome At) point) =>
            $"{Cell.Reliability(point.At.Result, 3)} at {name} = {point.Value.Show(10)}";
    }

    public static object?[] Row(double value, Outcome outcome)
    {
        ReliabilityResult? result = outcome.Result;
        Interval? interval = (result as SimulationResult)?.ConfidenceInterval;
        return
        [
            value, result?.Reliability, result?.ReliabilityIndex, result?.FailureProbability, interval?.Lower,
            interval?.Upper, outcome.Caveats.IsSound,
        ];
    }
}
