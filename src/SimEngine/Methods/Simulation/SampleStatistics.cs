using SimEngine.Kernels.Tallies;

namespace SimEngine;

/// <summary>
/// The distribution of a quantity over the samples at which it is finite. A figure that does not exist is NaN.
/// </summary>
public sealed class SampleStatistics
{
    private readonly Moments moments;
    private readonly Bin[] bins;

    internal SampleStatistics(long samples, Moments moments, FineHistogram histogram) =>
        (this.moments, bins, Undefined) = (moments, [.. histogram.Bins], samples - moments.Count);

    /// <summary>The samples with a finite value.</summary>
    public long Count => moments.Count;

    /// <summary>The samples left out, because the quantity is undefined or infinite there.</summary>
    public long Undefined { get; }

    /// <summary>The mean.</summary>
    public double Mean => Count > 0 ? moments.Mean : double.NaN;

    /// <summary>The standard deviation, with n - 1 as the divisor.</summary>
    public double StandardDeviation => Count > 1 ? Math.Sqrt(moments.Sum2 / (Count - 1)) : double.NaN;

    /// <summary>The third standardized moment; 0 for a normal quantity.</summary>
    public double Skewness => moments.Sum3 / moments.Sum2 / Math.Sqrt(moments.Sum2 / Count);

    /// <summary>The fourth standardized moment less 3; 0 for a normal quantity.</summary>
    public double ExcessKurtosis => (moments.Sum4 / moments.Sum2 / (moments.Sum2 / Count)) - 3;

    /// <summary>The least value.</summary>
    public double Minimum => Count > 0 ? bins[0].From : double.NaN;

    /// <summary>The greatest value.</summary>
    public double Maximum => Count > 0 ? bins[^1].To : double.NaN;

    /// <summary>
    /// The value with a fraction of the samples at or below it. It is interpolated in a bin that holds the sample
    /// quantile; such a bin is at most 0.2% of its value wide while the values span no more than 19 powers of ten.
    /// </summary>
    public double Quantile(double probability)
    {
        double rank = Require.That(probability is >= 0 and <= 1, probability, "The probability", "from 0 to 1") * Count;
        foreach (Bin bin in bins)
        {
            if (rank <= bin.Count)
            {
                return bin.From + ((bin.To - bin.From) * rank / bin.Count);
            }

            rank -= bin.Count;
        }

        return Maximum;
    }

    /// <summary>
    /// Exact counts in some 32 to 64 bins of equal width. A value on an edge is in the bin farther from zero.
    /// </summary>
    public IReadOnlyList<HistogramBin> Histogram()
    {
        if (Count == 0 || Minimum == Maximum)
        {
            return Count == 0 ? [] : [new HistogramBin(Minimum, Maximum, Count)];
        }

        // With a power of two as the width, every edge is an edge of the fine bins too.
        double least = Math.Max((Maximum / 64) - (Minimum / 64), bins.Max(bin => bin.To - bin.From));
        double width = Math.ScaleB(1, Math.ILogB(Math.Max(least, double.Epsilon)) + 1), first = Place(bins[0]);
        long[] counts = new long[(int)(Place(bins[^1]) - first) + 1];
        Array.ForEach(bins, bin => counts[(int)(Place(bin) - first)] += bin.Count);
        return [.. counts.Select((count, i) => new HistogramBin((first + i) * width, (first + i + 1) * width, count))];

        double Place(Bin bin) => bin.To < 0 ? -1 - Math.Floor(-bin.To / width) : Math.Floor(bin.From / width);
    }

    /// <summary>Of a quantity whose values are whole numbers, with those below a limit as failures.</summary>
    internal Counts CountsBelow(double limit) =>
        new(Count + Undefined, bins.Where(bin => bin.To < limit).Sum(bin => bin.Count), Undefined);
}

/// <summary>One bar of a histogram.</summary>
/// <param name="Lower">Its lower edge.</param>
/// <param name="Upper">Its upper edge.</param>
/// <param name="Count">The samples between them.</param>
public readonly record struct HistogramBin(double Lower, double Upper, long Count);
