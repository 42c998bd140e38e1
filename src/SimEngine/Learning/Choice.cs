using SimEngine.Regression;

namespace SimEngine.Learning;

/// <summary>Picks the runs that would teach the most about some candidates.</summary>
/// <remarks>
/// A run at i removes the share ρᵢⱼ² of the error's variance at j, where ρ is the correlation of Kriging's errors. The
/// best run removes the most, summed over the candidates. That does not depend on what the run will give, so the next
/// can be chosen as if it had been made, and the runs of a round do not crowd together. This is a quick form of
/// stepwise uncertainty reduction (Bect and others 2012).
/// </remarks>
internal sealed class Choice
{
    private readonly double[][] candidates;
    private readonly Errors[] outputs;
    private readonly HashSet<int> taken = [];

    public Choice(Forecast forecast, double[][] candidates)
    {
        double[][] features = forecast.Model.FeaturesAt(candidates);

        // Points that differ only in variables that the model never sees are one run.
        HashSet<string> seen = [.. forecast.Runs.Select(run => Key(run.Features))];
        int[] usable = [.. Enumerable.Range(0, candidates.Length)
            .Where(i => Array.TrueForAll(features[i], double.IsFinite) && seen.Add(Key(features[i])))];
        this.candidates = Array.ConvertAll(usable, i => candidates[i]);
        outputs = Array.ConvertAll(forecast.Fits, fit => new Errors(fit.Kriging, [.. usable.Select(i => features[i])]));

        static string Key(double[] point) => string.Join(' ', point.Select(x => x.ShowDecimals(6)));
    }

    /// <summary>
    /// How far the errors at the candidates go together: the standard deviation of their mean, over that of each.
    /// </summary>
    public double Coherence => candidates.Length == 0 ? 1 : outputs.Max(errors => errors.Coherence);

    private IEnumerable<int> Open => Enumerable.Range(0, candidates.Length).Where(i => !taken.Contains(i));

    /// <summary>The candidates, the best first. Nothing is worked out until one is asked for.</summary>
    public static IEnumerable<double[]> Among(Forecast forecast, Func<double[][]> candidates)
    {
        var choice = new Choice(forecast, candidates());
        while (choice.Take() is { } point)
        {
            yield return point;
        }
    }

    /// <summary>The factor by which so many of the best runs would shrink the errors at the other candidates.</summary>
    public double ShrinkageBy(int runs)
    {
        for (int i = 0; i < runs; i++)
        {
            Take();
        }

        return Open.SelectMany(i => outputs.Select(errors => errors.Left(i))).DefaultIfEmpty(1).Average();
    }

    private double[]? Take()
    {
        if (taken.Count == candidates.Length)
        {
            return null;
        }

        int best = Open.MaxBy(i => outputs.Sum(errors => errors.Gain(i)));
        taken.Add(best);
        Array.ForEach(outputs, errors => errors.Observe(best));
        return candidates[best];
    }

    private sealed class Errors
    {
        // Smaller variances are rounding error.
        private const double Least = 1e-11;

        private readonly double[][] covariances;
        private readonly double[] atFirst;
        private readonly double noise;

        public Errors(Kriging kriging, double[][] points)
        {
            (covariances, noise) = (kriging.ErrorCovariances(points), kriging.Covariance.Noise);
            atFirst = [.. covariances.Select((_, i) => Variance(i))];
            double[] scales = Array.ConvertAll(atFirst, variance => 1 / Math.Sqrt(variance));
            double sum = covariances.Zip(scales, (row, scale) => scale * TriangularFactor.Dot(row, scales)).Sum();
            Coherence = Math.Sqrt(Math.Max(sum, 0)) / points.Length;
        }

        public double Coherence { get; }

        public double Left(int point) => Math.Sqrt(Variance(point) / atFirst[point]);

        public double Gain(int run)
        {
            double[] row = covariances[run];
            double sum = 0;
            for (int j = 0; j < row.Length; j++)
            {
                sum += row[j] * row[j] / atFirst[j];
            }

            return sum / (Variance(run) + noise);
        }

        public void Observe(int run)
        {
            double[] with = [.. covariances[run]];
            double variance = Variance(run) + noise;
            for (int i = 0; i < with.Length; i++)
            {
                double[] row = covariances[i];
                double share = with[i] / variance;
                for (int j = 0; j < row.Length; j++)
                {
                    row[j] -= share * with[j];
                }
            }
        }

        private double Variance(int point) => Math.Max(covariances[point][point], 0) + Least;
    }
}
