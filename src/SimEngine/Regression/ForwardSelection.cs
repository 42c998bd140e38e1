using System.Runtime.CompilerServices;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using SimEngine.Kernels.Lanes;
using static SimEngine.Regression.TriangularFactor;

namespace SimEngine.Regression;

/// <summary>
/// Least squares on a few of many columns. Each step takes the column that explains most of what is left, and the
/// step with the best score is kept.
/// </summary>
/// <remarks>
/// The score is the logarithm of the leave-one-out error. The best of many columns fits even noise, so it is charged
/// for its terms and for the number of ways to choose them, as in the extended criterion of Chen and Chen (2008).
/// </remarks>
internal sealed class ForwardSelection
{
    private const int MostTerms = 200;

    // A column with less of its square left than this depends on those that were taken.
    private const double Dependent = 1e-10;

    // A smaller share of the values' squares is rounding error.
    private const double Exact = 1e-26;

    /// <param name="columns">The candidates. The first is always taken.</param>
    /// <param name="values">What to fit.</param>
    public ForwardSelection(double[][] columns, double[] values)
    {
        // What is left of the values and of each column, once their parts along the chosen ones are taken out.
        double[] residual = [.. values], leverage = new double[values.Length];
        double[][] rest = Array.ConvertAll(columns, column => column.ToArray());
        double[] squares = Array.ConvertAll(columns, column => Dot(column, column));
        double floor = (Exact * Dot(values, values)) + double.Epsilon;
        List<int> taken = [];
        for (int next = 0; next >= 0 && taken.Count < Math.Min(MostTerms, 2 * values.Length / 3); next = Best())
        {
            taken.Add(next);
            double length = Math.Sqrt(Dot(rest[next], rest[next]));
            double[] unit = Array.ConvertAll(rest[next], x => x / length);
            Array.ForEach(rest, column => Remove(unit, column));
            Remove(unit, residual);
            leverage = [.. leverage.Zip(unit, (h, q) => h + (q * q))];

            double error = residual.Zip(leverage, (r, h) => Math.Pow(r / Math.Max(1 - h, 1e-8), 2)).Sum();
            double choices = SpecialFunctions.BinomialLn(columns.Length, taken.Count);
            double charge = (taken.Count * Math.Log(values.Length)) + (2 * choices);
            double score = Math.Log(error + floor) + (charge / values.Length);
            if (taken.Count == 1 || score < Score)
            {
                (Score, Chosen) = (score, [.. taken]);
            }
        }

        QR<double> factors = Matrix<double>.Build.DenseOfColumnArrays(Chosen.Select(i => columns[i])).QR(QRMethod.Thin);
        Coefficients = [.. factors.Solve(Vector<double>.Build.Dense(values))];

        int Best() => Enumerable.Range(0, rest.Length).Where(i => Dot(rest[i], rest[i]) > Dependent * squares[i])
            .DefaultIfEmpty(-1).MaxBy(i => i < 0 ? 0 : Math.Pow(Dot(rest[i], residual), 2) / Dot(rest[i], rest[i]));
    }

    /// <summary>The lower the better.</summary>
    public double Score { get; }

    public int[] Chosen { get; } = [];

    public double[] Coefficients { get; }

    [MethodImpl(Compilation.HotLoop)]
    private static void Remove(double[] unit, double[] vector)
    {
        double part = Dot(unit, vector);
        for (int i = 0; i < vector.Length; i++)
        {
            vector[i] -= part * unit[i];
        }
    }
}
