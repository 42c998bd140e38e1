using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using SimEngine.Kernels.Graph;

namespace SimEngine.Surfaces;

/// <summary>
/// A full second-order polynomial. Its terms are 1, then for each i: x(i), and x(i) x(j) for every j from i on.
/// </summary>
internal sealed class Quadratic
{
    private readonly double[] coefficients;

    private Quadratic(double[] coefficients) => this.coefficients = coefficients;

    /// <summary>The least-squares fit, by QR factorization.</summary>
    public static Quadratic Fit(double[][] points, double[] values)
    {
        QR<double> factors = Matrix<double>.Build.DenseOfRows(points.Select(Terms)).QR(QRMethod.Thin);
        return factors.IsFullRank
            ? new([.. factors.Solve(Vector<double>.Build.Dense(values))])
            : throw new AnalysisException("The design's points do not determine a second-order surface.");
    }

    /// <summary>Each coefficient, with the indices of the factors that it multiplies.</summary>
    public IEnumerable<(int[] Factors, double Coefficient)> Coefficients(int factors) =>
        Exponents(factors).Zip(coefficients);

    /// <summary>The polynomial as a graph, nested so that each coefficient costs one multiply-add.</summary>
    public Node Of(Node[] x)
    {
        int next = 0;
        Node sum = coefficients[next++];
        for (int i = 0; i < x.Length; i++)
        {
            Node slope = coefficients[next++];
            for (int j = i; j < x.Length; j++)
            {
                slope += coefficients[next++] * x[j];
            }

            sum += slope * x[i];
        }

        return sum;
    }

    private static IEnumerable<double> Terms(double[] x) =>
        Exponents(x.Length).Select(factors => factors.Aggregate(1.0, (product, i) => product * x[i]));

    private static IEnumerable<int[]> Exponents(int factors) => Enumerable.Range(0, factors)
        .SelectMany(i => Enumerable.Range(i, factors - i).Select(j => new[] { i, j }).Prepend([i])).Prepend([]);
}
