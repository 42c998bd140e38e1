using SimEngine.Numerics;

namespace SimEngine.Fitting;

/// <summary>The location that a Weibull or a lognormal fit starts from.</summary>
/// <param name="Location">The least possible value.</param>
/// <param name="StandardError">Its standard error; null if it was given.</param>
/// <param name="Slopes">How fast each other parameter's estimate moves with it.</param>
internal sealed record Threshold(double Location, double? StandardError, double[] Slopes)
{
    // The gap below the least value is scanned in its logarithm, between these multiples of the data's range.
    private const double Nearest = 1e-6, Farthest = 1e3, Step = 0.25;

    public static DistributionFamily[] Families { get; } = [DistributionFamily.Lognormal, DistributionFamily.Weibull];

    public static DistributionFamily Checked(DistributionFamily family) => Families.Contains(family)
        ? family
        : throw new InputException(
            $"The {Wording.Word(family)} distribution has no threshold; a location is for weibull and lognormal.");

    /// <summary>
    /// The fit to the excess over a location. A free one is at a local maximum of the profile likelihood, since that
    /// may grow without limit as the location closes on the least value (Smith 1985).
    /// </summary>
    /// <param name="sample">The data.</param>
    /// <param name="family">One of <see cref="Families"/>.</param>
    /// <param name="location">The location; null to estimate it.</param>
    public static (LikelihoodFit? Fit, Threshold? Threshold, string? WhyNot) Fit(
        Sample sample, DistributionFamily family, double? location)
    {
        if (sample.WhyHopeless() is { } hopeless)
        {
            return (null, null, hopeless);
        }

        double least = sample.Items.Min(item => item.Upper), range = sample.Items[^1].Lower - least;
        if (location is { } given)
        {
            var (fit, whyNot) = least > given
                ? Estimator.Fit(Above(sample, given), family)
                : (null, $"The location is {given.Show()}, but the data have {least.Show()}; all must be above it.");
            return (fit, new(given, null, [0, 0]), whyNot);
        }

        int steps = (int)(Math.Log(Farthest / Nearest) / Step);
        double[] gaps = [.. Enumerable.Range(0, steps + 1).Select(i => Math.Log(Nearest * range) + (i * Step))];
        double[] profile = Array.ConvertAll(gaps, Profile);
        int peak = Enumerable.Range(1, steps - 1).Where(IsPeak).DefaultIfEmpty().MaxBy(i => profile[i]);
        if (peak == 0 || sample.Count <= 3)
        {
            return (null, null, "The fit is degenerate: the likelihood has no maximum. It " + (profile[^1] > profile[^9]
                ? "keeps rising as the location falls, so the data show no threshold. Fit without one, or fix it."
                : "grows without limit as the location closes on the smallest value. Give a known location."));
        }

        const double H = 1e-3;
        double gap = Root.Between(x => Profile(x + H) - Profile(x - H), gaps[peak - 1], gaps[peak + 1], 1e-9);
        var (nearer, best, farther) = (At(gap - (10 * H))!, At(gap)!, At(gap + (10 * H))!);
        double step = 10 * H * Math.Exp(gap);
        double bend = (2 * best.LogLikelihood) - nearer.LogLikelihood - farther.LogLikelihood;
        double[] slopes = [.. nearer.Parameters.Zip(farther.Parameters, (a, b) => (a.Value - b.Value) / (2 * step))];
        return (best, new(least - Math.Exp(gap), step / Math.Sqrt(bend), slopes), null);

        LikelihoodFit? At(double logGap) => Estimator.Fit(Above(sample, least - Math.Exp(logGap)), family).Fit;

        double Profile(double logGap) => At(logGap)?.LogLikelihood ?? double.NaN;

        // Far down the profile is all but level, and rounding alone can make a peak.
        bool IsPeak(int i) => profile[i] >= Math.Max(profile[i - 1], profile[i + 1])
            && (2 * profile[i]) - profile[i - 1] - profile[i + 1] > 1e-9 * (1 + Math.Abs(profile[i]));
    }

    /// <summary>The distribution of the variable itself, from that of its excess.</summary>
    public static Distribution Moved(Distribution excess, double location) => excess switch
    {
        Weibull weibull => Weibull.FromParameters(weibull.Shape, weibull.Scale, location),
        Lognormal lognormal => Lognormal.FromParameters(lognormal.LogMean, lognormal.LogStandardDeviation, location),
        _ => excess,
    };

    private static Sample Above(Sample sample, double location) => new(
        sample.Items.Where(item => item.Lower > location || double.IsFinite(item.Upper))
            .Select(item => Observation.Between(item.Lower - location, item.Upper - location, item.Count)));
}
