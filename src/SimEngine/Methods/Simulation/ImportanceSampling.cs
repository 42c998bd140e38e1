using SimEngine.Methods;

namespace SimEngine;

/// <summary>
/// Samples about all the design points, and weights each sample by how much more often it is drawn than it occurs.
/// </summary>
/// <remarks>
/// It is efficient for rare failures, but it rests on the search having found every region that matters.
/// </remarks>
public sealed class ImportanceSampling : IMethod<SimulationResult>
{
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

    SimulationResult IMethod<SimulationResult>.Solve(Problem problem, RunOptions options) =>
        Run(problem, options).Result;

    /// <summary>The result, and the density that it was drawn from.</summary>
    internal (SimulationResult Result, Mixture? Mixture) Run(Problem problem, RunOptions options)
    {
        var limitState = LimitState.Of(problem);
        var form = new Form { MaxIterations = Form.MaxIterations, Thorough = Form.Thorough ?? !limitState.MayBeCostly };
        Survey survey = form.Search(problem, limitState, options);
        bool rareIsSafe = IsSafetyRare(limitState, survey);
        var mixture = Mixture.Around(survey);
        SimulationResult result = mixture is not null
            ? Sample(problem, limitState, mixture, rareIsSafe, options)
            : SimulationResult.Unanswered(
                limitState.Evaluations,
                $"Importance sampling found no design point to sample about: {survey.Best.Obstacle}.");
        result.Caveats = result.Caveats.RejectIf(
            survey.HasMorePoints, "There are more design points than the search could list. Use subset simulation.");
        return (result, mixture);
    }

    // In many dimensions the origin is not a typical point, so its own side is asked only of a costly model.
    internal static bool IsSafetyRare(LimitState limitState, Survey survey) => limitState.MayBeCostly
        ? survey.Best.Index < 0
        : limitState.Values(Streams.Search.Of(2).Draw(0, 101, limitState.Dimension)).Count(g => g > 0) <= 50;

    internal SimulationResult Sample(
        Problem problem, LimitState searched, Mixture mixture, bool rareIsSafe, RunOptions options)
    {
        long usual = searched.IsFormula ? 1_000_000 : searched.MayBeCostly ? 2000 : 50_000;
        long most = Samples ?? (TargetCoefficientOfVariation is null ? usual : 20 * usual);
        var sampler = new WeightedSampler(problem, null, mixture, rareIsSafe, Streams.Importance, options);
        WeightedSums sums = WeightedSums.None;
        while (Math.Min(Needed(sums), most) is var goal && goal > sums.Samples
            && !options.Cancellation.IsCancellationRequested)
        {
            // A first round that is not tiny keeps the stopping rule from trusting a lucky start.
            long drawn = sums.Samples;
            long stop = TargetCoefficientOfVariation is null
                ? most
                : (long)Math.Min(most, Math.Clamp(1.1 * goal, drawn + 1, (4.0 * drawn) + (usual / 5)));
            sums = sums.Plus(sampler.Run(
                drawn, stop - drawn, done => options.Progress?.Report((drawn + done) / Math.Max(goal, stop))));
        }

        long evaluations = searched.Evaluations + sums.Samples;
        if (!(sums.EffectiveHits > 0))
        {
            return SimulationResult.Unanswered(
                evaluations, $"No importance sample of {sums.Samples.Show()} fell beyond the limit state.");
        }

        Caveats caveats = SimulationResult.JudgeUndefined(
            sums.Undefined / (rareIsSafe ? sums.Samples - sums.X : sums.X))
            .RejectIf(
                options.Cancellation.IsCancellationRequested,
                $"The run was interrupted after {sums.Samples.Show()} samples.")
            .RejectIf(
                sums.EffectiveHits < FewestEffectiveHits,
                "A few samples carry nearly all the weight, so the interval cannot be trusted. Draw more, or use "
                + "subset simulation.")
            .RejectIf(
                TargetCoefficientOfVariation is not null && Needed(sums) > sums.Samples,
                $"The target coefficient of variation was not reached in {sums.Samples.Show()} samples.");
        return SimulationResult.From(sums.Mean, sums.Error, sums.EffectiveHits + 1, rareIsSafe, evaluations, caveats);
    }

    private double Needed(WeightedSums sums) =>
        TargetCoefficientOfVariation is { } target && sums.EffectiveHits >= FewestEffectiveHits
        ? sums.Variance / Math.Pow(target * sums.Mean, 2)
        : double.PositiveInfinity;
}
