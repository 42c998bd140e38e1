namespace SimEngine.Fitting;

/// <summary>
/// Counts in bins. The statistics are sums over the bins' edges (Choulakian, Lockhart and Stephens 1994).
/// </summary>
internal sealed class BinnedScheme(Observation[] bins) : Scheme
{
    private readonly double[] edges =
        [.. bins.SelectMany(bin => new[] { bin.Lower, bin.Upper }).Prepend(double.NegativeInfinity)
            .Append(double.PositiveInfinity).Distinct()];

    public override Observation Observe(double value, double z)
    {
        int found = Array.BinarySearch(edges, value), upper = Math.Max(1, found < 0 ? ~found : found);
        return Observation.Between(edges[upper - 1], edges[upper]);
    }

    public override Distances Measure(Sample sample, Distribution distribution)
    {
        (double Below, double Above)[] tails = Array.ConvertAll(edges, edge => Tails(distribution, edge));
        double squares = 0, gap = 0, seen = 0;
        for (int j = 1, next = 0; j < edges.Length - 1; j++)
        {
            for (; next < sample.Items.Length && sample.Items[next].Upper <= edges[j]; next++)
            {
                seen += sample.Items[next].Count;
            }

            double miss = (seen / sample.Count) - tails[j].Below,
                weight = (tails[j + 1].Below - tails[j - 1].Below) / 2;
            squares += miss * miss * weight / (tails[j].Below * tails[j].Above);
            gap = Math.Max(gap, Math.Abs(miss));
        }

        return new(sample.Count * squares, gap);
    }
}
