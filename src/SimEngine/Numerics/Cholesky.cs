namespace SimEngine.Numerics;

/// <summary>
/// The factor L of a correlation matrix L Lᵀ. Math.NET's signals a bad matrix by an exception and accepts pivots that
/// are only rounding error; naming the variables at fault needs many quiet, strict attempts.
/// </summary>
internal sealed class Cholesky
{
    private const double SmallestPivot = 1e-13;

    private readonly double[][] rows;

    private Cholesky(double[][] rows) => this.rows = rows;

    /// <summary>The entry of L in a row, and in a column up to the diagonal.</summary>
    public double this[int row, int column] => rows[row][column];

    /// <summary>Factors the rows and columns with these indices. Null if they are not positive definite.</summary>
    public static Cholesky? Factor(double[,] matrix, IReadOnlyList<int> indices)
    {
        double[][] rows = new double[indices.Count][];
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = new double[i + 1];
            for (int j = 0; j <= i; j++)
            {
                double rest = matrix[indices[i], indices[j]] - Vectors.Dot(rows[i].AsSpan(0, j), rows[j]);
                if (i == j && rest < SmallestPivot)
                {
                    return null;
                }

                rows[i][j] = i == j ? Math.Sqrt(rest) : rest / rows[j][j];
            }
        }

        return new Cholesky(rows);
    }

    /// <summary>The x with Lᵀ x = b.</summary>
    public double[] SolveTransposed(double[] b)
    {
        double[] x = [.. b];
        for (int i = x.Length - 1; i >= 0; i--)
        {
            x[i] /= rows[i][i];
            for (int j = 0; j < i; j++)
            {
                x[j] -= rows[i][j] * x[i];
            }
        }

        return x;
    }
}
