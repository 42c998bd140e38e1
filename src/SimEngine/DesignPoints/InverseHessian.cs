using static SimEngine.Numerics.Vectors;

namespace SimEngine.Methods;

/// <summary>
/// The BFGS estimate H of the inverse Hessian of a Lagrangian, kept positive definite by Powell's damping.
/// </summary>
internal sealed class InverseHessian(int dimension)
{
    private double[][]? rows;

    public double[] Times(double[] vector) => rows is null ? vector : Array.ConvertAll(rows, row => Dot(row, vector));

    /// <summary>Learns from one step.</summary>
    /// <param name="s">The step.</param>
    /// <param name="y">The change in the Lagrangian's gradient.</param>
    /// <param name="expected">The change that the present estimate predicts, H⁻¹s.</param>
    public void Update(double[] s, double[] y, double[] expected)
    {
        double predicted = Dot(s, expected), actual = Dot(s, y);
        if (actual < 0.2 * predicted)
        {
            y = Add(expected, 0.8 * predicted / (predicted - actual), Add(y, -1, expected));
            actual = Dot(s, y);
        }

        if (!(actual > 0 && double.IsFinite(actual)))
        {
            return;
        }

        double[] hy = Times(y);
        double weight = (1 + (Dot(y, hy) / actual)) / actual;
        rows ??= [.. Enumerable.Range(0, dimension)
            .Select(i => Enumerable.Range(0, dimension).Select(j => i == j ? 1.0 : 0).ToArray())];
        for (int i = 0; i < dimension; i++)
        {
            rows[i] = Add(Add(rows[i], (weight * s[i]) - (hy[i] / actual), s), -s[i] / actual, hy);
        }
    }
}
