using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace SimEngine.Numerics;

/// <summary>
/// Expectations over a standard normal variate, by the trapezoidal rule. For a function that is analytic within a
/// distance d of the real line, the error falls as exp(-2πd/step); quantile functions have d near 2.8.
/// </summary>
internal static class NormalQuadrature
{
    private const double Step = 0.1;
    private const int Half = 370;

    /// <summary>From -37 to 37, symmetric about 0.</summary>
    public static double[] Nodes { get; } = [.. Enumerable.Range(-Half, (2 * Half) + 1).Select(i => i * Step)];

    public static double[] Weights { get; } = Array.ConvertAll(Nodes, z => Step * StandardNormal.Density(z));

    /// <summary>
    /// A rule for a function that jumps or turns steeply at some scores: Gauss-Legendre panels that end at those, and
    /// shrink towards them.
    /// </summary>
    public static (double[] Nodes, double[] Weights) Around(IEnumerable<double> breaks)
    {
        const double Reach = 14, Widest = 0.125;
        double[] offsets = [0, .. Enumerable.Range(1, 8).SelectMany(i => new[] { Math.Pow(4, -i), -Math.Pow(4, -i) })];
        double[] edges = [.. Generate.LinearRange(-Reach, Widest, Reach)
            .Concat(breaks.SelectMany(score => offsets.Select(offset => score + offset))).Distinct().Order()];
        (double Node, double Weight)[] rule =
        [
            .. from panel in edges.Zip(edges.Skip(1), (start, end) => new GaussLegendreRule(start, end, order: 6))
               from point in panel.Abscissas.Zip(panel.Weights)
               select (point.First, point.Second * StandardNormal.Density(point.First)),
        ];
        return (Array.ConvertAll(rule, point => point.Node), Array.ConvertAll(rule, point => point.Weight));
    }

    /// <summary>The mean of a function, from the nodes within some distance of 0.</summary>
    public static double Mean(Func<double, double> function, double reach) => Enumerable.Range(0, Nodes.Length)
        .Where(i => Math.Abs(Nodes[i]) <= reach).Sum(i => Weights[i] * function(Nodes[i]));

    /// <summary>The mean and standard deviation of a function, from its values at the nodes.</summary>
    public static (double Mean, double StandardDeviation) Moments(double[] values)
    {
        double median = values[Half];
        double mean = median + values.Select((x, i) => Weights[i] * (x - median)).Sum();
        return (mean, Math.Sqrt(values.Select((x, i) => Weights[i] * (x - mean) * (x - mean)).Sum()));
    }
}
