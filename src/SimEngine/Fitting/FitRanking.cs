using SimEngine.Fitting;

namespace SimEngine;

/// <summary>Several families fitted to the same data.</summary>
public sealed class FitRanking
{
    internal FitRanking(
        Sample sample, IEnumerable<DistributionFamily> families, int threads, FitLocation? location = null)
    {
        var attempts = families.Distinct().AsParallel().AsOrdered().WithDegreeOfParallelism(Math.Min(threads, 6))
            .Select(family => (Family: family, Result: DistributionFit.AttemptAbove(sample, family, location)))
            .ToArray();
        Sample = sample;
        Fits = [.. attempts.Select(attempt => attempt.Result.Fit).OfType<DistributionFit>().OrderBy(fit => fit.Aic)];
        NotFitted = attempts.Where(attempt => attempt.Result.Fit is null)
            .ToDictionary(attempt => attempt.Family, attempt => attempt.Result.WhyNot!);
    }

    /// <summary>The fits, with the least AIC first.</summary>
    public IReadOnlyList<DistributionFit> Fits { get; }

    /// <summary>The families that are degenerate here or cannot hold the data, each with the reason.</summary>
    public IReadOnlyDictionary<DistributionFamily, string> NotFitted { get; }

    internal Sample Sample { get; }

    /// <summary>Fits every family to measured values.</summary>
    public static FitRanking Of(IEnumerable<double> values) => Of(values.Select(value => Observation.Exactly(value)));

    /// <summary>Fits every family to observations, which may be censored.</summary>
    public static FitRanking Of(IEnumerable<Observation> observations) =>
        new(new Sample(observations), Enum.GetValues<DistributionFamily>(), Environment.ProcessorCount);
}
