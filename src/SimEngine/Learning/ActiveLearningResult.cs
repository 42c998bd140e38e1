using SimEngine.Learning;

namespace SimEngine;

/// <summary>The estimate of <see cref="ActiveLearning"/> after one of its rounds.</summary>
/// <param name="Runs">The runs of the model so far, with any that were known.</param>
/// <param name="FailureProbability">The estimate.</param>
/// <param name="ConfidenceInterval">Its 95% interval, for the surrogate and the sampling together.</param>
public sealed record LearningRound(int Runs, double FailureProbability, Interval ConfidenceInterval)
{
    internal static LearningRound Of(int runs, Assessment assessment)
    {
        var (lower, upper) = assessment.Interval;
        return assessment.RareIsSafe
            ? new(runs, 1 - assessment.Rare, new(1 - upper, 1 - lower))
            : new(runs, assessment.Rare, new(lower, upper));
    }
}

/// <summary>
/// What <see cref="ActiveLearning"/> found. Its interval covers the surrogate's error as well as the sampling's, and
/// its evaluations are runs of the model.
/// </summary>
public sealed class ActiveLearningResult : SimulationResult
{
    internal ActiveLearningResult(SimulationResult estimate)
        : base(estimate) => (Evaluations, Caveats) = (estimate.Evaluations, estimate.Caveats);

    /// <summary>The estimate after each round.</summary>
    public IReadOnlyList<LearningRound> Rounds { get; internal init; } = [];

    /// <summary>The runs that it started from.</summary>
    public int KnownRuns { get; internal init; }

    /// <summary>The runs that gave no value.</summary>
    public int CrashedRuns { get; internal init; }

    /// <summary>
    /// Each mode of a system alone, from the same runs. Those were chosen for the system, so a mode that matters
    /// little to it may be known only roughly.
    /// </summary>
    public IReadOnlyDictionary<string, SimulationResult> Modes { get; internal init; } =
        new Dictionary<string, SimulationResult>();

    /// <summary>The same for the modes at every depth.</summary>
    internal IReadOnlyDictionary<Problem, SimulationResult> Parts { get; init; } =
        new Dictionary<Problem, SimulationResult>();

    /// <summary>How the interval came about; null if there were too few runs for a fit.</summary>
    internal Assessment? Assessment { get; init; }

    internal LimitPicture? Picture { get; init; }
}
