using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using static SimEngine.Regression.TriangularFactor;

namespace SimEngine.Regression;

/// <summary>
/// A Gaussian process that has seen some runs (Rasmussen and Williams 2006, chapters 2 and 5). With K the covariances
/// of the runs and k those of a new point with them, it predicts kᵀ K⁻¹ y, with the variance s² (k₀ - kᵀ K⁻¹ k).
/// </summary>
internal sealed class Kriging
{
    // Added to the diagonal as a share of it, so that rounding cannot make K indefinite.
    private const double Jitter = 2e-13;

    private Kriging(Covariance covariance, double[][] points, double[] values, TriangularFactor factor)
    {
        (Covariance, Points, Factor, Offset) = (covariance, points, factor, values.Average());
        double[] whitened = factor.Whiten(Array.ConvertAll(values, value => value - Offset));
        Weights = factor.SolveTransposed(whitened);
        Variance = Math.Max(Dot(whitened, whitened) / values.Length, 1e-280);
        Misfit = ((values.Length * Math.Log(Variance)) + factor.LogDeterminant) / 2;
    }

    public Covariance Covariance { get; }

    /// <summary>The runs' points, scaled by the covariance.</summary>
    public double[][] Points { get; }

    public TriangularFactor Factor { get; }

    /// <summary>The mean of the runs, which y is measured from.</summary>
    public double Offset { get; }

    /// <summary>K⁻¹ y.</summary>
    public double[] Weights { get; }

    /// <summary>The likeliest s².</summary>
    public double Variance { get; }

    /// <summary>The negative logarithm of the likelihood at that s², less a constant.</summary>
    public double Misfit { get; }

    /// <summary>The standard deviation of a run about the smooth response.</summary>
    public double Noise => Math.Sqrt(Variance * Covariance.Noise);

    /// <summary>Null if K cannot be factored.</summary>
    public static Kriging? Of(Covariance covariance, double[][] points, double[] values)
    {
        double[][] scaled = Array.ConvertAll(points, covariance.Scaled);
        double[][] rows = new double[scaled.Length][];
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = Covariances(covariance, scaled[i], scaled.AsSpan(0, i + 1));
            rows[i][i] += covariance.Noise + (Jitter * rows[i][i]);
        }

        return TriangularFactor.Of(rows) is { } factor ? new(covariance, scaled, values, factor) : null;
    }

    /// <summary>The prediction at one point. <see cref="KrigingLanes"/> is for many.</summary>
    public double Mean(double[] point) =>
        Offset + Dot(Covariances(Covariance, Covariance.Scaled(point), Points), Weights);

    /// <summary>The prediction's gradient, roughly.</summary>
    public double[] Gradient(double[] point)
    {
        const double Step = 1e-3;
        double here = Mean(point);
        return [.. point.Select((x, j) => (Mean([.. point[..j], x + Step, .. point[(j + 1)..]]) - here) / Step)];
    }

    /// <summary>
    /// How far each run is from what all the others predict, and the standard error that they claim (Dubrule 1983).
    /// </summary>
    public (double Error, double StandardError)[] LeaveOneOut() =>
        [.. Factor.Inverse().Select((row, i) => (Weights[i] / row[i], Math.Sqrt(Variance / row[i])))];

    /// <summary>The covariances of the prediction's errors at some points, over s².</summary>
    public double[][] ErrorCovariances(double[][] points)
    {
        double[][] scaled = Array.ConvertAll(points, Covariance.Scaled);
        double[][] whitened = Array.ConvertAll(scaled, x => Factor.Whiten(Covariances(Covariance, x, Points)));
        double[][] errors = Array.ConvertAll(points, _ => new double[points.Length]);
        for (int i = 0; i < errors.Length; i++)
        {
            double[] prior = Covariances(Covariance, scaled[i], scaled.AsSpan(0, i + 1));
            for (int k = 0; k <= i; k++)
            {
                errors[i][k] = errors[k][i] = prior[k] - Dot(whitened[i], whitened[k]);
            }
        }

        return errors;
    }

    /// <summary>
    /// The derivatives of <see cref="Misfit"/> by <see cref="Covariance.Parameters"/>. Each is half the sum of
    /// (K⁻¹ - w wᵀ / s²) times the derivative of K, entry by entry, where w are the weights.
    /// </summary>
    [MethodImpl(Compilation.HotLoop)]
    public double[] MisfitGradient()
    {
        double[][] inverse = Factor.Inverse();
        double[] byLength = new double[Covariance.Lengths.Length];
        double[] byRidgeCoordinate = new double[Points.Length];
        double byLinear = 0, byQuadratic = 0, byNoise = 0;
        for (int i = 0; i < Points.Length; i++)
        {
            double[] x = Points[i];
            byNoise += (inverse[i][i] - (Weights[i] * Weights[i] / Variance)) / 2;
            for (int k = 0; k <= i; k++)
            {
                double[] y = Points[k];
                double weight = (inverse[i][k] - (Weights[i] * Weights[k] / Variance)) * (k == i ? 0.5 : 1);
                double product = Dot(x, y);
                double ofSquare = -2 * weight * Covariance.Smoothness.At(Covariance.SquaredDistance(x, y)).Slope;
                double ofProduct = -2 * weight * (Covariance.Linear + (2 * Covariance.Quadratic * product));
                for (int j = 0; j < byLength.Length; j++)
                {
                    byLength[j] += (ofSquare * (x[j] - y[j]) * (x[j] - y[j])) + (ofProduct * x[j] * y[j]);
                }

                byRidgeCoordinate[i] -= (ofSquare * (x[^1] - y[^1])) + (ofProduct * y[^1] / 2);
                byRidgeCoordinate[k] -= (ofSquare * (y[^1] - x[^1])) + (ofProduct * x[^1] / 2);
                byLinear += weight * product;
                byQuadratic += weight * product * product;
            }
        }

        return
        [
            .. byLength,
            Covariance.Linear * byLinear,
            Covariance.Quadratic * byQuadratic,
            Covariance.Noise * byNoise,
            .. Covariance.Ridge.Select(ByWeight),
        ];

        double ByWeight(double _, int j) =>
            Covariance.Lengths[j] * Points.Zip(byRidgeCoordinate, (x, by) => by * x[j]).Sum();
    }

    [MethodImpl(Compilation.HotLoop)]
    private static double[] Covariances(Covariance covariance, double[] point, ReadOnlySpan<double[]> others)
    {
        double[] row = new double[others.Length];
        for (int k = 0; k < row.Length; k++)
        {
            row[k] = covariance.Between(point, others[k]);
        }

        return row;
    }
}
