using SimEngine.Formulas;
using SimEngine.Kernels.Graph;
using SimEngine.Numerics;

namespace SimEngine.Pavement;

/// <summary>
/// Poisson counts by inversion, from a table of every count within ten standard deviations of the mean.
/// </summary>
internal static class Poisson
{
    public static Expression FromStandardNormal(double mean, Expression z)
    {
        double reach = (10 * Math.Sqrt(mean)) + 20, first = Math.Max(0, Math.Floor(mean - reach));
        double[] cumulative = new double[(int)(2 * reach)];
        double term = 1, sum = 0;
        for (int i = 0; i < cumulative.Length; i++)
        {
            cumulative[i] = sum += term;
            term *= mean / (first + i + 1);
        }

        return new(Node.Call(new DelegateModel(Count, "the Poisson count of the passes"), [z.Node])[0]);

        double Count(ReadOnlySpan<double> x)
        {
            int found = Array.BinarySearch(cumulative, sum * StandardNormal.Cdf(x[0]));
            return first + (found < 0 ? ~found : found);
        }
    }
}
