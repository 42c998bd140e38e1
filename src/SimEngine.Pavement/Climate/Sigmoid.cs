using MathNet.Numerics.LinearAlgebra;

namespace SimEngine.Pavement.Climate;

/// <summary>A master curve in plain numbers, with log E from Lower to Upper, and how well it fits.</summary>
/// <remarks>
/// The fit is Levenberg and Marquardt's, holding a parameter that presses on its bound. Math.NET's maps bounds through
/// a sine, whose slope vanishes at the very bounds where this fit usually ends.
/// </remarks>
internal sealed record Sigmoid(double Lower, double Upper, double Beta, double Gamma, double Energy)
{
    private const int MostSteps = 500;

    private static readonly double[] FirstBetas = [-1.5, 0], FirstEnergies = [1.2e5, 2.4e5];

    public double SumOfSquares { get; private init; }

    private double[] Parameters => [Lower, Upper, Beta, Gamma, Energy];

    public static Sigmoid Fit(Point[] points, Interval lower, Interval upper)
    {
        Interval[] bounds = [lower, upper, new(-10, 10), new(-3, -0.01), new(2e4, 1e6)];
        IEnumerable<Sigmoid> starts =
            from beta in FirstBetas
            from energy in FirstEnergies
            select Within(bounds, [lower.Upper - 1, upper.Lower + 0.2, beta, -0.5, energy], points);
        return starts.Select(start => Descend(start, points, bounds)).MinBy(fit => fit.SumOfSquares)!;
    }

    private static Sigmoid Within(Interval[] bounds, IEnumerable<double> parameters, Point[] points)
    {
        double[] x = [.. parameters.Zip(bounds, (value, range) => Math.Clamp(value, range.Lower, range.Upper))];
        var curve = new Sigmoid(Lower: x[0], Upper: x[1], Beta: x[2], Gamma: x[3], Energy: x[4]);
        return curve with { SumOfSquares = points.Sum(point => Math.Pow(curve.Residual(point), 2)) };
    }

    private static Sigmoid Descend(Sigmoid here, Point[] points, Interval[] bounds)
    {
        double damping = 1e-2;
        for (int steps = 0; steps < MostSteps && damping < 1e12; steps++)
        {
            double[] step = here.Step(points, bounds, damping);
            Sigmoid next = Within(bounds, here.Parameters.Zip(step, (value, change) => value + change), points);
            (here, damping) = next.SumOfSquares < here.SumOfSquares ? (next, damping / 3) : (here, damping * 10);
        }

        return here;
    }

    private double[] Step(Point[] points, Interval[] bounds, double damping)
    {
        var slopes = Matrix<double>.Build.DenseOfRowArrays(points.Select(Slopes));
        var residuals = Vector<double>.Build.Dense([.. points.Select(Residual)]);
        Vector<double> descent = slopes.TransposeThisAndMultiply(residuals);
        Matrix<double> normal = slopes.TransposeThisAndMultiply(slopes);
        foreach (var (i, value) in Parameters.Index())
        {
            double diagonal = (normal[i, i] * (1 + damping)) + 1e-30;
            if (descent[i] > 0 ? value >= bounds[i].Upper : value <= bounds[i].Lower)
            {
                normal.ClearRow(i);
                normal.ClearColumn(i);
                descent[i] = 0;
            }

            normal[i, i] = diagonal;
        }

        return [.. normal.Solve(descent)];
    }

    private double Reached(Point point) => 1 / (1 + Math.Exp(Beta + (Gamma * LogReduced(point))));

    private double LogReduced(Point point) => point.LogFrequency + (Energy * point.Coldness);

    private double Residual(Point point) => point.LogModulus - double.Lerp(Lower, Upper, Reached(point));

    private double[] Slopes(Point point)
    {
        double reached = Reached(point), ofExponent = (Lower - Upper) * reached * (1 - reached);
        return [1 - reached, reached, ofExponent, ofExponent * LogReduced(point), ofExponent * Gamma * point.Coldness];
    }

    /// <summary>A test. Its coldness times the activation energy shifts its log frequency.</summary>
    internal readonly record struct Point(double LogFrequency, double Coldness, double LogModulus);
}
