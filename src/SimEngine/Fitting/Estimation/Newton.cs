using MathNet.Numerics.LinearAlgebra;

namespace SimEngine.Fitting;

/// <summary>Where a search for the greatest log-likelihood ended.</summary>
/// <param name="Point">The parameters.</param>
/// <param name="Value">The log-likelihood there.</param>
/// <param name="Covariance">The inverse of the observed information; null unless this is a proper maximum.</param>
/// <param name="Iterations">The steps taken.</param>
internal sealed record Maximum(double[] Point, double Value, Matrix<double>? Covariance, int Iterations);

/// <summary>Newton's method on a log-likelihood, with steps that are halved until they gain.</summary>
internal static class Newton
{
    private const int MostIterations = 200;

    // No step changes a parameter by more than this: the location, the logarithm of the scale, and the shape.
    private static readonly double[] Longest = [10, 2, 0.25];

    public static Maximum Maximize(Func<double[], Jet> function, double[] start, Func<double[], bool> hopeless)
    {
        var point = Vector<double>.Build.Dense([.. start]);
        Jet here = function(start);
        int n = start.Length, iteration = 0;
        for (; iteration < MostIterations && here.IsFinite && !hopeless(point.AsArray()); iteration++)
        {
            var gradient = Vector<double>.Build.Dense(here.Gradient[..n]);
            var (inverse, isProper) = Invert(-Matrix<double>.Build.DenseOfArray(here.Hessian).SubMatrix(0, n, 0, n));
            Vector<double> step = inverse * gradient;

            // g·step is the squared distance to the top in standard errors. On a plateau that is small too, but the
            // step is not.
            double distance = gradient * step;
            if (distance < 1e-10 && step.AbsoluteMaximum() < 1e-3)
            {
                return new([.. point + step], here.Value, isProper ? inverse : null, iteration);
            }

            step /= Math.Max(1, step.Select((s, i) => Math.Abs(s) / Longest[i]).Max());
            double noise = isProper && distance < 1e-2 ? 1e-11 * Math.Abs(here.Value) : 0;
            Jet next = function([.. point + step]);
            for (int halvings = 0; !(next.IsFinite && next.Value > here.Value - noise); halvings++)
            {
                if (halvings == 40)
                {
                    return new([.. point], here.Value, isProper && distance < 1e-6 ? inverse : null, iteration);
                }

                step /= 2;
                next = function([.. point + step]);
            }

            (point, here) = (point + step, next);
        }

        return new([.. point], here.Value, null, iteration);
    }

    // With the eigenvalues made positive, the step climbs even where the likelihood is not concave.
    private static (Matrix<double> Inverse, bool IsProper) Invert(Matrix<double> information)
    {
        var scale = Matrix<double>.Build.DenseOfDiagonalVector(
            information.Diagonal().Map(d => 1 / Math.Sqrt(Math.Abs(d) + 1e-200), Zeros.Include));
        var eigen = (scale * information * scale).Evd(Symmetricity.Symmetric);
        Vector<double> values = eigen.D.Diagonal();
        Matrix<double> axes = scale * eigen.EigenVectors;
        var reciprocals = Matrix<double>.Build.DenseOfDiagonalVector(
            values.Map(value => 1 / Math.Max(Math.Abs(value), 1e-12), Zeros.Include));
        return (axes * reciprocals * axes.Transpose(), values.Minimum() > 1e-8);
    }
}
