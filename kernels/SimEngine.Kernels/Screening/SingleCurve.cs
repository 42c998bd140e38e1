using SimEngine.Kernels.Curves;
using SimEngine.Kernels.Graph;

namespace SimEngine.Kernels.Screening;

/// <summary>
/// A <see cref="Curve"/> in single precision: one short polynomial, whose error is measured on a fine grid.
/// </summary>
internal static class SingleCurve
{
    private const double FarthestScore = 5.25;
    private const int FewestTerms = 4, MostTerms = 16, GridPoints = 400;

    // The error that is aimed at, in the curve's rise over one standard deviation.
    private const double Aim = 2e-4;

    // For what the grid may miss between its points.
    private const double Safety = 1.5;

    public static Bounded Of(Curve curve, Bounded z)
    {
        double allowed = Math.Min(z.Bound.Size, FarthestScore), reach = allowed + z.Bound.LargestError;
        double[] grid = [.. Enumerable.Range(0, GridPoints + 1).Select(i => (2.0 * i / GridPoints) - 1)];
        double[] values = Array.ConvertAll(grid, t => curve.Approximation.Value(t * reach));
        double aim = Aim * Math.Abs(curve.Value(0.5) - curve.Value(-0.5));
        (double[] Coefficients, double Error) best = ([0], double.PositiveInfinity);
        for (int terms = FewestTerms; terms <= MostTerms && !(best.Error < aim); terms++)
        {
            double[] coefficients = Fit(t => curve.Approximation.Value(t * reach), terms);
            double misfit = grid.Zip(values).Max(point => Math.Abs(ValueAt(coefficients, point.First) - point.Second));
            double error = (Safety * misfit) + RoundingOf(coefficients);
            best = error < best.Error ? (coefficients, error) : best;
        }

        double steepest = values.Zip(values.Skip(1), (a, b) => Math.Abs(b - a)).Max() * GridPoints / (2 * reach);
        double absolute = best.Error + (Safety * steepest * (z.Bound.LargestError + (2 * reach * Bound.Rounding)));
        Node score = z.Bound.Size > allowed ? SingleGraph.Within(z.Node, allowed) : z.Node;
        return new(Horner(best.Coefficients, score * (1 / reach)), new(values.Min(), values.Max(), absolute, 0));
    }

    // The powers' coefficients, from the lowest, of the interpolation at Chebyshev nodes on -1 to 1.
    private static double[] Fit(Func<double, double> function, int terms)
    {
        double[] angles = [.. Enumerable.Range(0, terms).Select(i => Math.PI * (i + 0.5) / terms)];
        double[] values = Array.ConvertAll(angles, angle => function(Math.Cos(angle)));
        double[] powers = new double[terms], previous = new double[terms], current = new double[terms];
        current[0] = 1;
        for (int degree = 0; degree < terms; degree++)
        {
            double weight = values.Zip(angles, (value, angle) => value * Math.Cos(degree * angle)).Sum()
                * (degree == 0 ? 1 : 2) / terms;
            double[] next = new double[terms];
            for (int power = 0; power < terms; power++)
            {
                powers[power] += weight * current[power];
                next[power] = ((degree == 0 ? 1 : 2) * (power == 0 ? 0 : current[power - 1])) - previous[power];
            }

            (previous, current) = (current, next);
        }

        return powers;
    }

    private static double ValueAt(double[] coefficients, double t) =>
        coefficients.Reverse().Aggregate((sum, coefficient) => (sum * t) + coefficient);

    // The coefficient of t^k is rounded once, and goes through k + 1 more roundings.
    private static double RoundingOf(double[] coefficients) =>
        Bound.Rounding * coefficients.Select((coefficient, power) => (power + 2) * Math.Abs(coefficient)).Sum();

    private static Node Horner(double[] coefficients, Node t) => coefficients.Reverse().Select(c => (Node)c)
        .Aggregate((sum, coefficient) => Node.Apply(Operation.MultiplyAdd, sum, t, coefficient));
}
