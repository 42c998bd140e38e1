using static SimEngine.Regression.TriangularFactor;

namespace SimEngine.Regression;

/// <summary>
/// The covariance of a response at two points, over a common variance. With x and y divided by the lengths, it is
/// ρ(|x - y|²) + c + a x·y + b (x·y)².
/// </summary>
/// <remarks>
/// The last three terms are a quadratic trend with random coefficients. Unlike a trend that is fitted by least squares,
/// it needs no more runs than there are terms, and it fades where the runs do not bear it out.
/// </remarks>
/// <param name="Smoothness">ρ.</param>
/// <param name="Lengths">For each input, the distance over which the response changes.</param>
/// <param name="Linear">a.</param>
/// <param name="Quadratic">b.</param>
/// <param name="Noise">The variance of a run about the smooth response.</param>
internal sealed record Covariance(
    Smoothness Smoothness, double[] Lengths, double Linear, double Quadratic, double Noise)
{
    /// <summary>c, which leaves the response's level all but free.</summary>
    public const double Level = 10;

    /// <summary>
    /// Weights of the inputs, whose sum is one more coordinate of a scaled point; empty for none. Many responses bend
    /// along one oblique direction, which lengths along the axes would take hundreds of runs to follow.
    /// </summary>
    public double[] Ridge { get; init; } = [];

    /// <summary>
    /// For each input a rate s, by which it is first turned from x into (e^(sx) - 1) / s; empty for none. That undoes a
    /// logarithm, for a response that is simpler without, such as a sum of lognormal loads. A rate of 0 does nothing.
    /// </summary>
    public double[] Rates { get; init; } = [];

    /// <summary>The logarithms of the lengths, of a, b and the noise, and then the ridge's weights.</summary>
    public double[] Parameters => [.. Lengths.Concat([Linear, Quadratic, Noise]).Select(x => Math.Log(x)), .. Ridge];

    /// <summary>One of the same kind, with other <see cref="Parameters"/>.</summary>
    public Covariance With(double[] parameters)
    {
        double[] values = Array.ConvertAll(parameters[..^Ridge.Length], Math.Exp);
        return this with
        {
            Lengths = values[..^3],
            Linear = values[^3],
            Quadratic = values[^2],
            Noise = values[^1],
            Ridge = parameters[^Ridge.Length..],
        };
    }

    public double[] Scaled(double[] point)
    {
        point = Rates.Length == 0 ? point : [.. point.Zip(Rates, (x, s) => s == 0 ? x : (Math.Exp(s * x) - 1) / s)];
        IEnumerable<double> scaled = point.Select((x, j) => x / Lengths[j]);
        return Ridge.Length == 0 ? [.. scaled] : [.. scaled, Dot(Ridge, point)];
    }

    /// <summary>The trend's part, where x·y has some value.</summary>
    public double Trend(double product) => Level + (product * (Linear + (Quadratic * product)));

    /// <summary>Between two scaled points, without the noise.</summary>
    public double Between(double[] x, double[] y) => Smoothness.At(SquaredDistance(x, y)).Value + Trend(Dot(x, y));

    public static double SquaredDistance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double sum = 0;
        for (int j = 0; j < x.Length; j++)
        {
            sum += (x[j] - y[j]) * (x[j] - y[j]);
        }

        return sum;
    }

    public static double DistanceToNearest(IReadOnlyList<double[]> others, ReadOnlySpan<double> x)
    {
        double least = double.MaxValue;
        for (int i = 0; i < others.Count; i++)
        {
            least = Math.Min(least, SquaredDistance(x, others[i]));
        }

        return Math.Sqrt(least);
    }
}
