using System.Text.Json.Nodes;
using SimEngine.Studies.Results;
using SimEngine.Studies.Surrogates;

namespace SimEngine.Studies.Analyses;

/// <summary>Runs and reports any simulation but plain Monte Carlo.</summary>
internal sealed class SimulationAnalysis(
    string word, string name, Problem problem, Surrogate? surrogate, IMethod<SimulationResult> method)
    : ReliabilityAnalysis<SimulationResult>(word, name, problem, surrogate)
{
    protected override Outcome Run(RunContext context)
    {
        // Before any run is spent on a mode alone.
        if (method is CorrectedSurface)
        {
            CorrectedSurface.RefuseSystem(Problem);
        }

        return base.Run(context);
    }

    protected override IMethod<SimulationResult> MethodOn(ResponseSurface? surface) => method;

    protected override void Report(
        SimulationResult result, ResponseSurface? surface, JsonObject figures, List<Table> tables)
    {
        if (result is CorrectedResult corrected)
        {
            figures["uncorrected_failure_probability"] = Json.Number(corrected.Uncorrected);
            figures["surrogate"] = SurfaceReport.Figures(corrected.Surface);
            tables.Add(SurfaceReport.Table(corrected.Surface) with
            {
                Note = $"The surface alone gives a failure probability of {corrected.Uncorrected.Show(4)}. "
                    + $"{(result.Evaluations - corrected.Surface.ModelRuns).Show()} more runs of the model correct it.",
            });
        }

        if (result is AutoResult auto)
        {
            figures["target_cv"] = auto.TargetCoefficientOfVariation;
            figures["steps"] = Json.List(
                auto.Steps.Select(step => Json.Join(
                    new JsonObject { ["method"] = step.Method, ["role"] = Wording.Word(step.Role) },
                    Json.Reliability(step.Result))));
            tables.Add(new Table(
                $"what was run, aiming at a standard error of {(100 * auto.TargetCoefficientOfVariation).Show()}% of "
                + "the failure probability",
                ["Method", "Role", "Failure probability", "95% interval", "Evaluations"],
                [.. auto.Steps.Select(
                    step => new[] { step.Method, Wording.Word(step.Role),
                        Cell.Probability(step.Result.FailureProbability),
                        Cell.Interval(step.Result), step.Result.Evaluations.Show() })]));
        }
    }
}
