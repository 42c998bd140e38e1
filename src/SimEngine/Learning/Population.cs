using SimEngine.Methods;

namespace SimEngine.Learning;

/// <summary>Equally likely points of a region of the forecast, found by subset simulation.</summary>
/// <param name="Probability">That of the region, roughly.</param>
/// <param name="Points">The points, in standard space. There are none if the region is out of reach.</param>
internal sealed record Population(double Probability, double[][] Points)
{
    /// <summary>Rarer regions than this are not looked for.</summary>
    public const double LeastProbability = 1e-13;

    private const int Chains = 960;

    public static Population None { get; } = new(0, []);

    /// <summary>Samples the region where a problem fails. Each replicate gives a few thousand points.</summary>
    public static Population Of(Problem region, int replicates, RunOptions options)
    {
        LimitState shape = region.NewLimitState();
        var plan = new SubsetPlan(region.Failure, shape, Chains)
        {
            LeastProbability = LeastProbability,
            KeptFailures = 4 * Chains,
        };
        var runs = new SubsetRun?[replicates];
        var stream = Streams.Candidates.Of(options.Seed);
        new BatchRunner(shape.Tape, shape.Dimension, options).Each(
            replicates, (i, workspace) => runs[i] = new(plan, workspace, stream, i, options.Cancellation), _ => { });
        options.Cancellation.ThrowIfCancellationRequested();
        return new(runs.Average(run => run!.Probability), [.. runs.SelectMany(run => run!.Failures)]);
    }
}
