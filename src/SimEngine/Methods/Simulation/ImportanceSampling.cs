using SimEngine.Methods;

namespace SimEngine;

/// <summary>
/// Samples about all the design points, and weights each sample by how much more often it is drawn than it occurs.
/// </summary>
/// <remarks>
/// It is efficient for rare failures, but it rests on the search having found every region that matters. A cheap
/// model is therefore searched in another way too, and the result is not sound if that finds more.
/// </remarks>
public sealed class ImportanceSampling : IMethod<SimulationResult>
{
    internal const string TooManyPoints = "There are more design points than the search could list.";

    // With fewer, a few weights decide the estimate, and its standard error means little.
    private const double FewestEffectiveHits = 30;

    /// <summary>
    /// The number of samples, or with a target the most to draw. The default depends on the model's cost.
    /// </summary>
    public long? Samples
    {
        get;
        init => field = value is { } samples
            ? Require.Between(samples, 100, MonteCarlo.MostSamples, "The number of samples")
            : null;
    }

    /// <summary>Stops once the standard error is at most this fraction of the rarer outcome's probability.</summary>
    public double? TargetCoefficientOfVariation { get; init => field = Require.Target(value); }

    /// <summary>
    /// How the design points are found. By default the search is thorough unless the model is a C# function.
    /// </summary>
    public Form Form { get; init; } = new();

    /// <summary>With a target, the samples before it is first tested. By default they follow the cost.</summary>
    internal long? FirstRound { get; init; }

    /// <summary>About the most time to spend on weights, which are costly about hundreds of centres.</summary>
    internal double? WeighingNanoseconds { get; init; }

    SimulationResult IMethod<SimulationResult>.Solve(Problem problem, RunOptions options)
    {
        var limitState = LimitState.Of(problem);
        Survey survey = Search(problem, limitState, options);
        SimulationResult result = SampleAbout(survey, problem, limitState, options);
        if (result.IsSound)
        {
            result.Caveats = limitState.MayBeCostly
                ? result.Caveats.Warn(
                    Codes.RegionsNotSearched,
                    "The samples lie about the design points that were found. A failure region elsewhere is not "
                    + "counted, and no runs of the model were spent on looking for one. The method auto does that.")
                : result.Caveats.And(
                    Doubt.OfSimulation(result, SecondOpinion.Of(problem, () => survey, Doubt.Precision, options)));
        }

        return result;
    }

    internal Survey Search(Problem problem, LimitState limitState, RunOptions options) =>
        new Form { MaxIterations = Form.MaxIterations, Thorough = Form.Thorough ?? !limitState.MayBeCostly }
            .Search(problem, limitState, options);

    /// <summary>The result, with no second opinion.</summary>
    internal SimulationResult SampleAbout(Survey survey, Problem problem, LimitState limitState, RunOptions options)
    {
        bool rareIsSafe = IsSafetyRare(limitState, survey);
        var mixture = Mixture.Around(survey);
        SimulationResult result = mixture is not null
            ? Sample(problem, limitState.Evaluations, mixture, rareIsSafe, options)
            : SimulationResult.Unanswered(
                limitState.Evaluations,
                Codes.NoDesignPoint,
                $"Importance sampling found no design point to sample about: {survey.Best.Obstacle}.");
        result.Caveats = result.Caveats.RejectIf(
            survey.HasMorePoints,
            Codes.SeveralDesignPoints,
            $"{TooManyPoints} Use the method auto.");
        return result;
    }

    // In many dimensions the origin is not a typical point, so its own side is asked only of a costly model.
    internal static bool IsSafetyRare(LimitState limitState, Survey survey) => limitState.MayBeCostly
        ? survey.Best.Index < 0
        : limitState.Values(Streams.Search.Of(2).Draw(0, 101, limitState.Dimension)).Count(g => g > 0) <= 50;

    /// <summary>Samples from a mixture that took some evaluations to find.</summary>
    internal SimulationResult Sample(Problem problem, long spent, Mixture mixture, bool rareIsSafe, RunOptions options)
    {
        var model = LimitState.Of(problem);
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
