using SimEngine.Fitting;
using SimEngine.Numerics;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Fitting;

/// <summary>The share of a sample that lies below each of some of its values, with no family assumed.</summary>
internal static class PlottingPositions
{
    private const int MostPoints = 300, Iterations = 3000;

    public static (double X, double Below)[] Of(Sample sample) =>
        [.. sample.Censored == 0 ? Ranked(sample) : Turnbull(sample)];

    // The middle of each step. Of many, those that are apart on the page, so the tails keep all theirs.
    private static IEnumerable<(double X, double Below)> Ranked(Sample sample)
    {
        double before = 0, last = double.NegativeInfinity;
        foreach (Observation one in sample.Items)
        {
            double below = (before + (one.Count / 2.0)) / sample.Count;
            before += one.Count;
            if (sample.Items.Length <= MostPoints || StandardNormal.Quantile(below) > last + (10.0 / MostPoints))
            {
                last = StandardNormal.Quantile(below);
                yield return (one.Lower, below);
            }
        }
    }

    // Turnbull (1976): each observation is shared among the cells that it covers, in proportion to their present
    // masses, until those settle. Cell j reaches from edge j - 1 to edge j.
    private static IEnumerable<(double X, double Below)> Turnbull(Sample sample)
    {
        IEnumerable<double> ends = sample.Items.SelectMany(one => new[] { one.Lower, one.Upper });
        double[] edges = [.. PlotSeries.Thinned([.. ends.Where(double.IsFinite).Distinct().Order()], MostPoints)];
        var covers = sample.Items.AggregateBy(
            one => (First: Cell(one.IsExact ? one.Lower : Math.BitIncrement(one.Lower)), Last: Cell(one.Upper)),
            0.0,
            (share, one) => share + ((double)one.Count / sample.Count)).ToArray();
        double[] below = [.. Enumerable.Range(0, edges.Length + 2).Select(j => j / (edges.Length + 1.0))];
        for (int i = 0; i < Iterations; i++)
        {
            double[] change = new double[below.Length], old = [.. below];
            foreach (var ((first, last), share) in covers)
            {
                change[first] += share / (old[last + 1] - old[first]);
                change[last + 1] -= share / (old[last + 1] - old[first]);
            }

            double factor = 0;
            for (int j = 0; j <= edges.Length; j++)
            {
                factor += change[j];
                below[j + 1] = below[j] + (factor * (old[j + 1] - old[j]));
            }
        }

        double least = 0.25 / sample.Count;
        return edges.Select((edge, j) => (X: edge, Below: below[j + 1]))
            .Where((point, j) => point.Below - below[j] > least && point.Below < 1 - least);

        int Cell(double x) => Array.BinarySearch(edges, x) is var found && found >= 0 ? found : ~found;
    }
}
