using SimEngine.Numerics;

namespace SimEngine.Sampling;

/// <summary>
/// A standardized variable as a series Σ a(k) h(k, z) of orthonormal Hermite polynomials in its normal score. By
/// Mehler's formula, two variables whose scores have the correlation r have the Pearson correlation Σ a(k) b(k) r^k,
/// so the Nataf equation needs no double integral.
/// </summary>
internal sealed class HermiteSeries
{
    private const int Terms = 200;

    private readonly Distribution distribution;
    private readonly double[] values, coefficients = new double[Terms];

    public HermiteSeries(Distribution distribution)
    {
        this.distribution = distribution;
        var (nodes, weights) = IsSmooth
            ? (NormalQuadrature.Nodes, NormalQuadrature.Weights)
            : NormalQuadrature.Around(distribution.Breaks);
        values = IsSmooth ? StandardizedAtUsualNodes() : Array.ConvertAll(nodes, Standardized);

        // The weights ride along in the recurrence, which keeps its terms bounded.
        double[] previous = new double[nodes.Length], current = [.. weights];
        for (int k = 1; k < Terms; k++)
        {
            double back = Math.Sqrt(k - 1), norm = 1 / Math.Sqrt(k);
            for (int i = 0; i < nodes.Length; i++)
            {
                previous[i] = ((nodes[i] * current[i]) - (back * previous[i])) * norm;
            }

            (previous, current) = (current, previous);
            coefficients[k] = Vectors.Dot(values, current);
        }
    }

    private bool IsSmooth => distribution.Breaks.Length == 0;

    /// <summary>The Pearson correlation with another variable, given that of their scores.</summary>
    public double Pearson(HermiteSeries other, double r)
    {
        // At ±1 the series converges slowest, and one score is the other or its negative.
        if (Math.Abs(r) == 1 && !(IsSmooth && other.IsSmooth))
        {
            double[] breaks = [.. distribution.Breaks, .. Vectors.Scale(r, other.distribution.Breaks)];
            var (nodes, weights) = NormalQuadrature.Around(breaks);
            return nodes.Zip(weights, (z, weight) => weight * Standardized(z) * other.Standardized(r * z)).Sum();
        }

        if (Math.Abs(r) == 1)
        {
            return values.Select(
                (x, i) => NormalQuadrature.Weights[i] * x * other.values[r > 0 ? i : values.Length - 1 - i]).Sum();
        }

        double sum = 0;
        for (int k = Terms - 1; k >= 1; k--)
        {
            sum = (sum + (coefficients[k] * other.coefficients[k])) * r;
        }

        return sum;
    }

    private double Standardized(double z) =>
        (distribution.FromStandardNormal(z) - distribution.Mean) / distribution.StandardDeviation;

    // Scaling by a power of two is exact, and keeps the squares in range.
    private double[] StandardizedAtUsualNodes()
    {
        int scale = Math.ILogB(distribution.FromStandardNormal(4) - distribution.FromStandardNormal(-4));
        double[] raw = [.. NormalQuadrature.Nodes.Select(z => Math.ScaleB(distribution.FromStandardNormal(z), -scale))];
        var (mean, standardDeviation) = NormalQuadrature.Moments(raw);
        return Array.ConvertAll(raw, x => (x - mean) / standardDeviation);
    }
}
