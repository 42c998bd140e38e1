namespace SimEngine.Methods;

/// <summary>The methods that <see cref="Auto"/> has run, starting with its pilot, and what they amount to.</summary>
internal sealed class Evidence(double target, long budget)
{
    public const string Weighted = "importance-sampling", Subset = "subset-simulation";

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
        && !(run.Method == Subset && runs.Contains((run.Method, answer))));

    public bool IsConfirmedByAnotherMethod(SimulationResult answer) => runs.Exists(run =>
        RoleOf(run.Result, answer) == AutoRole.Confirmation && !runs.Contains((run.Method, answer)));

    /// <summary>Whether an estimate is sound and confirmed, and no other is clearly higher.</summary>
    public bool IsSettled(SimulationResult? answer) =>
        answer is { IsSound: true } && IsPrecise(answer) && IsConfirmed(answer) && Above(answer).Length == 0;

    /// <summary>The best supported of some estimates, or else the first; null if none has seen a failure.</summary>
    public SimulationResult? Best(params IEnumerable<SimulationResult?> results) => results.OfType<SimulationResult>()
        .Where(result => result.FailureProbability > 0)
        .OrderByDescending(result =>
            (Above(result).Length == 0, result.IsSound && IsPrecise(result), result.IsSound, IsConfirmed(result)))
        .FirstOrDefault();

    /// <summary>An answer, unless an estimate from a wider search is better supported or finds more.</summary>
    public SimulationResult? Wider(SimulationResult? answer, SimulationResult? wider)
    {
        bool findsMore = answer is not null && wider is { IsSound: true }
            && wider.FailureProbability - answer.FailureProbability > double.Hypot(HalfWidth(answer), HalfWidth(wider));
        return findsMore ? wider : Best(answer, wider);
    }

    /// <param name="answer">The estimate to report, unless another is clearly higher.</param>
    /// <param name="doubts">What else the result should say.</param>
    public AutoResult Conclude(SimulationResult answer, Caveats doubts)
    {
        // A method that misses a region comes out too low. One that is too high cannot be explained away.
        while (Above(answer) is { Length: > 0 } higher)
        {
            answer = Best(higher.OrderBy(result => result.CoefficientOfVariation))!;
        }

        AutoStep[] steps = [.. runs.Select(run => new AutoStep(run.Method, RoleOf(run.Result, answer), run.Result))];
        AutoStep[] against = Array.FindAll(steps, step => step.Role == AutoRole.Disagreement);
        string others = Wording.List(
            against.Select(step => $"{step.Method} gives {step.Result.FailureProbability!.Value.Show(3)}"));
        bool confirmed = IsConfirmed(answer);
        Caveats own = answer != Pilot ? answer.Caveats : Caveats.None.WarnIf(
            answer.FailureProbability == 0,
            Codes.OneOutcome,
            $"No failure was found. Its probability is below {answer.ConfidenceInterval.Upper.Show(3)}, and may be 0.");
        Caveats caveats = own
            .RejectIf(
                !IsPrecise(answer),
                Codes.PrecisionNotReached,
                $"A precision of {(100 * target).Show()}% was not reached within a budget of {budget.Show()} "
                + "evaluations.")
            .RejectIf(
                !confirmed && against.Length > 0,
                Codes.MethodsDisagree,
                $"The methods disagree: {others}. Do not rely on the answer.")
            .RejectIf(
                !confirmed && against.Length == 0 && answer.IsSound,
                Codes.Unconfirmed,
                "No second method could confirm the answer within the budget.")
            .WarnIf(
                confirmed && against.Length > 0,
                Codes.MethodsDisagree,
                $"Two estimates agree, but {others}; it may have missed a region.");
        return new AutoResult(answer, steps, target) { Caveats = caveats.And(doubts) };
    }

    private static double HalfWidth(SimulationResult result) =>
        (result.ConfidenceInterval.Upper - result.ConfidenceInterval.Lower) / 2;

    // However rough, a simulation that saw far more failures than the answer allows stands. The root of a count has a
    // standard error of one half, so the first test is four of them.
    private static bool Contradicts(SimulationResult result, SimulationResult answer)
    {
        double allowed = answer.ConfidenceInterval.Upper, found = result.FailureProbability ?? 0;
        double hits = result is MonteCarloResult
            ? result.Evaluations * found
            : Math.Pow(result.CoefficientOfVariation ?? 1, -2);
        return Math.Sqrt(hits) > 2 + Math.Sqrt(hits * allowed / found)
            || result.ConfidenceInterval.Lower > 20 * allowed;
    }

    private bool IsPrecise(SimulationResult result) =>
        result.CoefficientOfVariation <= target || result.FailureProbability == 1;

    private SimulationResult[] Above(SimulationResult answer) =>
    [
        .. runs.Select(run => run.Result).Where(result =>
            result.FailureProbability > answer.FailureProbability && RoleOf(result, answer) == AutoRole.Disagreement),
    ];

    private AutoRole RoleOf(SimulationResult result, SimulationResult answer)
    {
        double? difference = result.FailureProbability - answer.FailureProbability;
        double allowed = Agreement * double.Hypot(HalfWidth(result), HalfWidth(answer));
        bool comparable = result.FailureProbability > 0
            && HalfWidth(result) <= Math.Max(0.2, 8 * target) * result.FailureProbability;
        return result == answer ? AutoRole.Answer
            : (result == Pilot || !comparable) && Contradicts(result, answer) ? AutoRole.Disagreement
            : result == Pilot ? AutoRole.Pilot
            : !comparable || difference is null ? AutoRole.Inconclusive
            : Math.Abs(difference.Value) <= allowed ? AutoRole.Confirmation
            : AutoRole.Disagreement;
    }
}
