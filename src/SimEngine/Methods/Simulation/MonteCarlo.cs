using SimEngine.Kernels.Tallies;
using SimEngine.Methods;
using SimEngine.Sampling;

namespace SimEngine;

/// <summary>
/// Plain Monte Carlo simulation. The counts depend on the seed alone, not on threads or vector width.
/// </summary>
public sealed class MonteCarlo : IMethod<MonteCarloResult>
{
    internal const long MostSamples = RunOptions.MostSamples;

    // An estimated coefficient of variation means little with fewer failures, or fewer survivals.
    private const int FewestOutcomes = 10;

    /// <summary>
    /// The number of samples, or with a target the most to draw. The default is a million, or 10,000 of a C# function
    /// or a program. With a target, it is a billion for a formula or surface and ten million for another model.
    /// </summary>
    public long? Samples
    {
        get;
        init => field = value is { } samples ? Require.Between(samples, 1, MostSamples, "The number of samples") : null;
    }

    /// <summary>Stops once the standard error is at most this fraction of the failure probability.</summary>
    public double? TargetCoefficientOfVariation { get; init => field = Require.Target(value); }

    /// <summary>Quantities to keep the moments, histogram and quantiles of. No samples are stored.</summary>
    public IReadOnlyList<Expression> Statistics { get; init; } = [];

    /// <summary>
    /// Whether samples may be settled in single precision, with those near the limit done again in double. That is
    /// quicker, and gives the same counts. The default is true.
    /// </summary>
    public bool Screen
    {
        get => Screening != ScreenUse.Never;
        init => Screening = value ? ScreenUse.WhereItPays : ScreenUse.Never;
    }

    internal ScreenUse Screening { get; init; }

    MonteCarloResult IMethod<MonteCarloResult>.Solve(Problem problem, RunOptions options)
    {
        Expression[] quantities = [.. Statistics.Distinct()];
        SamplingJob job = JobFor(problem, quantities, options.Seed) with { Screening = Screening };
        var (sampler, device) = DeviceUse.Prepare(options, device => device.CreateSampler(job, options.Threads));
        var tally = new SampleTally(quantities.Length);
        Caveats caveats = Run(sampler, device, tally, job, options);
        if (tally.Screening.Misses > 0)
        {
            tally = new SampleTally(quantities.Length);
            job = job with { Screening = ScreenUse.Never };
            caveats = Run(device.CreateSampler(job, options.Threads), device, tally, job, options);
        }

        return new MonteCarloResult(problem, device, tally.Counts, caveats)
        {
            Screening = tally.Screening,
            Statistics = quantities.Index().ToDictionary(
                q => q.Item,
                q => new SampleStatistics(tally.Count, tally.MomentsOf(q.Index), tally.Histograms[q.Index])),
        };
    }

    internal static SamplingJob JobFor(Problem problem, Expression[] quantities, ulong seed)
    {
        JointDistribution inputs = problem.Inputs.With(Expression.VariablesOf(quantities));
        return new SamplingJob(
            inputs.InStandardSpace([problem.Failure.Margin, .. quantities]),
            inputs.Random.Count,
            problem.Failure.Threshold,
            Streams.MonteCarlo.Of(seed));
    }

    // The stopping rule is tested at sample counts that follow from the counts so far, so it is reproducible too.
    private Caveats Run(Sampler sampler, Device device, SampleTally tally, SamplingJob job, RunOptions options)
    {
        var work = new SharedWork(job.Tape, options, device, sampler.Width);
        long most = Samples ?? (TargetCoefficientOfVariation is null
            ? (job.Tape.MayBeCostly ? 10_000 : 1_000_000)
            : (job.Tape.HasCalls ? 10_000_000 : 1_000_000_000));
        while (tally.Screening.Misses == 0 && Math.Min(Needed(tally.Counts), most) is var goal && goal > tally.Count)
        {
            long drawn = tally.Count;
            double next = TargetCoefficientOfVariation is null
                ? goal
                : Math.Clamp(goal, (1.05 * drawn) + 1, (4.0 * drawn) + 1);
            long stop = Math.Min(most, (long)Math.Ceiling(next / job.BlockSize) * job.BlockSize);
            tally.Append(work.Run(
                drawn, stop, job.BlockSize, () => new SampleTally(job.Quantities), (part, from, to) => sampler.Draw(
                    part, from, to, done => options.Progress?.Report(done / Math.Max(goal, stop)),
                    options.Cancellation)));
            if (tally.Count < stop)
            {
                return Caveats.None.Reject(
                    Codes.Interrupted,
                    $"The run was interrupted after {tally.Count.Show()} samples; the figures "
                    + "are for those.");
            }
        }

        return TargetCoefficientOfVariation is { } target && Needed(tally.Counts) > tally.Count
            ? Caveats.None.Reject(
                Codes.PrecisionNotReached,
                $"The target coefficient of variation, {target.Show()}, was not reached in {most.Show()} samples. "
                + "Allow more samples.")
            : Caveats.None;
    }

    // The samples that the target calls for, on present evidence: cv² = (1 - p) / (n p).
    private double Needed(Counts counts)
    {
        double failures = counts.NotSafe, survivals = counts.Safe;
        return TargetCoefficientOfVariation is { } target && failures > 0 && survivals > 0
            ? Math.Max(
                survivals / (failures * target * target),
                counts.Samples * (FewestOutcomes / Math.Min(failures, survivals)))
            : double.PositiveInfinity;
    }
}
