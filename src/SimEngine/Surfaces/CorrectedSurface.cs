using SimEngine.Methods;

namespace SimEngine;

/// <summary>
/// Fits a response surface, and spends the rest of a stated number of model runs on removing its bias.
/// </summary>
/// <remarks>
/// The surface's probability is found cheaply and precisely. The model and the surface are then compared at samples
/// about the design points, with the surface as a control variate: p = mean(model) - λ (mean(surface) - its known
/// value). That is unbiased whatever the surface, apart from λ being estimated; a poor surface only widens the
/// interval.
/// </remarks>
public sealed class CorrectedSurface : IMethod<CorrectedResult>
{
    private const int FewestRuns = 100, SurfaceSamples = 1_000_000;

    /// <summary>
    /// All the runs of the model: those of the surface, of its validation, and of the correction. The default is 2,000.
    /// The second opinion on a formula or a built-in model is not counted, since it takes a moment.
    /// </summary>
    public int Budget
    {
        get;
        init => field = (int)Require.Between(value, FewestRuns, 100_000_000, "The number of model runs");
    } = 2000;

    /// <summary>How the surface is fitted. The default is an adaptive one.</summary>
    public SurfaceSettings Surface { get; init; } = new() { Adaptive = true };

    CorrectedResult IMethod<CorrectedResult>.Solve(Problem problem, RunOptions options)
    {
        RefuseSystem(problem);
        SurfaceSettings settings = Surface with { ValidationPoints = Surface.ValidationPoints ?? 50 };
        int fewest = ResponseSurface.FewestRuns(problem, settings);
        if (Budget - fewest < FewestRuns)
        {
            throw new AnalysisException(
                $"One surface takes {fewest} of the {Budget} model runs, which leaves too few to correct it. Allow at "
                + $"least {fewest + FewestRuns}.");
        }

        var surface = ResponseSurface.Fit(problem, settings, Budget - FewestRuns, options);
        LimitState fitted = surface.Problem.NewLimitState();
        Survey survey = new Form().Search(surface.Problem, fitted, options);
        Mixture mixture = Mixture.Around(survey) ?? throw new AnalysisException(
            "The surface never reaches the limit, so there is nowhere to correct it.");
        bool rareIsSafe = ImportanceSampling.IsSafetyRare(fitted, survey);
        WeightedSums known = new WeightedSampler(
            surface.Problem, null, mixture, rareIsSafe, Streams.Importance, options).Run(0, SurfaceSamples, _ => { });
        int runs = Budget - surface.ModelRuns;
        WeightedSums both = new WeightedSampler(
            problem, surface.Problem.Failure, mixture, rareIsSafe, Streams.Correction, options)
            .Run(0, runs, done => options.Progress?.Report((double)done / runs));
        if (options.Cancellation.IsCancellationRequested || !(both.EffectiveHits >= 10))
        {
            throw new AnalysisException(options.Cancellation.IsCancellationRequested
                ? "The run was interrupted."
                : "The model hardly ever fails where the surface does, so the surface cannot be corrected. Use the "
                    + "method auto.");
        }

        double control = both.Y / runs, covariance = (both.XY / runs) - (both.Mean * control);
        double lambda = Math.Clamp(covariance / Math.Max((both.YY / runs) - (control * control), double.Epsilon), 0, 1);
        double residual =
            both.Variance - (2 * lambda * covariance) + (lambda * lambda * ((both.YY / runs) - (control * control)));

        // The residual rests on the few samples where the two disagree, and the heaviest of those are the ones most
        // often not drawn. One more, as heavy as any seen, is counted as if it had been.
        double unseen = both.Largest * both.Largest / runs;
        double error = Math.Sqrt(((Math.Max(0, residual) + unseen) / runs) + Math.Pow(lambda * known.Error, 2));
        Caveats caveats = SimulationResult.JudgeUndefined(problem, both.UndefinedShare(rareIsSafe));
        var estimate = SimulationResult.From(
            both.Mean - (lambda * (control - known.Mean)), error, both.EffectiveHits, rareIsSafe, Budget, caveats);
        estimate.Caveats = estimate.Caveats.And(surface.Coverage.OfCorrected(estimate));
        return new CorrectedResult(estimate, surface, Math.Clamp(rareIsSafe ? 1 - known.Mean : known.Mean, 0, 1));
    }

    internal static void RefuseSystem(Problem problem)
    {
        if (problem.Modes.Count > 0)
        {
            throw new AnalysisException(
                "One surface cannot follow all the modes of a system. Correct each mode alone, or use the "
                + "method auto.");
        }
    }
}

/// <summary>
/// What <see cref="CorrectedSurface"/> found. Its probability and interval are the model's, not the surface's.
/// </summary>
public sealed class CorrectedResult : SimulationResult
{
    internal CorrectedResult(SimulationResult estimate, ResponseSurface surface, double uncorrected)
        : base(estimate) =>
        (Surface, Uncorrected, Evaluations, Caveats) = (surface, uncorrected, estimate.Evaluations, estimate.Caveats);

    /// <summary>The surface.</summary>
    public ResponseSurface Surface { get; }

    /// <summary>The surface's own failure probability.</summary>
    public double Uncorrected { get; }
}
