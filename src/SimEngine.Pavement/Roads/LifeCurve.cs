namespace SimEngine.Pavement;

/// <summary>The probability of having failed by each age, which is the distribution of the life.</summary>
public sealed class LifeCurve
{
    internal LifeCurve(double[] ages, MonteCarloResult[] byAge) => (Ages, ByAge) = (ages, byAge);

    /// <summary>The ages, in years.</summary>
    public IReadOnlyList<double> Ages { get; }

    /// <summary>The result at each of them, with its interval.</summary>
    public IReadOnlyList<MonteCarloResult> ByAge { get; }

    /// <summary>
    /// The age at which the reliability has fallen to some value, such as 0.5 for the median life. It is null if that
    /// is before the first age or after the last.
    /// </summary>
    public double? LifeAt(double reliability) => AgeAt(reliability, result => result.FailureProbability ?? double.NaN);

    /// <summary>Its 95% interval. It is null if either end is outside the ages.</summary>
    public Interval? LifeIntervalAt(double reliability) =>
        AgeAt(reliability, result => result.ConfidenceInterval.Upper) is { } earliest
        && AgeAt(reliability, result => result.ConfidenceInterval.Lower) is { } latest
            ? new(earliest, latest)
            : null;

    // Between two ages the normal score of the probability is nearly straight in ln(age), as for a lognormal life.
    private double? AgeAt(double reliability, Func<MonteCarloResult, double> probability)
    {
        double wanted = 1 - Require.Reliability(reliability);
        int next = ByAge.TakeWhile(result => !(probability(result) >= wanted)).Count();
        if (next == 0 || next == Ages.Count)
        {
            return null;
        }

        double before = probability(ByAge[next - 1]), after = probability(ByAge[next]);
        Func<double, double> scale = before > 0 && after < 1 ? Numerics.StandardNormal.Quantile : p => p;
        double fraction = (scale(wanted) - scale(before)) / (scale(after) - scale(before));
        return Ages[next - 1] * Math.Pow(Ages[next] / Ages[next - 1], fraction);
    }
}
