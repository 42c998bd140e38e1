using SimEngine.Kernels.Tallies;
using SimEngine.Methods;

namespace SimEngine;

/// <summary>
/// Reaches a rare failure through a series of likelier events. It needs no design point and no gradient. Its interval
/// comes from independent replicates, because the usual formula leaves out the dependence between levels.
/// </summary>
public sealed class SubsetSimulation : IMethod<SimulationResult>
{
    /// <summary>
    /// The samples in each level of one replicate, rounded up to a multiple of ten. The default depends on the model's
    /// cost.
    /// </summary>
    public int? SamplesPerLevel
    {
        get;
        init => field = value is { } samples
            ? (int)Require.Between(samples, 100, 1_000_000, "The number of samples in a level")
            : null;
    }

    /// <summary>The number of independent runs; with a target, the number in each round. The default is 20.</summary>
    public int Replicates
    {
        get;
        init => field = (int)Require.Between(value, 5, 10_000, "The number of replicates");
    } = 20;

    /// <summary>
    /// Adds rounds of replicates, up to 50, until the standard error is at most this fraction of the probability.
    /// </summary>
    public double? TargetCoefficientOfVariation { get; init => field = Require.Target(value); }

    SimulationResult IMethod<SimulationResult>.Solve(Problem problem, RunOptions options)
    {
        SimulationResult result = Run(problem, long.MaxValue, long.MaxValue, options).Result;
        if (result.IsSound && !problem.NewLimitState().MayBeCostly)
        {
            result.Caveats = result.Caveats.And(
                Doubt.OfSimulation(result, SecondOpinion.Of(problem, Doubt.Precision, options)));
        }

        return result;
    }

    /// <summary>The unchecked result, and some failed points.</summary>
    /// <param name="problem">What to solve.</param>
    /// <param name="budget">No later round starts that would be expected to overrun this.</param>
    /// <param name="limit">The evaluations that are never exceeded.</param>
    /// <param name="options">How to run.</param>
    internal (SimulationResult Result, double[][] Failures) Run(
        Problem problem, long budget, long limit, RunOptions options)
    {
        LimitState shape = problem.NewLimitState();
        int samples = SamplesPerLevel ?? (shape.IsFormula ? 19_200 : shape.MayBeCostly ? 500 : 1920);
        int chains = (samples + SubsetRun.ChainLength - 1) / SubsetRun.ChainLength;
        var runner = new BatchRunner(shape.Tape, shape.Dimension, options);
        List<Replicate> runs = [];
        Moments estimates;
        do
        {
            var plan = new SubsetPlan(problem.Failure, shape, chains)
            {
                MostEvaluations = (limit - runs.Sum(run => run.Evaluations)) / Replicates,
            };
            runs.AddRange(runner.Sum(Replicates, 1, (i, _, workspace) => Once(plan, runs.Count + i, workspace), Report)
                .Select(run => new Replicate(run[0], run[1], (long)run[2], run[3..])).ToArray());
            estimates = Moments.Of([.. runs.Select(run => run.Probability)]);
        }
        while (Error() > TargetCoefficientOfVariation * estimates.Mean && runs.Count < 50 * Replicates
            && !options.Cancellation.IsCancellationRequested
            && runs.Average(run => run.Evaluations) * (runs.Count + Replicates) <= budget);

        long evaluations = runs.Sum(run => run.Evaluations);
        if (runs.Exists(run => double.IsNaN(run.Probability)))
        {
            return (SimulationResult.Unanswered(
                evaluations,
                Codes.PrecisionNotReached,
                "The budget ended before a failure was reached."), []);
        }

        if (options.Cancellation.IsCancellationRequested)
        {
            return (SimulationResult.Unanswered(evaluations, Codes.Interrupted, "The run was interrupted."), []);
        }

        if (estimates.Mean == 0)
        {
            const string Stalled = "Subset simulation never reached a failure: the margin stops falling, so failure "
                + "may be impossible, or lie behind a jump.";
            return (SimulationResult.Unanswered(evaluations, Codes.OneOutcome, Stalled), []);
        }

        Caveats caveats = SimulationResult.JudgeUndefined(problem, runs.Average(run => run.Undefined) / estimates.Mean)
            .RejectIf(
                Error() * Math.Sqrt(runs.Count) > estimates.Mean,
                Codes.RoughEstimate,
                "The replicates differ so widely that the interval cannot be trusted. Use more samples in each level.")
            .RejectIf(
                Error() > TargetCoefficientOfVariation * estimates.Mean,
                Codes.PrecisionNotReached,
                $"The target coefficient of variation was not reached in {runs.Count} replicates.");
        return (SimulationResult.From(estimates.Mean, Error(), runs.Count - 1, false, evaluations, caveats),
            [.. runs.Take(20).SelectMany(run => run.Failures.Chunk(Math.Max(1, shape.Dimension)))]);

        // Replicates that agree exactly, as when every sample fails, still leave one sample's worth of doubt.
        double Error() => Math.Max(
            Math.Sqrt(estimates.Sum2 / (runs.Count - 1) / runs.Count), 2 * estimates.Mean / samples / runs.Count);

        void Report(double done) => options.Progress?.Report(done);

        double[] Once(SubsetPlan plan, long index, Kernels.Simd.Workspace workspace)
        {
            var run = new SubsetRun(plan, workspace, Streams.Subset.Of(options.Seed), index, options.Cancellation);
            return [run.WasCutShort ? double.NaN : run.Probability, run.Undefined, run.Evaluations,
                .. index < 20 ? run.Failures.SelectMany(u => u) : []];
        }
    }

    private sealed record Replicate(double Probability, double Undefined, long Evaluations, double[] Failures);
}
