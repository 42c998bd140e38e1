using MathNet.Numerics.Statistics;
using SimEngine.Regression;
using static SimEngine.Numerics.Vectors;

namespace SimEngine.Pavement.Deflections;

/// <summary>Finds where the moduli or the thicknesses of a road change their level.</summary>
/// <remarks>
/// It takes the partition with the least squared distances from the sections' means, plus a charge for each section
/// (Jackson and others 2005). Distances are measured by the scatter between neighbouring stations. That includes the
/// fit's errors, so a trade between two layers counts for little.
/// </remarks>
internal static class UniformSections
{
    public const int FewestStations = 5;

    // A scatter that is added to the road's own, so that a change of a few percent is no reason to split.
    private const double LeastScatter = 0.05;

    // One station is drawn in to this many deviations from the median of its neighbours.
    private const double Wildest = 3;

    /// <summary>The stations of each section, for stations in their order along the road.</summary>
    public static IEnumerable<Range> Of(IReadOnlyList<Station> stations)
    {
        int n = stations.Count;
        if (n < 2 * FewestStations)
        {
            return [0..n];
        }

        double[][] all = [.. stations.Select(Figures)];
        int[] varying =
            [.. Enumerable.Range(0, all[0].Length).Where(j => Array.Exists(all, row => row[j] != all[0][j]))];
        double[][] points = Tamed(Whitened(Array.ConvertAll(all, row => Array.ConvertAll(varying, j => row[j]))));
        return Partition(points, charge: 1.5 * (varying.Length + 1) * Math.Log(n));
    }

    private static double[] Figures(Station station) =>
    [
        .. station.LogModuli.Concat(station.Thicknesses.Select(thickness => Math.Log(thickness)))
            .Select(figure => double.IsFinite(figure) ? figure : 0),
    ];

    // By the differences between neighbours, without the largest twentieth, among which are the changes themselves.
    private static double[][] Whitened(double[][] rows)
    {
        double[][] steps = [.. rows.Zip(rows.Skip(1), (a, b) => Add(b, -1, a)).OrderBy(step => Dot(step, step))];
        steps = steps[..(steps.Length - 1 - (steps.Length / 20))];
        double[][] covariance = [.. rows[0].Select((_, j) => Enumerable.Range(0, j + 1)
            .Select(k => steps.Average(step => step[j] * step[k] / 2) + (j == k ? LeastScatter * LeastScatter : 0))
            .ToArray())];
        return Array.ConvertAll(rows, TriangularFactor.Of(covariance)!.Whiten);
    }

    private static double[][] Tamed(double[][] rows)
    {
        return [.. rows.Select((row, i) => row.Select((x, j) => Near(x, MedianAround(i, j))).ToArray())];

        double MedianAround(int i, int j) =>
            rows.Skip(Math.Clamp(i - 2, 0, rows.Length - 5)).Take(5).Select(row => row[j]).Median();

        static double Near(double x, double median) => Math.Clamp(x, median - Wildest, median + Wildest);
    }

    // The squared distances are a constant, less |sum|² / count for each section.
    private static List<Range> Partition(double[][] points, double charge)
    {
        List<double[]> sums = [new double[points[0].Length]];
        Array.ForEach(points, point => sums.Add(Add(sums[^1], 1, point)));
        double[] least = [0, .. points.Select(_ => double.PositiveInfinity)];
        int[] starts = new int[least.Length];
        for (int end = FewestStations; end < least.Length; end++)
        {
            for (int start = 0; start <= end - FewestStations; start++)
            {
                double explained = Covariance.SquaredDistance(sums[end], sums[start]) / (end - start);
                double cost = least[start] + charge - explained;
                (least[end], starts[end]) = cost < least[end] ? (cost, start) : (least[end], starts[end]);
            }
        }

        List<Range> sections = [];
        for (int end = points.Length; end > 0; end = starts[end])
        {
            sections.Insert(0, starts[end]..end);
        }

        return sections;
    }
}
