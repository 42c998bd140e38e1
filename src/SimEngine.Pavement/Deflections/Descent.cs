using SimEngine.Regression;
using static SimEngine.Numerics.Vectors;

namespace SimEngine.Pavement.Deflections;

/// <summary>Residuals at a point, with their slopes by each coordinate.</summary>
internal sealed record Linearized(double[] Point, double[] Residuals, double[][] Slopes)
{
    public double Squares { get; } = Dot(Residuals, Residuals);
}

/// <summary>
/// One search for the least sum of squares within bounds, by Levenberg and Marquardt's method. It says where to
/// evaluate next, so that several searches can share the lanes of a vector.
/// </summary>
/// <remarks>A coordinate that the slope presses against its bound is held there for that step.</remarks>
internal sealed class Descent(double[] start, Interval[] bounds)
{
    private const int MostSteps = 150;
    private const double LongestStep = 1.5, Settled = 1e-6;

    private double damping = 1e-4;
    private int steps;

    /// <summary>Where to evaluate next; null once the search has ended.</summary>
    public double[]? Trial { get; private set; } = Within(start, bounds);

    /// <summary>The best point so far; null if the model has no value at the start.</summary>
    public Linearized? Best { get; private set; }

    public void Learn(Linearized atTrial)
    {
        bool isBetter = atTrial.Squares < (Best?.Squares ?? double.PositiveInfinity);
        bool hasStalled = isBetter && Best?.Squares - atTrial.Squares < 1e-9 * atTrial.Squares;
        (Best, damping) = isBetter ? (atTrial, damping / 5) : (Best, (4 * damping) + 1e-9);
        Trial = Best is null || hasStalled || ++steps > MostSteps ? null : Step(Best);
    }

    private static double[] Within(double[] point, Interval[] bounds) =>
        [.. point.Zip(bounds, (x, bound) => Math.Clamp(x, bound.Lower, bound.Upper))];

    private double[]? Step(Linearized from)
    {
        int size = bounds.Length;
        double[] downhill = new double[size];
        bool[] isHeld = new bool[size];
        double[][] normal = new double[size][];
        for (int j = 0; j < size; j++)
        {
            double slope = -Dot(from.Slopes[j], from.Residuals);
            isHeld[j] = slope < 0 ? from.Point[j] <= bounds[j].Lower : from.Point[j] >= bounds[j].Upper;
            downhill[j] = isHeld[j] ? 0 : slope;
            normal[j] = new double[j + 1];
            for (int k = 0; k <= j; k++)
            {
                normal[j][k] = isHeld[j] || isHeld[k] ? 0 : Dot(from.Slopes[j], from.Slopes[k]);
            }

            normal[j][j] += damping + 1e-14;
        }

        if (TriangularFactor.Of(normal) is not { } factor)
        {
            return null;
        }

        double[] step = factor.SolveTransposed(factor.Whiten(downhill));
        double length = Math.Sqrt(Dot(step, step));
        return length > Settled ? Within(Add(from.Point, Math.Min(1, LongestStep / length), step), bounds) : null;
    }
}
