using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Primitives;

namespace SimEngine.Regression;

/// <summary>
/// Predicts at up to a tile of points, whose input j is the column at j * Tile.Size. With no room for standard errors
/// it gives only the means, which is several times quicker.
/// </summary>
internal delegate void Predictor(ReadOnlySpan<double> inputs, Span<double> means, Span<double> errors, int count);

/// <summary>Kriging's predictions, with a point in each vector lane. They are the same at every width.</summary>
internal static class KrigingLanes
{
    /// <summary>A predictor for use by one thread.</summary>
    public static Predictor Of(Kriging kriging, VectorWidth width) => width switch
    {
        VectorWidth.Bits512 => new InLanes<Twin<Lanes512>>(kriging).Predict,
        VectorWidth.Bits256 => new InLanes<Twin<Lanes256>>(kriging).Predict,
        _ => new InLanes<Twin<Lanes128>>(kriging).Predict,
    };

    private sealed class InLanes<T>(Kriging kriging)
        where T : unmanaged, ILanes<T>
    {
        private readonly Covariance covariance = kriging.Covariance;
        private readonly double[] squares = Array.ConvertAll(kriging.Points, x => TriangularFactor.Dot(x, x));
        private readonly Columns<T> point = new(1, kriging.Points[0].Length);
        private readonly Columns<T> covariances = new(1, kriging.Points.Length);

        [MethodImpl(Compilation.HotLoop)]
        public void Predict(ReadOnlySpan<double> inputs, Span<double> means, Span<double> errors, int count)
        {
            int lanes = Unsafe.SizeOf<T>() / sizeof(double);
            for (int group = 0; group * lanes < count; group++)
            {
                Scale(inputs[(group * lanes)..], out T square);
                Products();
                Covary(in square, ref MemoryMarshal.Cast<double, T>(means)[group]);
                if (!errors.IsEmpty)
                {
                    Whiten();
                    Error(in square, ref MemoryMarshal.Cast<double, T>(errors)[group]);
                }
            }
        }

        [MethodImpl(Compilation.HotLoop)]
        private void Scale(ReadOnlySpan<double> inputs, out T square)
        {
            Span<T> x = point[0];
            x[^1] = 0;
            for (int j = 0; j < covariance.Lengths.Length; j++)
            {
                T input = MemoryMarshal.Cast<double, T>(inputs[(j * Tile.Size)..])[0];
                if (covariance.Rates.Length > 0 && covariance.Rates[j] is not 0 and var rate)
                {
                    input = (Exp.Of(input * rate) - 1) / rate;
                }

                x[j] = input / covariance.Lengths[j];
                if (covariance.Ridge.Length > 0)
                {
                    x[^1] = T.MultiplyAdd(input, covariance.Ridge[j], x[^1]);
                }
            }

            square = 0;
            foreach (T coordinate in x)
            {
                square = T.MultiplyAdd(coordinate, coordinate, square);
            }
        }

        [MethodImpl(Compilation.HotLoop)]
        private void Products()
        {
            Span<T> x = point[0], products = covariances[0];
            for (int i = 0; i < products.Length; i++)
            {
                double[] run = kriging.Points[i];
                T product = 0;
                for (int j = 0; j < run.Length; j++)
                {
                    product = T.MultiplyAdd(x[j], run[j], product);
                }

                products[i] = product;
            }
        }

        // Turns the products into covariances, by |x - y|² = |x|² + |y|² - 2 x·y.
        [MethodImpl(Compilation.HotLoop)]
        private void Covary(in T square, ref T mean)
        {
            Span<T> k = covariances[0];
            var (smoothness, weights) = (covariance.Smoothness, kriging.Weights);
            T sum = kriging.Offset;
            for (int i = 0; i < k.Length; i++)
            {
                T distance = T.Abs(T.MultiplyAdd(k[i], -2, square + squares[i]));
                T exponent = distance * 0.5, factor = 1;
                if (!smoothness.IsGaussian)
                {
                    exponent = T.Sqrt(distance * smoothness.Stretch);
                    factor = T.MultiplyAdd(T.MultiplyAdd(exponent, smoothness.Bend, 1), exponent, 1);
                }

                k[i] = T.MultiplyAdd(factor, Exp.Of(-exponent), Trend(k[i]));
                sum = T.MultiplyAdd(k[i], weights[i], sum);
            }

            mean = sum;
        }

        // Solves L v = k in place. Four rows at a time share each load of v.
        [MethodImpl(Compilation.HotLoop)]
        private void Whiten()
        {
            Span<T> v = covariances[0];
            double[][] rows = kriging.Factor.Rows;
            for (int first = 0; first < v.Length; first += 4)
            {
                int done = first + 4 <= v.Length ? SubtractFromFour(first) : 0;
                for (int i = first; i < Math.Min(first + 4, v.Length); i++)
                {
                    double[] row = rows[i];
                    T rest = v[i];
                    for (int j = done; j < i; j++)
                    {
                        rest = T.MultiplyAdd(v[j], -row[j], rest);
                    }

                    v[i] = rest * (1 / row[i]);
                }
            }
        }

        [MethodImpl(Compilation.HotLoop)]
        private int SubtractFromFour(int first)
        {
            Span<T> v = covariances[0], known = v[..first];
            double[][] rows = kriging.Factor.Rows;
            ReadOnlySpan<double> a = rows[first].AsSpan(0, first), b = rows[first + 1].AsSpan(0, first);
            ReadOnlySpan<double> c = rows[first + 2].AsSpan(0, first), d = rows[first + 3].AsSpan(0, first);
            T ofA = 0, ofB = 0, ofC = 0, ofD = 0;
            for (int j = 0; j < known.Length; j++)
            {
                T value = known[j];
                ofA = T.MultiplyAdd(value, a[j], ofA);
                ofB = T.MultiplyAdd(value, b[j], ofB);
                ofC = T.MultiplyAdd(value, c[j], ofC);
                ofD = T.MultiplyAdd(value, d[j], ofD);
            }

            v[first] -= ofA;
            v[first + 1] -= ofB;
            v[first + 2] -= ofC;
            v[first + 3] -= ofD;
            return first;
        }

        [MethodImpl(Compilation.HotLoop)]
        private void Error(in T square, ref T error)
        {
            T unexplained = 1 + Trend(square);
            foreach (T v in covariances[0])
            {
                unexplained = T.MultiplyAdd(v, -v, unexplained);
            }

            error = T.Sqrt(T.Abs(unexplained) * kriging.Variance);
        }

        [MethodImpl(Compilation.Inline)]
        private T Trend(T product) =>
            T.MultiplyAdd(T.MultiplyAdd(product, covariance.Quadratic, covariance.Linear), product, Covariance.Level);
    }
}
