namespace SimEngine.Kernels.Tallies;

/// <summary>A count, a mean, and the sums of the second to fourth powers of the deviations from it.</summary>
internal readonly record struct Moments(long Count, double Mean, double Sum2, double Sum3, double Sum4)
{
    /// <summary>The moments of the finite values, by two passes.</summary>
    public static Moments Of(ReadOnlySpan<double> values)
    {
        // Summing deviations from the first value keeps the mean of equal values exact.
        long count = 0;
        double first = 0, sum = 0, sum2 = 0, sum3 = 0, sum4 = 0;
        foreach (double x in values)
        {
            if (double.IsFinite(x))
            {
                first = count++ == 0 ? x : first;
                sum += x - first;
            }
        }

        double mean = count == 0 ? 0 : first + (sum / count);
        foreach (double x in values)
        {
            double d = double.IsFinite(x) ? x - mean : 0, square = d * d;
            sum2 += square;
            sum3 += square * d;
            sum4 += square * square;
        }

        return new(count, mean, sum2, sum3, sum4);
    }

    /// <summary>The moments of both sets together, by Pébay's pairwise update.</summary>
    public Moments Merge(Moments other)
    {
        if (Count == 0 || other.Count == 0)
        {
            return Count == 0 ? other : this;
        }

        long count = Count + other.Count;
        double a = (double)Count / count, b = (double)other.Count / count;
        double d = other.Mean - Mean, between = d * d * a * b * count;
        return new(
            count,
            Mean + (d * b),
            Sum2 + other.Sum2 + between,
            Sum3 + other.Sum3 + (between * d * (a - b)) + (3 * d * ((a * other.Sum2) - (b * Sum2))),
            Sum4 + other.Sum4 + (between * d * d * ((a * a) - (a * b) + (b * b)))
                + (6 * d * d * ((a * a * other.Sum2) + (b * b * Sum2))) + (4 * d * ((a * other.Sum3) - (b * Sum3))));
    }
}
