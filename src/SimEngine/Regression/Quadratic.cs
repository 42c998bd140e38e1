using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using SimEngine.Kernels.Graph;

namespace SimEngine.Regression;

/// <summary>
/// A full second-order polynomial. Its terms are 1, then for each i: x(i), and x(i) x(j) for every j from i on.
/// </summary>
internal sealed class Quadratic(double[] coefficients) : IApproximation
{
    /// <summary>The least-squares fit, by QR factorization.</summary>
    public static Quadratic Fit(double[][] points, double[] values)
    {
        QR<double> factors = Matrix<double>.Build.DenseOfRows(points.Select(TermsAt)).QR(QRMethod.Thin);
        return factors.IsFullRank
            ? new([.. factors.Solve(Vector<double>.Build.Dense(values))])
            : throw new AnalysisException("The design's points do not determine a second-order surface.");
    }

    /// <summary>The gradient at the origin.</summary>
    public double[] Slopes(int factors) =>
        [.. Exponents(factors).Zip(coefficients).Where(term => term.First.Length == 1).Select(term => term.Second)];

    /// <summary>The second-order part's value at a unit vector.</summary>
    public double Bend(double[] direction) => Exponents(direction.Length).Zip(coefficients)
        .Sum(term => term.First is [var i, var j] ? term.Second * direction[i] * direction[j] : 0);

    /// <summary>This polynomial plus amount × (direction · x)².</summary>
    public Quadratic Bent(double[] direction, double amount) => new([.. Exponents(direction.Length).Zip(
        coefficients, (factors, c) =>
            factors is [var i, var j] ? c + ((i == j ? 1 : 2) * amount * direction[i] * direction[j]) : c)]);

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

    public IEnumerable<(string Term, double Coefficient)> Terms(string[] inputs) => Names(inputs).Zip(coefficients);

    /// <summary>The name of each term: "1", "R", "R*R", "R*S".</summary>
    public static IEnumerable<string> Names(string[] inputs) => Exponents(inputs.Length)
        .Select(factors => string.Join('*', factors.Select(i => inputs[i]).DefaultIfEmpty("1")));

    private static IEnumerable<double> TermsAt(double[] x) =>
        Exponents(x.Length).Select(factors => factors.Aggregate(1.0, (product, i) => product * x[i]));

    /// <summary>The indices of the factors in each term.</summary>
    public static IEnumerable<int[]> Exponents(int factors) => Enumerable.Range(0, factors)
        .SelectMany(i => Enumerable.Range(i, factors - i).Select(j => new[] { i, j }).Prepend([i])).Prepend([]);
}
