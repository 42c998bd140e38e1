using SimEngine.Kernels.Tallies;

namespace SimEngine.Methods;

/// <summary>
/// A short simulation of a model, to check a figure that rests on an assumption. It is plain Monte Carlo where that is
/// quick, and otherwise importance sampling about the design points and every region that a search finds.
/// </summary>
internal sealed class SecondOpinion
{
    // It is the same for every run, so that FORM does not depend on the user's seed. No user is likely to choose it.
    private const ulong Seed = 0x5EC0_4D09_1410_4000;

    // A cheap model gets about this long, by the estimate of its cost. A costly one is checked only on request.
    private const double Nanoseconds = 4e8;
    private const long FewestEvaluations = 6000, RunsOfCostlyModel = 1000;

    private SecondOpinion(SimulationResult result, bool isComplete) => (Result, IsComplete) = (result, isComplete);

    public SimulationResult Result { get; }

    /// <summary>False if the model has branches that were not searched.</summary>
    public bool IsComplete { get; }

    /// <summary>Whether survival is rarer than failure. The figures are compared on the rarer side.</summary>
    public bool RareIsSafe => Result.FailureProbability > 0.5;

    /// <summary>The 95% interval of the rarer outcome's probability; null if it was never seen.</summary>
    public Interval? Rarer => IntervalOf(Result, RareIsSafe);

    /// <param name="problem">What to simulate.</param>
    /// <param name="designPoints">Gives the problem's design points, if they are needed.</param>
    /// <param name="precision">The standard error wanted, as a fraction of the rarer outcome's probability.</param>
    /// <param name="options">Its threads and cancellation are used.</param>
    public static SecondOpinion Of(Problem problem, Func<Survey> designPoints, double precision, RunOptions options)
    {
        var own = new RunOptions { Seed = Seed, Threads = options.Threads, Cancellation = options.Cancellation };
        LimitState model = problem.NewLimitState();
        long budget = model.MayBeCostly
            ? RunsOfCostlyModel
            : Math.Max(FewestEvaluations, (long)(Nanoseconds / model.Tape.Nanoseconds));
        var (counts, isEnough) = Plain(problem, precision, budget / 3, own);
        if (isEnough)
        {
            return new(new MonteCarloResult(problem, Device.Cpu, counts), isComplete: true);
        }

        bool rareIsSafe = counts.Safe < counts.NotSafe;
        var effort = new SearchEffort((budget - counts.Samples) / 2, Chains: model.IsFormula ? 192 : 48, 4000);
        RegionSearch? search = model.MayBeCostly ? null : new RegionSearch(problem, rareIsSafe, effort, own);
        long spent = counts.Samples + (search?.Evaluations ?? 0);
        if (Mixture.Join(search?.Mixture(), AboutDesignPoints()) is not { } mixture)
        {
            return new(SimulationResult.Unanswered(
                spent,
                Codes.OneOutcome,
                "No failure region was found."), isComplete: false);
        }

        var sampling = new MixtureSampling
        {
            Samples = Math.Min(budget - spent, 300_000),
            TargetCoefficientOfVariation = precision,
            WeighingNanoseconds = Nanoseconds,
            FirstRound = model.IsFormula ? 6000 : model.MayBeCostly ? 200 : 1500,
        };
        SimulationResult result = sampling.Sample(problem, spent, mixture, rareIsSafe, own);

        // The min and max within a built-in model choose among like quantities, so its margin leads to them all.
        bool isComplete = search is null || (model.IsFormula ? search.IsComplete : search.HasSearchedJumps);
        result.Caveats = result.Caveats.RejectIf(!isComplete, Codes.RegionsNotSearched, RegionSearch.Incomplete);
        return new(result, isComplete);

        // Points from an endless list stand for only a part of their region, so they are a last resort.
        Mixture? AboutDesignPoints()
        {
            Survey survey = designPoints();
            return survey.HasMorePoints && search is { IsComplete: true, Regions.Length: > 0 }
                ? null
                : Mixture.Around(survey);
        }
    }

    /// <summary>A second opinion for a method that has not looked for design points itself.</summary>
    public static SecondOpinion Of(Problem problem, double precision, RunOptions options) =>
        Of(problem, () => UsualSearch(problem, options), precision, options);

    /// <summary>
    /// The 95% interval of one outcome's probability, with all its digits however near to 0; null if there is none.
    /// </summary>
    public static Interval? IntervalOf(SimulationResult result, bool ofSurvival)
    {
        double? estimate = ofSurvival ? result.Reliability : result.FailureProbability;
        if (estimate is not > 0 || result.CoefficientOfVariation * result.FailureProbability is not { } error)
        {
            return null;
        }

        double factor = Math.Exp(Numerics.StandardNormal.TwoSided95 * error / estimate.Value);
        return new Interval(estimate.Value / factor, estimate.Value * factor);
    }

    private static Survey UsualSearch(Problem problem, RunOptions options)
    {
        LimitState limitState = problem.NewLimitState();
        var search = new DesignPointSearch(limitState, DesignPointSearch.UsualIterations, options.Cancellation);
        return search.Run(problem.MeritsThoroughSearch(limitState));
    }

    // Draws until the precision is reached, unless the counts show that this would take too many samples.
    private static (Counts Counts, bool IsEnough) Plain(
        Problem problem, double precision, long most, RunOptions options)
    {
        const int FewestOutcomes = 5;
        SamplingJob job = MonteCarlo.JobFor(problem, [], options.Seed);
        Sampler sampler = Device.Cpu.CreateSampler(job, options.Threads);
        var tally = new SampleTally(quantities: 0);
        double needed = Math.Min(most, 1 / (precision * precision));
        while (needed > tally.Count && needed <= most && !options.Cancellation.IsCancellationRequested)
        {
            long end = Math.Min(most, (long)Math.Ceiling(needed / job.BlockSize) * job.BlockSize);
            sampler.Draw(tally, tally.Count, end, _ => { }, options.Cancellation);
            double rarer = Math.Min(tally.Counts.Safe, tally.Counts.NotSafe);
            needed = rarer < FewestOutcomes
                ? double.PositiveInfinity
                : (tally.Count - rarer) / (rarer * precision * precision);
        }

        return (tally.Counts, needed <= tally.Count);
    }
}
