namespace SimEngine.Methods;

/// <summary>Importance sampling from a given mixture, in rounds until it has its samples or its precision.</summary>
internal sealed record MixtureSampling
{
    // With fewer, a few weights decide the estimate, and its standard error means little.
    private const double FewestEffectiveHits = 30;

    /// <summary>The number of samples, or with a target the most to draw. By default it follows the cost.</summary>
    public long? Samples
    {
        get;
        init => field = value is { } samples
            ? Require.Between(samples, 100, MonteCarlo.MostSamples, "The number of samples")
            : null;
    }

    /// <summary>Stops once the standard error is at most this fraction of the rarer outcome's probability.</summary>
    public double? TargetCoefficientOfVariation { get; init => field = Require.Target(value); }

    /// <summary>With a target, the samples before it is first tested. By default they follow the cost.</summary>
    public long? FirstRound { get; init; }

    /// <summary>About the most time to spend on weights, which are costly about hundreds of centres.</summary>
    public double? WeighingNanoseconds { get; init; }

    /// <summary>Samples from a mixture that took some evaluations to find.</summary>
    public SimulationResult Sample(Problem problem, long spent, Mixture mixture, bool rareIsSafe, RunOptions options)
    {
        LimitState model = problem.NewLimitState();
        long usual = model.IsFormula ? 1_000_000 : model.MayBeCostly ? 2000 : 50_000;
        long most = Samples ?? (TargetCoefficientOfVariation is null ? usual : 20 * usual);
        most = (long)Math.Min(most, WeighingNanoseconds / mixture.Nanoseconds ?? most);
        var sampler = new WeightedSampler(problem, null, mixture, rareIsSafe, Streams.Importance, options);
        WeightedSums sums = WeightedSums.None;
        while (Math.Min(Needed(sums), most) is var goal && goal > sums.Samples
            && !options.Cancellation.IsCancellationRequested)
        {
            // A first round that is not tiny keeps the stopping rule from trusting a lucky start.
            long drawn = sums.Samples;
            long stop = TargetCoefficientOfVariation is null
                ? most
                : (long)Math.Min(most, Math.Clamp(1.1 * goal, drawn + 1, (4.0 * drawn) + (FirstRound ?? (usual / 5))));
            sums = sums.Plus(sampler.Run(
                drawn, stop - drawn, done => options.Progress?.Report((drawn + done) / Math.Max(goal, stop))));
        }

        long evaluations = spent + sums.Samples;
        if (!(sums.EffectiveHits > 0))
        {
            return SimulationResult.Unanswered(
                evaluations,
                Codes.OneOutcome,
                $"No importance sample of {sums.Samples.Show()} fell beyond the limit state.");
        }

        Caveats caveats = SimulationResult.JudgeUndefined(problem, sums.UndefinedShare(rareIsSafe))
            .RejectIf(
                options.Cancellation.IsCancellationRequested,
                Codes.Interrupted,
                $"The run was interrupted after {sums.Samples.Show()} samples.")
            .RejectIf(
                sums.EffectiveHits < FewestEffectiveHits,
                Codes.RoughEstimate,
                "A few samples carry nearly all the weight, so the interval cannot be trusted. Draw more, or use "
                + "subset simulation.")
            .RejectIf(
                TargetCoefficientOfVariation is not null && Needed(sums) > sums.Samples,
                Codes.PrecisionNotReached,
                $"The target coefficient of variation was not reached in {sums.Samples.Show()} samples.");
        return SimulationResult.From(sums.Mean, sums.Error, sums.EffectiveHits + 1, rareIsSafe, evaluations, caveats);
    }

    private double Needed(WeightedSums sums) =>
        TargetCoefficientOfVariation is { } target && sums.EffectiveHits >= FewestEffectiveHits
        ? sums.Variance / Math.Pow(target * sums.Mean, 2)
        : double.PositiveInfinity;
}
