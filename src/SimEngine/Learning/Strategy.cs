using SimEngine.Regression;

namespace SimEngine.Learning;

/// <summary>Which runs are called for next, and when none is.</summary>
/// <remarks>
/// That depends only on the set of runs, and not on their order. A table that is filled in by hand is therefore judged
/// just as a program is.
/// </remarks>
/// <param name="model">The model.</param>
/// <param name="runs">The runs so far, which grow.</param>
/// <param name="target">The standard error to aim for, as a fraction of the probability.</param>
internal sealed class Strategy(CostlyModel model, IReadOnlyList<Run> runs, double target)
{
    /// <summary>As in the other simulations, undefined samples matter above this share of the probability.</summary>
    public const double MostCrashShare = 0.01;

    /// <summary>The model's own runs that it takes to trust a table of known ones.</summary>
    public const int RunsToCheckTable = 3;

    // Presumed crashes are probed until they do not matter, or until this many runs have crashed.
    private const int MostCrashes = 15;

    // The standard error below which the probability is known well enough to say how far out to scout.
    private const double RoughlyKnown = 0.25;

    /// <summary>The runs of the first design.</summary>
    public int FirstRuns => Math.Max(model.Features.Length == 1 ? 6 : 12, (2 * model.Features.Length) + 1);

    /// <summary>The fewest runs with a value that are fitted.</summary>
    public int FewestRuns => model.Features.Length + 3;

    /// <summary>Where the model has had its chance to show a first failure, or to give a first value.</summary>
    public bool HasTriedLong => runs.Count >= 3 * FirstRuns;

    /// <summary>The part of the target that is left to the sampling.</summary>
    public double SamplingError => target / 5;

    public bool CanFit(IEnumerable<Run> some) => some.Count(run => !run.HasCrashed) >= FewestRuns;

    /// <summary>No run can make up for an output's rounding, so the aim is no finer than that.</summary>
    public bool IsPrecise(Assessment assessment) =>
        double.Hypot(assessment.SurrogateError, SamplingError) <= Math.Max(target, assessment.RoundingError);

    /// <summary>Whether runs bear the forecast out, and not only those of a table.</summary>
    public bool IsConfirmed(Assessment assessment) => assessment.Witnesses.AreEnough
        && (model.IsByHand || runs.Count(run => run is { Point: not null, HasCrashed: false }) >= RunsToCheckTable);

    public Scouting ScoutingOf(Assessment assessment) => new(assessment, runs, FirstRuns);

    /// <summary>
    /// The runs that come before any fit. Each known run takes the place of the nearest point of the first design. If
    /// too many crash, random points follow, which are less extreme.
    /// </summary>
    public IEnumerable<double[]> FirstPoints(ulong seed)
    {
        if (runs.Count >= FirstRuns)
        {
            int lacking = FewestRuns - runs.Count(run => !run.HasCrashed);
            return HasTriedLong ? [] : model.Pilot.Skip(runs.Count).Take(lacking);
        }

        double[][] design = Candidates.First(model, FirstRuns, seed);
        List<(double[] Point, double[] Features)> left = [.. design.Zip(model.FeaturesAt(design))];
        foreach (Run run in runs)
        {
            left.Remove(left.MinBy(planned => Covariance.SquaredDistance(planned.Features, run.Features)));
        }

        return left.Select(planned => planned.Point);
    }

    /// <summary>The best runs first, worked out as they are taken; null if none is called for.</summary>
    public IEnumerable<double[]>? PointsAfter(Assessment assessment)
    {
        if (assessment.IsOutOfReach)
        {
            return HasTriedLong ? null : Among(() => Candidates.Remote(assessment));
        }

        IEnumerable<double[]> confirming = Among(() => assessment.Witnesses.Wanted);
        IEnumerable<double[]> refining = Among(() => assessment.Doubtful).Concat(confirming);
        bool isPrecise = IsPrecise(assessment);
        bool isRoughlyKnown = isPrecise || assessment.SurrogateError < RoughlyKnown;
        if (isRoughlyKnown && ScoutingOf(assessment) is { IsDone: false } scouting)
        {
            return scouting.Points().Concat(refining);
        }

        if (!isPrecise)
        {
            return refining;
        }

        if (!IsConfirmed(assessment) || !assessment.Evidence.PassesCrossValidation)
        {
            return confirming;
        }

        bool probesCrashes = assessment.CrashShare > MostCrashShare && runs.Count(run => run.HasCrashed) < MostCrashes;
        return probesCrashes ? Candidates.Crashing(assessment) : null;

        IEnumerable<double[]> Among(Func<double[][]> candidates) => Choice.Among(assessment.Forecast, candidates);
    }
}
