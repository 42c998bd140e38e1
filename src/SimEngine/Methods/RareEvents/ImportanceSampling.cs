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

    /// <summary>
    /// The number of samples, or with a target the most to draw. The default depends on the model's cost.
    /// </summary>
    public long? Samples
    {
        get => Sampling.Samples;
        init => Sampling = Sampling with { Samples = value };
    }

    /// <summary>Stops once the standard error is at most this fraction of the rarer outcome's probability.</summary>
    public double? TargetCoefficientOfVariation
    {
        get => Sampling.TargetCoefficientOfVariation;
        init => Sampling = Sampling with { TargetCoefficientOfVariation = value };
    }

    /// <summary>
    /// How the design points are found. By default the search is thorough unless the model is a C# function.
    /// </summary>
    public Form Form { get; init; } = new();

    /// <summary>What draws the samples once the design points are known.</summary>
    internal MixtureSampling Sampling { get; init; } = new();

    SimulationResult IMethod<SimulationResult>.Solve(Problem problem, RunOptions options)
    {
        LimitState limitState = problem.NewLimitState();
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
            ? Sampling.Sample(problem, limitState.Evaluations, mixture, rareIsSafe, options)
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
}
