namespace SimEngine.Methods;

/// <summary>The methods that <see cref="Auto"/> has run, starting with its pilot, and what they amount to.</summary>
internal sealed class Evidence(double target, long budget)
{
    // Two right answers are further apart than this, in their joint 95% half-width, once in a thousand.
    private const double Agreement = 1.7;

    private readonly List<(string Method, SimulationResult Result)> runs = [];

    /// <summary>The evaluations that remain.</summary>
    public long Left => budget - runs.Sum(run => run.Result.Evaluations);

    private SimulationResult Pilot => runs[0].Result;

    public T Add<T>(string method, T result)
        where T : SimulationResult
    {
        runs.Add((method, result));
        return result;
    }

    /// <summary>
    /// Whether another estimate agrees. Two subset runs share their blind spots, so they do not count.
    /// </summary>
    public bool IsConfirmed(SimulationResult answer) => runs.Exists(run =>
        RoleOf(run.Result, answer) == AutoRole.Confirmation
        && !(run.Method == "subset-simulation" && runs.Contains((run.Method, answer))));

    public AutoResult Conclude(SimulationResult answer)
    {
        AutoStep[] steps = [.. runs.Select(run => new AutoStep(run.Method, RoleOf(run.Result, answer), run.Result))];
        AutoStep[] against = Array.FindAll(steps, step => step.Role == AutoRole.Disagreement);
        string others = Wording.List(
            against.Select(step => $"{step.Method} gives {step.Result.FailureProbability!.Value.Show(3)}"));

        // A method that misses a region comes out too low. One that is too high cannot be explained away.
        bool confirmed = IsConfirmed(answer)
            && Array.TrueForAll(against, step => step.Result.FailureProbability < answer.FailureProbability);
        bool precise = answer.CoefficientOfVariation <= target || answer.FailureProbability == 1;
        Caveats own = answer != Pilot ? answer.Caveats : Caveats.None.WarnIf(
            answer.FailureProbability == 0,
            $"No failure was found. Its probability is below {answer.ConfidenceInterval.Upper.Show(3)}, and may be 0.");
        Caveats caveats = own
            .RejectIf(
                !precise,
                $"A precision of {(100 * target).Show()}% was not reached within a budget of {budget.Show()} "
                + "evaluations.")
            .RejectIf(!confirmed && against.Length > 0, $"The methods disagree: {others}. Do not rely on the answer.")
            .RejectIf(
                !confirmed && against.Length == 0 && answer.IsSound,
                "No second method could confirm the answer within the budget.")
            .WarnIf(
                confirmed && against.Length > 0, $"Two estimates agree, but {others}; it may have missed a region.");
        return new AutoResult(answer, steps, target) { Caveats = caveats };
    }

    private static double HalfWidth(SimulationResult result) =>
        (result.ConfidenceInterval.Upper - result.ConfidenceInterval.Lower) / 2;

    private AutoRole RoleOf(SimulationResult result, SimulationResult answer)
    {
        double? difference = result.FailureProbability - answer.FailureProbability;
        double allowed = Agreement * double.Hypot(HalfWidth(result), HalfWidth(answer));
        bool comparable = result.FailureProbability > 0
            && HalfWidth(result) <= Math.Max(0.2, 8 * target) * result.FailureProbability;

        // However rough, the pilot assumes nothing: if it saw far more failures than the answer allows, that stands.
        // The root of a count has a standard error of one half, so this is four of them.
        bool contradicts = Math.Sqrt(result.Evaluations * (result.FailureProbability ?? 0))
            > 2 + Math.Sqrt(result.Evaluations * answer.ConfidenceInterval.Upper);
        return result == answer ? AutoRole.Answer
            : result == Pilot ? (contradicts ? AutoRole.Disagreement : AutoRole.Pilot)
            : !comparable || difference is null ? AutoRole.Inconclusive
            : Math.Abs(difference.Value) <= allowed ? AutoRole.Confirmation
            : AutoRole.Disagreement;
    }
}
