namespace SimEngine.Methods;

/// <summary>
/// The decisions of <see cref="Auto"/>. They rest on counts and on an estimate of the model's cost, never on the clock,
/// so a seed repeats on any machine.
/// </summary>
internal sealed class AutoPlan(Problem problem, double target, long budget, RunOptions options)
{
    // Importance sampling that needs more than this has the wrong centres.
    private const long MostWeighted = 4_000_000;
    private const double WeighingNanoseconds = 8e9;

    private readonly Evidence evidence = new(target, budget);
    private readonly LimitState shape = problem.NewLimitState();
    private double[][] failures = [];
    private Mixture? aboutDesignPoints;
    private bool hasEndlessPoints;
    private RegionSearch? regions;

    // Methods that handle each point's coordinates themselves take longer for it than plain simulation.
    private long Share => options.Cancellation.IsCancellationRequested
        ? 0
        : Math.Min(evidence.Left / 2, 800_000_000 / (8 + shape.Active.Length));

    /// <summary>About eight seconds of one core.</summary>
    public static long UsualBudget(LimitState shape)
    {
        return shape.MayBeCostly ? 100_000 : Math.Max(50_000, (long)(8e9 / shape.Tape.Nanoseconds));
    }

    public AutoResult Run()
    {
        MonteCarloResult pilot = Plain(budget / 50, 3 * Math.Min(target, 0.1));
        double p = pilot.FailureProbability ?? 1;
        bool affordable = pilot.Failures + pilot.Undefined >= 10 && SamplesFor(p, target) < 0.6 * budget;
        SimulationResult answer = affordable ? Common(p) : Rare() ?? pilot;
        Caveats unsearched = Caveats.None.WarnIf(
            regions is { IsComplete: false } && answer is not MonteCarloResult,
            Codes.RegionsNotSearched,
            RegionSearch.Incomplete);
        return evidence.Conclude(answer, unsearched);
    }

    private static double SamplesFor(double p, double precision) => (1 - p) / (p * precision * precision);

    // Plain simulation assumes nothing. Any other method that is precise enough can confirm it.
    private MonteCarloResult Common(double p)
    {
        // Where failure is common, more precision than was asked for costs next to nothing.
        double precision = shape.MayBeCostly ? target : Math.Min(target, Math.Sqrt((1 - p) / (p * budget / 200)));
        MonteCarloResult answer = p == 1 ? Plain(budget / 20, null) : Plain((long)(0.85 * evidence.Left), precision);
        answer = WithEnoughSurvivors(answer);
        double rough = Math.Min(3 * target, 0.3);
        Action[] checks =
        [
            () => Even(SamplesFor(p, rough)), () => Weighted(rough), () => Subset(rough), () => AboutRegions(rough),
        ];
        foreach (Action check in checks)
        {
            if (answer.IsSound && !evidence.IsConfirmed(answer))
            {
                check();
            }
        }

        return answer;
    }

    // Where failure is nearly certain, the reliability is the figure that is read, and it is the less precise.
    private MonteCarloResult WithEnoughSurvivors(MonteCarloResult answer)
    {
        double samples = answer.Reliability is > 0 and < 0.5 and var reliability
            ? Math.Min(SamplesFor(reliability, target), 0.6 * evidence.Left)
            : 0;
        return answer.IsSound && samples > 2.0 * answer.Samples ? Plain((long)samples, null, Independent(3)) : answer;
    }

    // Importance sampling is precise if it has found every region, and subset simulation finds them by another way.
    private SimulationResult? Rare()
    {
        SimulationResult? weighted = Weighted(target);
        double confirming = Math.Min((shape.IsFormula ? 1.5 : 3) * target, 0.3);
        SimulationResult? subset = Subset(confirming);

        // Either may have missed a region. Sampling about what both found shows which.
        SimulationResult? guided = evidence.IsSettled(weighted) ? null : AboutAllFound();
        SimulationResult? answer = evidence.Best(guided, weighted, subset);
        if (evidence.IsSettled(answer) && !RegionSearch.HasBranches(problem))
        {
            return answer;
        }

        // Both may have missed a side of an if, or have been led astray by the margin's shape.
        answer = evidence.Wider(answer, AboutRegions(target));
        if (answer is not null && !evidence.IsConfirmedByAnotherMethod(answer))
        {
            SubsetTowardsRegions(Math.Min(3 * target, 0.3));
        }

        if (!evidence.IsSettled(answer) && subset is { IsSound: true })
        {
            answer = evidence.Best(answer, Subset(target));
        }

        // Where the margin is flat, only plain simulation is left to confirm it.
        double rough = Math.Clamp(3 * target, 0.05, 0.3);
        if (answer is { FailureProbability: { } p } && !evidence.IsConfirmed(answer)
            && evidence.Left > 1 + SamplesFor(p, 2 * rough))
        {
            Plain(evidence.Left, rough);
        }

        return answer;
    }

    private MonteCarloResult Plain(long samples, double? precision, RunOptions? run = null)
    {
        IMethod<MonteCarloResult> method =
            new MonteCarlo { Samples = samples, TargetCoefficientOfVariation = precision };
        return evidence.Add("monte-carlo", method.Solve(problem, run ?? options));
    }

