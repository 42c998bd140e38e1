using MathNet.Numerics.LinearAlgebra;
using static SimEngine.Numerics.Vectors;

namespace SimEngine.Methods;

/// <summary>
/// The covariance of a normal distribution in standard space: a few axes with standard deviations of their own, one
/// standard deviation for the rest of some coordinates, and 1 for the other coordinates.
/// </summary>
/// <remarks>
/// A full covariance has too many numbers to estimate from a few hundred points, and its noise would ruin the weights.
/// </remarks>
internal sealed class Shape(int[] active, double spread, (double[] Direction, double Spread)[] axes)
{
    private const int MostForEigenvectors = 30, PointsForEachCoordinate = 8;
    private const double Narrowest = 1e-9;

    private readonly double logVolume =
        ((active.Length - axes.Length) * Math.Log(spread)) + axes.Sum(axis => Math.Log(axis.Spread));

    /// <summary>This shape with its narrow sides eased, to cover what the points of a fit did not reach.</summary>
    public Shape Widened => field ??= new(
        active, Widen(spread), Array.ConvertAll(axes, axis => (axis.Direction, Widen(axis.Spread))));

    /// <summary>A rough cost of its density and of the widened one.</summary>
    public double Nanoseconds => 50 + (4.0 * active.Length * (1 + axes.Length));

    /// <param name="offsets">Points less their mean, in the active coordinates.</param>
    /// <param name="mean">That mean.</param>
    /// <param name="active">The coordinates.</param>
    public static Shape Fit(double[][] offsets, double[] mean, int[] active)
    {
        bool hasEnough = active.Length <= MostForEigenvectors
            && offsets.Length >= PointsForEachCoordinate * active.Length;
        double[][] directions = hasEnough ? UnusualDirections(offsets)
            : Length(mean) > 1 && active.Length > 1 ? [Scale(1 / Length(mean), mean)]
            : [];
        double[] variances = Array.ConvertAll(directions, axis => offsets.Average(x => Math.Pow(Dot(x, axis), 2)));
        double rest = (offsets.Average(x => Dot(x, x)) - variances.Sum()) / (active.Length - directions.Length);
        return new Shape(
            active,
            rest is > 0.8 and < 1.2 ? 1 : Deviation(rest),
            [.. directions.Zip(variances, (direction, variance) => (direction, Deviation(variance)))]);

        static double Deviation(double variance) => Math.Sqrt(Math.Max(variance, Narrowest * Narrowest));
    }

    /// <summary>Turns standard normal variates into an offset of this shape.</summary>
    public void Stretch(Span<double> variates)
    {
        Span<double> along = stackalloc double[axes.Length];
        for (int k = 0; k < axes.Length; k++)
        {
            for (int j = 0; j < active.Length; j++)
            {
                along[k] += axes[k].Direction[j] * variates[active[j]];
            }
        }

        for (int j = 0; j < active.Length; j++)
        {
            variates[active[j]] *= spread;
            for (int k = 0; k < axes.Length; k++)
            {
                variates[active[j]] += (axes[k].Spread - spread) * along[k] * axes[k].Direction[j];
            }
        }
    }

    /// <summary>The density about a centre, over the standard normal one.</summary>
    public double DensityRatio(ReadOnlySpan<double> u, double[] centre)
    {
        Span<double> offset = stackalloc double[active.Length];
        double square = 0, exponent = 0;
        for (int j = 0; j < active.Length; j++)
        {
            offset[j] = u[active[j]] - centre[active[j]];
            square += u[active[j]] * u[active[j]];
        }

        foreach (var (direction, axisSpread) in axes)
        {
            double along = Dot(offset, direction);
            exponent += along * along / (axisSpread * axisSpread);
            for (int j = 0; j < active.Length; j++)
            {
                offset[j] -= along * direction[j];
            }
        }

        exponent += Dot(offset, offset) / (spread * spread);
        return Math.Exp(((square - exponent) / 2) - logVolume);
    }

    // In many dimensions, a much wider distribution would have nothing in common with the fitted one.
    private double Widen(double narrow) => Math.Max(narrow, Math.Min(1, narrow * (1 + (1 / Math.Sqrt(active.Length)))));

    // The principal axes whose variances stand clear of the median one.
    private static double[][] UnusualDirections(double[][] offsets)
    {
        var points = Matrix<double>.Build.DenseOfRowArrays(offsets);
        var principal = points.TransposeThisAndMultiply(points).Evd(Symmetricity.Symmetric);
        double[] variances = [.. principal.EigenValues.Select(value => Math.Max(0, value.Real))];
        double median = variances.Order().ElementAt(variances.Length / 2);
        return
        [
            .. from axis in variances.Index()
               where axis.Item < 0.3 * median || axis.Item > 2.5 * median
               select principal.EigenVectors.Column(axis.Index).ToArray(),
        ];
    }
}
