using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Random;
using SimEngine.Kernels.Simd;

namespace SimEngine.Methods;

/// <summary>The sums behind the Sobol indices of independent inputs.</summary>
/// <remarks>
/// Two samples A and B are drawn, and for each input a third, Cᵢ, that is A with input i from B. The first-order index
/// is E[f(B) (f(Cᵢ) - f(A))] / V (Saltelli), and the total one E[(f(Cᵢ) - f(A))²] / 2V (Jansen).
/// </remarks>
internal static class IndependentShares
{
    /// <summary>The sums of each first-order product, each total square, f and f².</summary>
    public static double[] Sums(
        Workspace workspace, NormalStream stream, long first, long samples, int n, double typical)
    {
        double[] sums = new double[(2 * n) + 2], a = new double[Tile.Size], b = new double[Tile.Size],
            c = new double[Tile.Size], spare = new double[Tile.Size];
        for (long done = 0; done < samples; done += Tile.Size)
        {
            int count = (int)Math.Min(Tile.Size, samples - done);
            workspace.Draw(stream, first + done);
            Evaluate(0, n, b, count);
            Evaluate(0, 0, a, count);
            for (int i = 0; i < count; i++)
            {
                sums[2 * n] += (a[i] + b[i]) / 2;
                sums[(2 * n) + 1] += ((a[i] * a[i]) + (b[i] * b[i])) / 2;
            }

            for (int j = 0; j < n; j++)
            {
                Evaluate(j, j + 1, c, count);
                for (int i = 0; i < count; i++)
                {
                    sums[j] += b[i] * (c[i] - a[i]);
                    sums[n + j] += (c[i] - a[i]) * (c[i] - a[i]) / 2;
                }
            }
        }

        return sums;

        // With the inputs in a range taken from B.
        void Evaluate(int from, int to, double[] values, int count)
        {
            Exchange(from, to);
            workspace.Evaluate(count);
            ReadOnlySpan<double> output = workspace.Output(0);
            for (int i = 0; i < count; i++)
            {
                values[i] = output[i] - typical;
            }

            Exchange(from, to);
        }

        void Exchange(int from, int to)
        {
            for (int j = from; j < to; j++)
            {
                workspace.Input(j).CopyTo(spare);
                workspace.Input(n + j).CopyTo(workspace.Input(j));
                spare.CopyTo(workspace.Input(n + j));
            }
        }
    }
}
