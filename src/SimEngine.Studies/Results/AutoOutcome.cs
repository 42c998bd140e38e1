using System.Text.Json.Serialization;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Results;

/// <summary>What <c>auto</c> gave.</summary>
internal sealed record AutoOutcome([property: JsonIgnore] AutoResult Auto) : ReliabilityOutcome(Auto)
{
    public double TargetCv => Auto.TargetCoefficientOfVariation;

    public IEnumerable<Step> Steps =>
        Auto.Steps.Select(step => new Step(step.Method, Wording.Word(step.Role), new(step.Result)));

    internal override MonteCarloResult? PlainSimulation =>
        Auto.Steps.FirstOrDefault(step => step.Role == AutoRole.Answer)?.Result as MonteCarloResult;

    protected override IEnumerable<ResultTable> Details()
    {
        yield return new(
            $"what was run, aiming at a standard error of {(100 * TargetCv).Show()}% of the failure probability",
            ["Method", "Role", "Failure probability", "95% interval", "Evaluations"],
            [.. Auto.Steps.Select(Row)]);
    }

    private static string[] Row(AutoStep step) =>
    [
        step.Method,
        Wording.Word(step.Role),
        Cell.Probability(step.Result.FailureProbability),
        Cell.Interval(step.Result),
        step.Result.Evaluations.Show(),
    ];

    internal sealed record Step(string Method, string Role, [property: Inline] ReliabilityFigures Figures);
}