    private void Even(double samples)
    {
        const long Fewest = 2000;
        if (samples < Share / 8 && evidence.Left > 2 * Fewest)
        {
            IMethod<SimulationResult> method = new SobolSampling { Samples = Math.Max(Fewest, (long)samples) };
            evidence.Add("sobol-sampling", method.Solve(problem, options));
        }
    }

    private SimulationResult? Weighted(double precision)
    {
        if (Share < 200)
        {
            return null;
        }

        LimitState searched = problem.NewLimitState();
        searched.MostEvaluations = evidence.Left - (Share / 2);
        try
        {
            var sampling = new ImportanceSampling { Sampling = Importance(Share / 2, precision) };
            Survey survey = sampling.Search(problem, searched, options);
            hasEndlessPoints = survey.HasMorePoints;
            aboutDesignPoints = hasEndlessPoints ? null : Mixture.Around(survey);
            SimulationResult result = hasEndlessPoints
                ? SimulationResult.Unanswered(
                    searched.Evaluations,
                    Codes.SeveralDesignPoints,
                    ImportanceSampling.TooManyPoints)
                : sampling.SampleAbout(survey, problem, searched, options);
            return evidence.Add(Evidence.Weighted, result);
        }
        catch (BudgetSpentException)
        {
            return evidence.Add(
                Evidence.Weighted,
                SimulationResult.Unanswered(
                    searched.Evaluations,
                    Codes.PrecisionNotReached,
                    "The search for design points spent the budget."));
        }
    }

    private SimulationResult? AboutAllFound()
    {
        if (failures.Length == 0 || hasEndlessPoints || Share < 100)
        {
            return null;
        }

        Mixture mixture = Mixture.Join(Mixture.Among(failures), aboutDesignPoints)!;
        return evidence.Add(
            Evidence.Weighted,
            Importance(Share, target).Sample(problem, spent: 0, mixture, rareIsSafe: false, Independent(0)));
    }

    private SimulationResult? AboutRegions(double precision)
    {
        if (Share < 2000)
        {
            return null;
        }

        int chains = (int)Math.Clamp(Share / 1000, 20, shape.IsFormula ? 1920 : 192);
        regions = new RegionSearch(problem, rareIsSafe: false, new(Share, chains, Operations: 150_000), options);
        if (regions.Mixture() is not { } found)
        {
            return evidence.Add(
                Evidence.Weighted,
                SimulationResult.Unanswered(
                    regions.Evaluations,
                    Codes.OneOutcome,
                    "The search of the branches found no failure."));
        }

        long samples = (evidence.Left - regions.Evaluations) / 2;
        var sampling = new MixtureSampling
        {
            Samples = Math.Min(samples, 10 * MostWeighted),
            TargetCoefficientOfVariation = precision,
            WeighingNanoseconds = 2 * WeighingNanoseconds,
            FirstRound = shape.IsFormula ? 50_000 : null,
        };
        Mixture mixture = Mixture.Join(found, aboutDesignPoints)!;
        return evidence.Add(
            Evidence.Weighted,
            sampling.Sample(problem, regions.Evaluations, mixture, rareIsSafe: false, Independent(1)));
    }

    private SimulationResult? Subset(double precision)
    {
        if (SubsetOf(problem, Share, precision, options) is not var (result, failed))
        {
            return null;
        }

        failures = failed;
        return result;
    }

    private void SubsetTowardsRegions(double precision)
    {
        if (regions?.Regions is { Length: > 0 } found)
        {
            Problem guided = CombinedGuide.For(problem, found);
            LimitState guide = guided.NewLimitState();
            if (guide.Tape.CostlyCalls <= shape.Tape.CostlyCalls)
            {
                // A guide to many regions is slow, so it gets no more than its own usual budget.
                long share = shape.MayBeCostly ? Share : Math.Min(Share, UsualBudget(guide));
                SubsetOf(guided, share, precision, Independent(2));
            }
        }
    }

    private (SimulationResult Result, double[][] Failures)? SubsetOf(
        Problem solved, long share, double precision, RunOptions run)
    {
        // A round is twenty replicates of perhaps eight levels.
        int samples = (int)Math.Min(share / 160, shape.IsFormula ? 19_200 : 3840);
        if (samples < 100)
        {
            return null;
        }

        var method = new SubsetSimulation { SamplesPerLevel = samples, TargetCoefficientOfVariation = precision };
        var (result, failed) = method.Run(solved, share, evidence.Left, run);
        return (evidence.Add(Evidence.Subset, result), failed);
    }

    // A method that runs a second time draws other samples, and keeps them under another name in a checkpoint.
    private RunOptions Independent(ulong repeat) => options with { Seed = ~options.Seed ^ (repeat << 60) };

    private static MixtureSampling Importance(long samples, double precision) => new()
    {
        Samples = Math.Min(samples, MostWeighted),
        TargetCoefficientOfVariation = precision,
        WeighingNanoseconds = WeighingNanoseconds,
    };
}
