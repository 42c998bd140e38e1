using SimEngine.Kernels.Graph;

namespace SimEngine.Methods;

/// <summary>
/// The decisions of <see cref="Auto"/>. They rest on counts and on an estimate of the model's cost, never on the clock,
/// so a seed repeats on any machine.
/// </summary>
internal sealed class AutoPlan(Problem problem, double target, long budget, RunOptions options)
{
    // Two right answers are further apart than this, in their joint 95% half-width, once in a thousand.
    private const double Agreement = 1.7;

    // Importance sampling that needs more than this has the wrong centres.
    private const long MostWeighted = 4_000_000;

    private readonly List<(string Method, SimulationResult Result)> runs = [];
    private readonly LimitState shape = LimitState.Of(problem);
    private double[][] failures = [];
    private Mixture? aboutDesignPoints;

    private long Left => budget - runs.Sum(run => run.Result.Evaluations);

    // Methods that handle each point's coordinates themselves take longer for it than plain simulation.
    private long Share => Math.Min(Left / 2, 800_000_000 / (8 + shape.Active.Length));

    /// <summary>About eight seconds of one core.</summary>
    public static long UsualBudget(LimitState shape) => shape.MayBeCostly ? 100_000
        : (long)(8e9 / (1 + (0.8 * shape.Active.Length) + shape.Tape.Nodes.Sum(
            node => (node.Payload as BatchFunction)?.Nanoseconds ?? 0.07)));

    public AutoResult Run()
    {
        MonteCarloResult pilot = Try(
            "monte-carlo",
            new MonteCarlo { Samples = budget / 50, TargetCoefficientOfVariation = 3 * Math.Min(target, 0.1) });
        double p = pilot.FailureProbability ?? 1;
        bool affordable = pilot.Failures + pilot.Undefined >= 10 && (1 - p) / (p * target * target) < 0.6 * budget;
        return affordable ? Common(p) : Rare(pilot);
    }

    // Plain simulation assumes nothing. Any other method that is precise enough can confirm it.
    private AutoResult Common(double p)
    {
        // Where failure is common, more precision than was asked for costs next to nothing.
        double precision = shape.MayBeCostly ? target : Math.Min(target, Math.Sqrt((1 - p) / (p * budget / 200)));
        MonteCarloResult answer = p == 1
            ? Try("monte-carlo", new MonteCarlo { Samples = budget / 20 })
            : Try("monte-carlo",
                new MonteCarlo { Samples = (long)(0.85 * Left), TargetCoefficientOfVariation = precision });
        double rough = Math.Min(3 * target, 0.3), needed = Math.Max(2000, (1 - p) / (p * rough * rough));
        Func<SimulationResult?>[] checks =
        [
            () => needed < Share / 8 ? Try("sobol-sampling", new SobolSampling { Samples = (long)needed }) : null,
            () => AboutDesignPoints(rough),
            () => Subset(rough),
        ];
        return Conclude(
            answer,
            answer.IsSound ? checks.Select(check => check()).FirstOrDefault(check => Confirms(check, answer)) : null);
    }

    // Importance sampling is precise if it has found every region, and subset simulation finds them by another way.
    private AutoResult Rare(MonteCarloResult pilot)
    {
        SimulationResult? weighted = AboutDesignPoints(target),
            subset = Subset(Math.Min((shape.IsFormula ? 1.5 : 3) * target, 0.3));
        if (weighted is { IsSound: true } && Confirms(subset, weighted))
        {
            return Conclude(weighted, subset);
        }

        // Either may have missed a region. Sampling about what both found shows which.
        SimulationResult? guided = failures.Length == 0 || Share < 100
            ? null
            : Record("importance-sampling", new ImportanceSampling
        {
            Samples = Math.Min(Share, MostWeighted),
            TargetCoefficientOfVariation = target,
        }.Sample(
            problem,
            LimitState.Of(problem),
            Mixture.Among(failures).And(aboutDesignPoints),
            rareIsSafe: false,
            options with { Seed = ~options.Seed }));
        subset = guided is { IsSound: false } && subset is { IsSound: true } ? Subset(target) ?? subset : subset;
        SimulationResult[] found = [.. new[] { guided, weighted, subset }.OfType<SimulationResult>()
            .Where(result => result.FailureProbability > 0)];
        SimulationResult answer = found.OrderByDescending(
            result => (result.IsSound, ConfirmationOf(result) is not null)).FirstOrDefault() ?? pilot;

        // Where the margin is flat, only plain simulation is left to confirm it.
        double rough = Math.Min(5 * target, 0.3);
        if (ConfirmationOf(answer) is null && Left * answer.FailureProbability > 0.25 / (rough * rough))
        {
            found = [.. found, Try(
                "monte-carlo", new MonteCarlo { Samples = Left, TargetCoefficientOfVariation = rough })];
        }

        return Conclude(answer, ConfirmationOf(answer));

        SimulationResult? ConfirmationOf(SimulationResult result) =>
            Array.Find(found, other => other != result && Confirms(other, result));
    }

