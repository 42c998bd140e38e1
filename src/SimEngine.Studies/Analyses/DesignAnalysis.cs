using System.Text.Json.Nodes;
using SimEngine.Studies.Plots;
using SimEngine.Studies.Results;

namespace SimEngine.Studies.Analyses;

/// <summary>Finds the value of a constant or a mean that gives a target reliability.</summary>
internal sealed class DesignAnalysis(
    string name, string label, Func<double, Analysis> analysisAt, Interval range, double target)
    : Analysis("design", "Design")
{
    // For the progress line alone.
    private const int UsualTrials = 14;

    protected override Outcome Run(RunContext context)
    {
        Dictionary<double, Outcome> trials = [];
        DesignSolution solution = DesignSolution.Find(Solve, target, range, context.Options.Cancellation);
        Outcome at = trials[solution.Value];
        JsonObject figures = Json.Join(
            new JsonObject
            {
                ["vary"] = name,
                ["value"] = solution.Value,
                ["value_interval"] = solution.ConfidenceInterval is { } interval ? Json.Pair(interval) : null,
                ["target_reliability"] = target,
                ["using"] = at.Analysis.Method,
            },
            at.Figures);
        figures["evaluations"] = solution.Evaluations;
        var table = new Table(
            $"{name} for a reliability of {(100 * target).Show(10)}%, by {at.Analysis.Label}",
            [name, "95% interval", "Reliability", "Beta", "Trials"],
            [[
                Cell.Figure(solution.Value, 5),
                solution.ConfidenceInterval is var (low, high) ? $"{low.Show(5)} to {high.Show(5)}" : Cell.None,
                $"{(100 * solution.Result.Reliability!.Value).Show(6)}%",
                Cell.Decimals(solution.Result.ReliabilityIndex, 4),
                ((long)trials.Count).Show(),
            ]]);
        Caveats caveats = at.Caveats.And(solution.OfSearch);
        Plot plot = VariationPlot.Of("design", label, trials.Select(trial => (trial.Key, trial.Value)), target);
        return new Outcome(this, null, caveats, figures, [table])
        {
            Design = solution,
            Headlines =
            [
                $"A reliability of {Cell.Level(target)} takes {label} = {solution.Value.Show(4)}, "
                    + $"by {at.Analysis.Label}"
                    + (solution.ConfidenceInterval is var (a, b) ? $" (95% interval {a.Show(4)} to {b.Show(4)})."
                        : "."),
            ],
            Plots = [plot with { Series = [.. plot.Series, PlotSeries.Upright("Answer", solution.Value)] }],
        };

        ReliabilityResult Solve(double value) =>
            (trials[value] = analysisAt(value).Attempt(context.Part(trials.Count, UsualTrials))).Result
            ?? throw new AnalysisException(
                $"At {name} = {value.Show()}: {string.Join(' ', trials[value].Caveats.Warnings)}");
    }
}
