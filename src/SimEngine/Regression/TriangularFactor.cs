using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SimEngine.Kernels.Lanes;

namespace SimEngine.Regression;

/// <summary>
/// The factor L of a covariance matrix L Lᵀ with some hundreds of rows. Unlike Math.NET's, it reports a matrix
/// that is not positive definite without throwing, as a search often meets one. Sums have one order on every processor.
/// </summary>
internal sealed class TriangularFactor
{
    private TriangularFactor(double[][] rows) => Rows = rows;

    /// <summary>Each row, up to the diagonal.</summary>
    public double[][] Rows { get; }

    public double LogDeterminant => 2 * Rows.Sum(row => Math.Log(row[^1]));

    /// <summary>Factors a lower triangle in place. Null if the matrix is not positive definite.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public static TriangularFactor? Of(double[][] rows)
    {
        for (int j = 0; j < rows.Length; j++)
        {
            ReadOnlySpan<double> known = rows[j].AsSpan(0, j);
            double pivot = Math.Sqrt(rows[j][j] - Dot(known, known));
            if (!double.IsNormal(pivot))
            {
                return null;
            }

            rows[j][j] = pivot;
            for (int i = j + 1; i < rows.Length; i++)
            {
                rows[i][j] = (rows[i][j] - Dot(known, rows[i])) / pivot;
            }
        }

        return new(rows);
    }

    /// <summary>The inner product over the length of the first, as eight interleaved sums.</summary>
    [MethodImpl(Compilation.Inline)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector256<double>> x = MemoryMarshal.Cast<double, Vector256<double>>(a);
        ReadOnlySpan<Vector256<double>> y = MemoryMarshal.Cast<double, Vector256<double>>(b[..a.Length]);
        Vector256<double> even = default, odd = default;
        int pairs = x.Length / 2;
        for (int i = 0; i < 2 * pairs; i += 2)
        {
            even += x[i] * y[i];
            odd += x[i + 1] * y[i + 1];
        }

        Vector256<double> both = even + odd;
        double sum = both[0] + both[1] + (both[2] + both[3]);
        for (int i = 8 * pairs; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>The v with L v = b.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public double[] Whiten(double[] b)
    {
        double[] v = new double[b.Length];
        for (int i = 0; i < v.Length; i++)
        {
            v[i] = (b[i] - Dot(v.AsSpan(0, i), Rows[i])) / Rows[i][i];
        }

        return v;
    }

    /// <summary>The x with Lᵀ x = v.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public double[] SolveTransposed(double[] v)
    {
        double[] x = [.. v];
        for (int i = x.Length - 1; i >= 0; i--)
        {
            double[] row = Rows[i];
            x[i] /= row[i];
            for (int j = 0; j < i; j++)
            {
                x[j] -= row[j] * x[i];
            }
        }

        return x;
    }

    /// <summary>The lower triangle of (L Lᵀ)⁻¹.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public double[][] Inverse()
    {
        // The columns of L⁻¹, each from its diagonal down.
        int size = Rows.Length;
        double[][] columns = new double[size][], inverse = new double[size][];
        for (int i = 0; i < size; i++)
        {
            double[] row = Rows[i];
            columns[i] = new double[size - i];
            columns[i][0] = 1 / row[i];
            for (int j = 0; j < i; j++)
            {
                columns[j][i - j] = -Dot(row.AsSpan(j, i - j), columns[j]) * columns[i][0];
            }
        }

        for (int i = 0; i < size; i++)
        {
            inverse[i] = new double[i + 1];
            for (int j = 0; j <= i; j++)
            {
                inverse[i][j] = Dot(columns[i], columns[j].AsSpan(i - j));
            }
        }

        return inverse;
    }
}