    private SimulationResult? AboutDesignPoints(double precision)
    {
        if (Share < 200)
        {
            return null;
        }

        var method = new ImportanceSampling { Samples = Math.Min(Share / 2, MostWeighted),
            TargetCoefficientOfVariation = precision };
        (SimulationResult result, aboutDesignPoints) = method.Run(problem, options);
        return Record("importance-sampling", result);
    }

    private SimulationResult? Subset(double precision)
    {
        // A round is twenty replicates of perhaps eight levels.
        int samples = (int)Math.Min(Share / 160, shape.IsFormula ? 19_200 : 3840);
        if (samples < 100 || options.Cancellation.IsCancellationRequested)
        {
            return null;
        }

        (SimulationResult result, failures) = new SubsetSimulation { SamplesPerLevel = samples,
            TargetCoefficientOfVariation = precision }.Run(problem, Share, options);
        return Record("subset-simulation", result);
    }

    private AutoResult Conclude(SimulationResult answer, SimulationResult? confirmation)
    {
        AutoStep[] steps = [.. runs.Select((run, i) => new AutoStep(run.Method, RoleOf(run.Result, i), run.Result))];
        string[] against = [.. steps.Where(step => step.Role == AutoRole.Disagreement)
            .Select(step => $"{step.Method} gives {step.Result.FailureProbability!.Value.Show(3)}")];
        bool precise = answer.CoefficientOfVariation <= target || answer.FailureProbability == 1;

        // A method that misses a region comes out too low. One that is too high cannot be explained away.
        bool confirmed = confirmation is not null
            && !steps.Any(step =>
                step.Role == AutoRole.Disagreement && step.Result.FailureProbability > answer.FailureProbability);
        Caveats caveats =
            (answer == runs[0].Result
                ? Caveats.None.WarnIf(
                    answer.FailureProbability == 0,
                    $"No failure was found. Its probability is below {answer.ConfidenceInterval.Upper.Show(3)}, "
                    + "and may be 0.")
                : answer.Caveats)
            .RejectIf(
                !precise,
                $"The budget of {budget.Show()} evaluations ran out before the precision of {(100 * target).Show()}% "
                + "was reached.")
            .RejectIf(
                !confirmed && against.Length > 0,
                $"The methods disagree: {Wording.List(against)}. Do not rely on the answer.")
            .RejectIf(
                !confirmed && against.Length == 0 && answer.IsSound,
                "No second method could confirm the answer within the budget.")
            .WarnIf(
                confirmed && against.Length > 0,
                $"Two methods agree, but {Wording.List(against)}; it may have missed a failure region.");
        return new AutoResult(answer, steps, target) { Caveats = caveats };

        AutoRole RoleOf(SimulationResult result, int index) =>
            result == answer ? AutoRole.Answer
            : index == 0 ? AutoRole.Pilot
            : !IsComparable(result) ? AutoRole.Inconclusive
            : Confirms(result, answer) ? AutoRole.Confirmation : AutoRole.Disagreement;
    }

    private bool IsComparable(SimulationResult? result) =>
        result?.FailureProbability > 0 && HalfWidth(result) <= Math.Max(0.2, 8 * target) * result.FailureProbability;

    private bool Confirms(SimulationResult? check, SimulationResult answer) => IsComparable(check)
        && Math.Abs(check!.FailureProbability!.Value - answer.FailureProbability!.Value) <= Agreement * double.Hypot(
            HalfWidth(check), HalfWidth(answer));

    private static double HalfWidth(SimulationResult result) =>
        (result.ConfidenceInterval.Upper - result.ConfidenceInterval.Lower) / 2;

    private T Try<T>(string name, IMethod<T> method)
        where T : SimulationResult => Record(name, method.Solve(problem, options));

    private T Record<T>(string name, T result)
        where T : SimulationResult
    {
        runs.Add((name, result));
        return result;
    }
}
