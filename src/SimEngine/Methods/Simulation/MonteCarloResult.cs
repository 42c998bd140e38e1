using SimEngine.Kernels.Tallies;
using SimEngine.Numerics;

namespace SimEngine;

/// <summary>
/// What <see cref="MonteCarlo"/> found. Undefined samples are never taken as safe: they count against the reliability.
/// </summary>
/// <remarks>
/// The interval is Clopper and Pearson's exact one. Its lower end leaves undefined samples out of the failures and its
/// upper end includes them, so it holds whatever they would have been.
/// </remarks>
public sealed class MonteCarloResult : SimulationResult
{
    private readonly Counts counts;

    internal MonteCarloResult(Problem problem, Device device, Counts counts, Caveats? caveats = null)
        : base(
            counts.Samples > counts.Undefined ? (double)counts.NotSafe / counts.Samples : null,
            counts.Samples > counts.Undefined ? (double)counts.Safe / counts.Samples : null,
            new(ClopperPearson.Lower(counts.Failures, counts.Samples), ClopperPearson.Upper(
                counts.NotSafe, counts.Samples)),
            counts.NotSafe > 0 && counts.Safe > 0
                ? Math.Sqrt((double)counts.Safe / counts.NotSafe / counts.Samples)
                : null)
    {
        this.counts = counts;
        (base.Device, Evaluations, Caveats) = (device, Samples, caveats ?? Caveats.None);
        if (Samples > 0)
        {
            Caveats = Caveats.And(JudgeUndefined(problem)).And(JudgePrecision());
        }
    }

    /// <summary>What drew the samples.</summary>
    public new Device Device => base.Device;

    /// <summary>The number of samples drawn.</summary>
    public long Samples => counts.Samples;

    /// <summary>The samples that met the failure condition.</summary>
    public long Failures => counts.Failures;

    /// <summary>The samples for which the model has no value, such as those with a negative thickness.</summary>
    public long Undefined => counts.Undefined;

    /// <summary>The share of the samples that were first screened in single precision.</summary>
    public double ScreenedShare => Samples > 0 ? (double)Screening.Screened / Samples : 0;

    /// <summary>The share of the samples that were screened, and then done again in double precision.</summary>
    public double RedoneShare => Samples > 0 ? (double)Screening.Redone / Samples : 0;

    internal ScreenCounts Screening { get; init; }

    /// <summary>The statistics of each quantity in <see cref="MonteCarlo.Statistics"/>.</summary>
    public IReadOnlyDictionary<Expression, SampleStatistics> Statistics { get; internal init; } =
        new Dictionary<Expression, SampleStatistics>();

    // They matter if they could move the rarer outcome's count by more than 1% of it and half its standard error.
    private Caveats JudgeUndefined(Problem problem)
    {
        if (Undefined == 0)
        {
            return Caveats.None;
        }

        double rarer = Math.Min(Failures, counts.Safe);
        string found =
            $"{Undefined.Show()} of {Samples.Show()} samples are undefined: the model has no value there, as "
            + "for the root of a negative number, a pavement input out of its range, or a failed run of a program."
            + $"{problem.WhereUndefined} They count as not safe";
        return Undefined > Math.Max(0.01 * rarer, 0.5 * Math.Sqrt(rarer * (1 - (rarer / Samples))))
            ? Caveats.None.Reject(
                Codes.UndefinedSamples,
                $"{found}; without them the failure probability is {((double)Failures / Samples).Show(4)}. "
                + "Bound the inputs with lower and upper, or say what happens there with if(...).")
            : Caveats.None.Warn(Codes.UndefinedSamples, $"{found}, and are too few to change the answer.");
    }

    private Caveats JudgePrecision() =>
        counts.NotSafe == 0 ? Caveats.None.Warn(
            Codes.OneOutcome,
            "No sample failed. The failure probability is not known to be 0, only to be below "
            + $"{ConfidenceInterval.Upper.Show(3)}.")
        : Failures == Samples ? Caveats.None.Warn(
            Codes.OneOutcome,
            "Every sample failed. The reliability is not known to be 0, only to be below "
            + $"{(1 - ConfidenceInterval.Lower).Show(3)}.")
        : Math.Min(counts.NotSafe, counts.Safe) is > 0 and < 25 ? Caveats.None.Warn(
            Codes.RoughEstimate,
            $"With {counts.NotSafe.Show()} of {Samples.Show()} samples failing, the estimate is rough. Quote "
            + "the interval, "
            + "or draw more samples.")
        : Caveats.None;
}
